#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/text.hpp"

#include <charconv>
#include <cmath>

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

Code scalarLiteral(Scalar scalar, double value) {
    if (scalar == Scalar::Bool) {
        return value != 0 ? "true" : "false";
    }
    if (!isFloating(scalar)) {
        const auto word = static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
        return storage(scalar) == Scalar::Uint ? concat(word, "u")
               : word >> 31 != 0               ? concat("int(", word, "u)")
                                               : concat(word);
    }
    const auto single = static_cast<float>(value);
    if (!std::isfinite(single)) {
        return std::isnan(single) ? "(0.0 / 0.0)" : single > 0 ? "(1.0 / 0.0)" : "(-1.0 / 0.0)";
    }
    std::array<char, 32> digits{};
    Code text(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), double{single}).ptr);
    text += text.find_first_of(".e") == Code::npos ? ".0" : "";
    return text[0] == '-' ? concat("(", text, ")") : text;
}

bool isSimple(const Code& code) {
    return std::ranges::all_of(code, [](char letter) { return isWordLetter(letter) || letter == '.'; });
}

}  // namespace

std::string Emitter::typeName(const Type& type) {
    if (type.isArray() || type.isMatrix()) {
        std::string name = typeName(type.isArray() ? *type.element : type.row());
        return name.insert(std::min(name.find('['), name.size()),
                           concat("[", type.isArray() ? type.length : type.rows, "]"));
    }
    if (type.isStruct()) {
        const Struct& structure = *type.structure;
        std::string name = concat("S", structure.id);
        if (declared_.insert(name).second) {
            std::string fields = structure.fields.empty() ? " int unused;" : "";
            for (std::size_t i = 0; i < structure.fields.size(); ++i) {
                fields += concat(" ", typeName(structure.fields[i].type), " m", i, ";");
            }
            structs_ += concat("struct ", name, " {", fields, " };\n");
            precise_ = precise_ || structure.precise;
        }
        return name;
    }
    if (!type.isNumeric()) {
        return type.isVoid() ? "void" : "int";
    }
    if (type.scalar == Scalar::Double) {
        fail(where_, "double is not supported: not every device has it; use float");
    }
    const std::string scalar = Type::of(storage(type.scalar)).name();
    return type.columns == 1 ? scalar : concat(scalar == "float" ? "" : scalar.substr(0, 1), "vec", type.columns);
}

std::string Emitter::nameOf(const Variable& variable) {
    constexpr std::size_t longest = 32;
    std::string name = variable.name.substr(0, longest);
    std::erase_if(name, [](char letter) { return !isWordLetter(letter) || letter == '_'; });
    return concat("v", variable.id, "_", name);
}

Code Emitter::temporary(const Type& type, const Code& value) {
    Code name = concat("t", names_++);
    frame_.locals += concat(typeName(type), " ", name, ";\n");
    effect(concat(name, " = ", value));
    return name;
}

/// Code that is cheap to repeat.
Code Emitter::stable(const Type& type, const Code& value) {
    return isSimple(value) ? value : temporary(type, value);
}

void Emitter::effect(Code code) {
    ++frame_.cost;
    frame_.pending.push_back(std::move(code));
}

/// Evaluates both choices, so that no derivative ends up in a branch.
Code Emitter::pick(const Code& condition, const Type& type, const Code& first, const Code& second) {
    const Code chosen = stable(type, first);
    // Given two plain arrays of vectors, glslang writes an OpSelect that SPIR-V 1.3 does not allow.
    const bool isArray = type.isArray() || type.isMatrix();
    return concat("(", condition, " ? ", isArray ? concat("(0, ", chosen, ")") : chosen, " : ", stable(type, second),
                  ")");
}

Code Emitter::zero(const Type& type) {
    if (!type.isArray() && !type.isStruct()) {
        return literal(type, Constant(type.components()));
    }
    std::string name = "zero_" + typeName(type);
    std::ranges::replace_if(name, [](char letter) { return !isWordLetter(letter); }, 'x');
    if (declared_.insert(name).second) {
        globals_ +=
            concat("const ", typeName(type), " ", name, " = ", literal(type, Constant(type.components())), ";\n");
    }
    return name;
}

Code Emitter::literal(const Type& type, const Constant& value) {
    Codes parts;
    for (const Type& part : type.flatten()) {
        parts.push_back(scalarLiteral(part.isObject() ? Scalar::Int : part.scalar, value[parts.size()]));
    }
    return assemble(type, parts);
}

Code Emitter::assemble(const Type& type, const Codes& parts) {
    std::size_t next = 0;
    return assembleFrom(type, parts, next);
}

Code Emitter::assembleFrom(const Type& type, const Codes& parts, std::size_t& next) {
    const std::string name = typeName(type);
    Codes arguments;
    if (type.isArray() || type.isMatrix()) {
        for (std::uint32_t i = 0; i < (type.isArray() ? type.length : type.rows); ++i) {
            arguments.push_back(assembleFrom(type.isArray() ? *type.element : type.row(), parts, next));
        }
    } else if (type.isStruct()) {
        for (const Field& field : type.structure->fields) {
            arguments.push_back(assembleFrom(field.type, parts, next));
        }
    } else if (type.columns == 1) {
        return parts[next++];
    } else {
        arguments.assign(parts.data() + next, parts.data() + next + type.columns);
        next += type.columns;
    }
    return concat(name, "(", arguments.empty() ? "0" : join(arguments), ")");
}

void Emitter::splitInto(const Type& type, const Code& value, Codes& parts) {
    if (type.isArray() || type.isMatrix()) {
        for (std::uint32_t i = 0; i < (type.isArray() ? type.length : type.rows); ++i) {
            splitInto(type.isArray() ? *type.element : type.row(), concat(value, "[", i, "]"), parts);
        }
    } else if (type.isStruct()) {
        for (std::size_t i = 0; i < type.structure->fields.size(); ++i) {
            splitInto(type.structure->fields[i].type, concat(value, ".m", i), parts);
        }
    } else {
        for (std::uint32_t i = 0; i < type.columns; ++i) {
            parts.push_back(type.columns == 1 ? value : value + '.' + "xyzw"[i]);
        }
    }
}

Emitter::Codes Emitter::split(const Type& type, const Code& value) {
    Codes parts;
    splitInto(type, stable(type, value), parts);
    return parts;
}

Code Emitter::convertVector(const Code& code, Scalar from, Scalar to, std::uint32_t size) {
    const Type target = Type::of(to, size);
    if (storage(from) == storage(to)) {
        return code;
    }
    if (!isFloating(from) || isFloating(to) || to == Scalar::Bool) {
        return concat(typeName(target), "(", code, ")");
    }
    // Direct3D clamps to the integer's range and turns NaN into 0. Elsewhere the result would be undefined.
    const std::string_view pattern =
        storage(to) == Scalar::Uint
            ? "mix($U(clamp($0, 0.0, 4294967040.0)), $U(~0u), greaterThanEqual#($0, $F(4294967296.0)))"
            : "mix(mix($I(clamp($0, -2147483648.0, 2147483520.0)), $I(2147483647), greaterThanEqual#($0, "
              "$F(2147483648.0))), "
              "$I(0), isnan($0))";
    return expand(pattern, target, {Type::of(from, size)}, {code});
}

Code Emitter::convertValue(const Code& value, const Type& from, const Type& to) {
    if (from == to || to.isVoid()) {
        return value;
    }
    if (from.isNumeric() && !from.isMatrix() && to.isNumeric() && !to.isMatrix()) {
        const std::uint32_t size = std::min(from.columns, to.columns);
        const Code cut = size < from.columns ? concat(typeName(Type::of(from.scalar, size)), "(", value, ")") : value;
        const Code converted = convertVector(cut, from.scalar, to.scalar, size);
        return size < to.columns ? concat(typeName(to), "(", converted, ")") : converted;
    }
    const Codes given = split(from, value);
    const std::vector<Type> types = from.flatten();
    Codes parts;
    for (const Type& part : to.flatten()) {
        const std::uint32_t index = convertedIndex(from, to, static_cast<std::uint32_t>(parts.size()));
        parts.push_back(!part.isObject()          ? convertVector(given[index], types[index].scalar, part.scalar, 1)
                        : types[index].isObject() ? given[index]
                                                  : "0");
    }
    return assemble(to, parts);
}

/// In a pattern, `$0` is an argument, and `$T` is `type`; `$F`, `$I`, `$U` and `$B` are its float, int, uint and bool
/// forms. `#` follows the name of a comparison that GLSL has only for vectors.
Code Emitter::expand(std::string_view pattern, const Type& type, const std::vector<Type>& types, Codes arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string mark = concat("$", i);
        if (pattern.find(mark) != pattern.rfind(mark)) {
            arguments[i] = stable(types[i], arguments[i]);
        }
    }
    Code code;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (pattern[at] == '#') {
            code += type.columns == 1 ? "1" : "";
        } else if (pattern[at] != '$') {
            code += pattern[at];
        } else if (const char mark = pattern[++at]; isDigit(mark)) {
            code += arguments[mark - '0'];
        } else {
            constexpr std::array forms{Scalar::Float, Scalar::Int, Scalar::Uint, Scalar::Bool};
            code += typeName(mark == 'T' ? type : type.with(forms.at(std::string_view("FIUB").find(mark))));
        }
    }
    return code;
}

/// Like `expand`, but for a matrix it works row by row.
Code Emitter::expandRows(std::string_view pattern, const Type& result, const std::vector<Type>& types,
                         Codes arguments) {
    if (!result.isMatrix()) {
        return expand(pattern, result, types, std::move(arguments));
    }
    std::vector<Type> rowTypes;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        arguments[i] = stable(types[i], arguments[i]);
        rowTypes.push_back(types[i].row());
    }
    Codes rows;
    for (std::uint32_t row = 0; row < result.rows; ++row) {
        Codes rowArguments;
        for (const Code& argument : arguments) {
            rowArguments.push_back(concat(argument, "[", row, "]"));
        }
        rows.push_back(expand(pattern, result.row(), rowTypes, rowArguments));
    }
    return concat(typeName(result), "(", join(rows), ")");
}

}  // namespace tern::compiler
