// Writes layout1.hlsl, layout2.hlsl and so on. Each declares buffers at random, and compares every scalar in them with
// the value that layouts.cpp gives it. To `words` it writes how many were right, and the line of the last wrong one. It
// also copies the second element of its first structured buffer to `copy`.
#include <array>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace {

constexpr int buffersOfEachKind = 5;
constexpr std::size_t mostScalars = 24;  // In one member, which keeps the shaders quick to compile.

struct Scalar {
    std::string path;
    bool isBool = false;
};

struct Type {
    std::string modifier;
    std::string name;
    std::string dimensions;
    std::vector<Scalar> scalars;
    std::uint32_t columns = 0;  ///< Of a scalar or vector; otherwise 0.
};

template <class... Parts>
std::string concat(const Parts&... parts) {
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

class Generator {
public:
    explicit Generator(std::uint32_t seed) : random_(seed) {}

    std::string shader() {
        for (int i = 0; i < buffersOfEachKind; ++i) {
            text_ << "#pragma pack_matrix(" << (below(3) == 0 ? "row" : "column") << "_major)\n";
            constantBuffer(i);
        }
        std::string firstElement;
        for (int i = 0; i < buffersOfEachKind; ++i) {
            const Type element = below(4) == 0 ? numeric() : structure(1);
            firstElement = i == 0 ? element.name : firstElement;
            text_ << "StructuredBuffer<" << element.name << "> structured" << i << ";\n";
            // Most are read whole, and some scalar by scalar.
            std::string name = concat("structured", i, subscript(1));
            if (element.scalars.size() > mostScalars || below(2) == 0) {
                body_ << "    " << element.name << " element" << i << " = " << name << ";\n";
                name = concat("element", i);
            }
            read(name, element);
        }
        text_
            << "RWStructuredBuffer<" << firstElement << "> copy;\nRWStructuredBuffer<uint> words;\n\n"
            << "#define count(tally, right, at) tally = (right) ? uint2(tally.x + 1, tally.y) : uint2(tally.x, at)\n\n"
            << "[numthreads(1, 1, 1)]\nvoid cs(uint zero : SV_GroupIndex) {\n    zero += words[0];\n"
            << "    uint2 tally = 0;\n"
            << body_.str() << "    words[0] = tally.x;\n    words[1] = tally.y;\n"
            << "    copy[1] = structured0[1];\n}\n";
        return text_.str();
    }

private:
    // The distributions of the standard library differ between its implementations.
    std::uint32_t below(std::uint32_t limit) { return static_cast<std::uint32_t>(random_() % limit); }

    // Software drivers take long to compile each index that varies, so few do.
    std::string subscript(std::uint32_t index) { return concat(below(12) == 0 ? "[zero + " : "[", index, "]"); }

    Type numeric() {
        const std::string scalar = std::array{"float", "float", "int", "uint", "bool"}[below(5)];
        const std::uint32_t rows = below(3) == 0 ? 1 + below(4) : 0;
        const std::uint32_t columns = 1 + below(4);
        const bool plain = rows == 0 && columns == 1;
        Type type{"",
                  rows > 0 ? concat(scalar, rows, "x", columns)
                  : plain  ? scalar
                           : concat(scalar, columns),
                  "",
                  {},
                  0};
        type.modifier = rows > 0 ? std::array{"", "row_major ", "column_major "}[below(3)] : "";
        type.columns = rows > 0 ? 0 : columns;
        for (std::uint32_t i = 0; i < std::max(rows, 1U) * columns; ++i) {
            const std::string row = rows > 0 ? subscript(i / columns) : "";
            type.scalars.push_back({row + (plain ? "" : subscript(i % columns)), scalar == "bool"});
        }
        return type;
    }

    Type structure(int depth) {
        Type type{"", concat("Struct", names_++), "", {}, 0};
        std::string fields;
        for (std::uint32_t i = 0, count = 1 + below(4); i < count; ++i) {
            const Type field = member(depth);
            fields += concat(" ", field.modifier, field.name, " f", i, field.dimensions, ";");
            for (const Scalar& scalar : field.scalars) {
                type.scalars.push_back({concat(".f", i, scalar.path), scalar.isBool});
            }
        }
        text_ << "struct " << type.name << " {" << fields << " };\n";
        return type;
    }

    Type member(int depth) {
        Type type = depth < 3 && below(5) == 0 ? structure(depth + 1) : numeric();
        while (below(3) == 0 && type.dimensions.size() < 6) {
            const std::uint32_t length = 1 + below(3);
            if (type.scalars.size() * length > mostScalars) {
                break;
            }
            std::vector<Scalar> scalars;
            for (std::uint32_t i = 0; i < length; ++i) {
                const std::string index = subscript(i);
                for (const Scalar& scalar : type.scalars) {
                    scalars.push_back({index + scalar.path, scalar.isBool});
                }
            }
            type = {type.modifier, type.name, concat("[", length, "]", type.dimensions), scalars, 0};
        }
        return type;
    }

    /// The first is the loose globals. Some others place their members by hand, from the last to the first.
    void constantBuffer(int index) {
        const bool placed = index > 0 && below(5) == 0;
        std::string members;
        for (std::uint32_t left = 1 + below(6); left-- > 0;) {
            const Type type = placed ? numeric() : member(0);
            const std::string name = concat("member", names_++);
            members += concat("    ", type.modifier, type.name, " ", name, type.dimensions);
            if (placed) {
                members += concat(" : packoffset(c", left * 4, ".",
                                  "xyzw"[type.columns > 0 ? below(5 - type.columns) : 0], ")");
            }
            members += ";\n";
            read(name, type);
        }
        text_ << (index == 0 ? members : concat("cbuffer Constants", index, " {\n", members, "};\n"));
    }

    void read(const std::string& name, const Type& type) {
        for (const Scalar& scalar : type.scalars) {
            const std::uint32_t expected = scalar.isBool ? (words_ % 3 != 0 ? 1 : 0) : 0x40000000 + words_;
            ++words_;
            body_ << "    count(tally, " << (scalar.isBool ? "(uint)(" : "asuint(") << name << scalar.path
                  << ") == " << expected << ", __LINE__);\n";
        }
    }

    std::mt19937 random_;
    std::ostringstream text_;
    std::ostringstream body_;
    int names_ = 0;
    std::uint32_t words_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: tern-test-generate-layouts SEED COUNT\n";
        return 2;
    }
    const auto seed = static_cast<std::uint32_t>(std::strtoul(argv[1], nullptr, 10));
    for (std::uint32_t i = 0; i < std::strtoul(argv[2], nullptr, 10); ++i) {
        if (!(std::ofstream(concat("layout", i + 1, ".hlsl"), std::ios::binary) << Generator(seed + i).shader())) {
            return 1;
        }
    }
    return 0;
}
