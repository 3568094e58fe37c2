#include "compiler/diagnostics.hpp"
#include "compiler/text.hpp"

#include <tern/compiler.hpp>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <map>
#include <set>
#include <span>

namespace tern {
namespace {

using namespace compiler;
using Members = std::vector<ShaderVariable>;

// C++ keywords that HLSL lacks, and the names that a header itself declares.
constexpr std::string_view reserved =
    " alignas alignof and and_eq asm auto bitand bitor bundle bundleWords catch char char8_t char16_t char32_t"
    " class co_await"
    " co_return co_yield compl concept const_cast consteval constexpr constinit constantsName decltype delete double"
    " dynamic_cast enum explicit export extern float friend goto inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires short signed sizeof"
    " static_assert static_cast std template tern this thread_local throw try typeid typename union unsigned using"
    " virtual volatile wchar_t xor xor_eq ";

std::string identifier(std::string_view name) {
    std::string text;
    for (const char letter : name.substr(name.starts_with('$') ? 1 : 0)) {
        text += isWordLetter(letter) ? std::string(1, letter) : text.ends_with('_') ? "" : "_";
    }
    text.insert(0, text.empty() || isDigit(text[0]) ? "shader_" : "");
    return reserved.find(concat(" ", text, " ")) == std::string_view::npos ? text : text + "_";
}

std::string unique(std::string name, std::set<std::string>& taken) {
    while (!taken.insert(name).second) {
        name += "_";
    }
    return name;
}

std::string scalarValue(ScalarType type, const std::byte* at) {
    std::uint32_t word = 0;
    std::memcpy(&word, at, 4);
    if (type != ScalarType::Float) {
        return type == ScalarType::Bool  ? (word != 0 ? "true" : "false")
               : type == ScalarType::Int ? concat(static_cast<std::int32_t>(word))
                                         : concat(word, "U");
    }
    const auto number = std::bit_cast<float>(word);
    if (!std::isfinite(number)) {
        return concat("std::bit_cast<float>(", word, "U)");
    }
    std::array<char, 32> digits{};
    const std::string text(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
    return concat(text, text.find_first_of(".e") == std::string::npos ? ".0F" : "F");
}

std::uint32_t elementSize(const ShaderVariable& member) {
    return member.size - (std::max(member.elementCount, 1U) - 1) * member.elementStride;
}

/// From one stored vector of a matrix to the next.
std::uint32_t matrixStride(const ShaderVariable& member) {
    const std::uint32_t count = member.rowMajor ? member.rows : member.columns;
    const std::uint32_t bytes = member.rows * member.columns / count * 4;
    return count == 1 ? bytes : (elementSize(member) - bytes) / (count - 1);
}

std::string valueOf(const ShaderVariable& member, const std::byte* parent);

std::string elementValue(const ShaderVariable& member, const std::byte* at) {
    std::vector<std::string> parts;
    parts.reserve(member.members.size());
    for (const ShaderVariable& field : member.members) {
        parts.push_back(concat(".", identifier(field.name), " = ", valueOf(field, at)));
    }
    for (std::uint32_t i = 0; member.members.empty() && i < member.rows * member.columns; ++i) {
        const std::uint32_t row = i / member.columns;
        const std::uint32_t column = i % member.columns;
        const bool byColumn = member.matrix && !member.rowMajor;
        const std::uint32_t line = member.matrix ? (byColumn ? column : row) * matrixStride(member) : 0;
        parts.push_back(scalarValue(member.scalarType, at + line + (byColumn ? row : column) * 4));
    }
    return member.members.empty() && !member.matrix && member.columns == 1 ? parts[0] : concat("{", join(parts), "}");
}

std::string valueOf(const ShaderVariable& member, const std::byte* parent) {
    std::vector<std::string> elements;
    for (std::uint32_t i = 0; i < std::max(member.elementCount, 1U); ++i) {
        elements.push_back(elementValue(member, parent + member.offset + i * member.elementStride));
    }
    return member.elementCount == 0 ? elements[0] : concat("{", join(elements), "}");
}

class HeaderWriter {
public:
    explicit HeaderWriter(std::string space) : space_(std::move(space)) {}

    std::string structsOf(const ProgramReflection& reflection) {
        std::vector<std::pair<std::string, const ShaderResource*>> buffers;
        for (const ShaderResource& resource : reflection.resources) {
            if (resource.kind == ResourceKind::ConstantBuffer) {
                buffers.emplace_back(unique(identifier(resource.name), names_), &resource);
            }
        }
        for (const auto& [name, buffer] : buffers) {
            const std::string label =
                concat("    static constexpr tern::ConstantsName constantsName{\"", buffer->name, "\"};\n\n");
            define(name, label, buffer->members, buffer->size, buffer->defaults);
        }
        for (const ShaderResource& resource : reflection.resources) {
            if (!resource.structName.empty()) {
                structType(resource.structName, resource.members, resource.stride);
            }
        }
        return text_;
    }

private:
    /// A struct is laid out differently in the two kinds of buffer, and where both are used the second is an Element.
    std::string structType(const std::string& hlslName, const Members& members, std::uint32_t size) {
        auto& layouts = structs_[hlslName];
        for (const auto& [name, known] : layouts) {
            if (known == members) {
                return name;
            }
        }
        std::string name = unique(identifier(hlslName) + (layouts.empty() ? "" : "Element"), names_);
        layouts.emplace_back(name, members);
        define(name, "", members, size, {});
        return name;
    }

    std::string typeOf(const ShaderVariable& member) {
        std::string type = std::array{"float", "std::int32_t", "std::uint32_t", "tern::ShaderBool"}.at(
            static_cast<std::size_t>(member.scalarType));
        if (!member.members.empty()) {
            type = concat("::", space_, "::", structType(member.structName, member.members, elementSize(member)));
        } else if (member.matrix) {
            type = concat("tern::ShaderMatrix<", type, ", ", member.rows, ", ", member.columns,
                          ", tern::MatrixOrder::", member.rowMajor ? "RowMajor, " : "ColumnMajor, ",
                          matrixStride(member), ">");
        } else if (member.columns > 1) {
            type = concat("tern::ShaderVector<", type, ", ", member.columns, ">");
        }
        return member.elementCount == 0
                   ? type
                   : concat("tern::ShaderArray<", type, ", ", member.elementCount, ", ", member.elementStride, ">");
    }

    void define(const std::string& name, std::string body, Members members, std::uint32_t size,
                std::span<const std::byte> defaults) {
        std::ranges::sort(members, {}, &ShaderVariable::offset);
        std::set<std::string> fields;
        std::string checks;
        std::uint32_t end = 0;
        const auto padTo = [&](std::uint32_t offset) {
            body += offset > end ? concat("    std::byte ternPadding", end, "[", offset - end, "]{};\n") : "";
        };
        for (const ShaderVariable& member : members) {
            padTo(member.offset);
            end = member.offset + member.size;
            const std::string field = unique(identifier(member.name), fields);
            const bool hasDefault =
                !defaults.empty() && std::ranges::any_of(defaults.subspan(member.offset, member.size),
                                                         [](std::byte each) { return each != std::byte{}; });
            body += concat("    ", typeOf(member), " ", field,
                           hasDefault ? " = " + valueOf(member, defaults.data()) : "{}", ";\n");
            checks += concat("static_assert(offsetof(", name, ", ", field, ") == ", member.offset, ");\n");
        }
        padTo(size);
        text_ += concat("struct ", name, " {\n", body, "};\n", checks, "static_assert(sizeof(", name, ") == ", size,
                        ");\n\n");
    }

    std::string space_;
    std::string text_;
    std::set<std::string> names_;
    std::map<std::string, std::vector<std::pair<std::string, Members>>> structs_;
};

/// As words, which compile several times as fast as bytes.
std::string embedded(const std::vector<std::byte>& bundle) {
    constexpr std::size_t bytesPerLine = 40;
    std::string text = "static_assert(std::endian::native == std::endian::little);\n"
                       "inline constexpr std::uint64_t bundleWords[] = {";
    for (std::size_t at = 0; at < bundle.size(); at += 8) {
        std::uint64_t word = 0;
        for (std::size_t i = at; i < std::min(at + 8, bundle.size()); ++i) {
            word |= static_cast<std::uint64_t>(bundle[i]) << (8 * (i - at));
        }
        text += concat(at % bytesPerLine == 0 ? "\n    " : "", word, "U,");
    }
    return concat(text, "\n};\ninline constexpr ::tern::Bytes bundle{bundleWords, ", bundle.size(), "};\n");
}

}  // namespace

std::string shaderHeader(const CompiledShader& shader, std::string_view name) {
    std::vector<std::string> spaces;
    for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 2) {
        end = name.find("::", start);
        spaces.push_back(identifier(name.substr(start, end - start)));
    }
    // No namespace at the top can share its name with the program's entry point.
    const std::string space = join(spaces, "::") + (name == "main" ? "_" : "");
    return concat("// Written by tern-shaderc. Edits are lost at the next build.\n#pragma once\n\n"
                  "#include <tern/bytes.hpp>\n#include <tern/program.hpp>\n#include <tern/shader_types.hpp>\n\n"
                  "#include <bit>\n#include <cstddef>\n#include <cstdint>\n\nnamespace ",
                  space, " {\n\n", HeaderWriter(space).structsOf(shader.reflection), embedded(shader.bundle),
                  "\n}  // namespace ", space, "\n");
}

}  // namespace tern
