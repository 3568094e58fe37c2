#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/link/stage.hpp"
#include "compiler/text.hpp"

#include <bit>
#include <cmath>

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

// Where GLSL leaves a case undefined that Direct3D defines, such as smoothstep with its edges swapped, the formula is
// written out. An intrinsic that is not here has the same name and meaning in both.
constexpr std::pair<std::string_view, std::string_view> patterns[] = {
    {"atan2", "atan($0, $1)"},
    {"clamp", "min(max($0, $1), $2)"},
    {"countbits", "$U(bitCount($0))"},
    {"D3DCOLORtoUBYTE4", "ivec4($0.zyxw * 255.001953)"},
    {"ddx", "dFdxCoarse($0)"},
    {"ddx_coarse", "dFdxCoarse($0)"},
    {"ddx_fine", "dFdxFine($0)"},
    {"ddy", "dFdyCoarse($0)"},
    {"ddy_coarse", "dFdyCoarse($0)"},
    {"ddy_fine", "dFdyFine($0)"},
    {"dst", "vec4(1.0, $0.y * $1.y, $0.z, $1.w)"},
    {"firstbithigh", "$T(findMSB($0))"},
    {"firstbitlow", "$T(findLSB($0))"},
    {"fmod", "(mix(-fract(abs($0 / $1)), fract(abs($0 / $1)), greaterThanEqual#($0 / $1, $F(0.0))) * $1)"},
    {"frac", "fract($0)"},
    {"fwidth", "fwidthCoarse($0)"},
    {"isfinite", "lessThan#(floatBitsToUint($0) & 0x7fffffffu, $U(0x7f800000u))"},
    {"isinf", "equal#(floatBitsToUint($0) & 0x7fffffffu, $U(0x7f800000u))"},
    {"isnan", "greaterThan#(floatBitsToUint($0) & 0x7fffffffu, $U(0x7f800000u))"},
    {"ldexp", "($0 * exp2($1))"},
    {"lerp", "($0 + $2 * ($1 - $0))"},
    {"lit", "vec4(1.0, max($0, 0.0), mix(0.0, exp2(log2($1) * $2), $0 >= 0.0 && $1 >= 0.0), 1.0)"},
    {"log10", "(log2($0) * 0.30102999566)"},
    {"mad", "($0 * $1 + $2)"},
    {"normalize", "($0 * inversesqrt(dot($0, $0)))"},
    {"rcp", "(1.0 / $0)"},
    {"reversebits", "bitfieldReverse($0)"},
    {"round", "roundEven($0)"},
    {"rsqrt", "inversesqrt($0)"},
    {"saturate", "clamp($0, 0.0, 1.0)"},
    {"step", "$F(greaterThanEqual#($1, $0))"},
};

// Functions of one scalar, for what GLSL has no vector form of. Direct3D rounds a half toward zero.
constexpr std::pair<std::string_view, std::string_view> scalarFunctions[] = {
    {"f16tof32", "float f16tof32(uint bits) { return unpackHalf2x16(bits).x; }\n"},
    {"f32tof16",
     "uint f32tof16(float number) {\n"
     "uint bits = floatBitsToUint(number) & 0x7fffffffu;\n"
     "uint size = bits > 0x7f800000u ? 0x7fffu : bits == 0x7f800000u ? 0x7c00u\n"
     "    : bits < 0x38800000u ? uint(abs(number) * 16777216.0) : min((bits - 0x38000000u) >> 13, 0x7bffu);\n"
     "return size | (floatBitsToUint(number) >> 16 & 0x8000u);\n}\n"},
};

constexpr std::string_view msadFunction =
    "uvec4 msad4(uint reference, uvec2 source, uvec4 sums) {\n"
    "for (int i = 0; i < 4; ++i) for (int k = 0; k < 4; ++k) {\n"
    "int wanted = int(bitfieldExtract(reference, 8 * k, 8));\n"
    "int found = int(bitfieldExtract(source[(i + k) / 4], 8 * ((i + k) & 3), 8));\n"
    "sums[i] += wanted == 0 ? 0u : uint(abs(wanted - found));\n}\nreturn sums;\n}\n";

std::string bitsPattern(Scalar from, Scalar to) {
    if (isFloating(from) == isFloating(to)) {
        return "$T($0)";
    }
    return isFloating(to) ? "uintBitsToFloat($U($0))" : "$T(floatBitsToUint($0))";
}

std::string patternOf(const Expr& expr) {
    const std::string& name = expr.name;
    const Scalar scalar = storage(expr.operands[0]->type.scalar);
    for (const auto& [known, pattern] : patterns) {
        if (known == name) {
            return std::string(pattern);
        }
    }
    if (isOneOf(name, {"asfloat", "asint", "asuint"})) {
        return bitsPattern(scalar, expr.type.scalar);
    }
    if (name == "sign") {
        return scalar == Scalar::Uint ? "$I(min($0, 1u))" : "$I(sign($0))";
    }
    if (name == "abs" && scalar == Scalar::Uint) {
        return "$0";
    }
    std::vector<std::string> marks;
    marks.reserve(expr.operands.size());
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        marks.push_back(concat("$", i));
    }
    return concat(name, "(", join(marks), ")");
}

Code sumOfProducts(const Emitter::Codes& a, const Emitter::Codes& b) {
    Emitter::Codes terms;
    for (std::size_t i = 0; i < a.size(); ++i) {
        terms.push_back(concat(a[i], " * ", b[i]));
    }
    return concat("(", join(terms, " + "), ")");
}

}  // namespace

void Emitter::requireStage(ShaderStage stage, std::string_view what) const {
    if (stage_ != stage) {
        fail(where_, "'", what, "' works only in a ", stageName(stage), " shader, and this is reached from a ",
             stageName(stage_), " shader", what == "Sample" ? "; use SampleLevel" : "");
    }
}

Code Emitter::discardCode() {
    requireStage(ShaderStage::Pixel, "discard");
    facts_.discards = true;
    return "discardPixel()";
}

Code Emitter::multiply(const Expr& expr) {
    const Type& left = expr.operands[0]->type;
    const Type& right = expr.operands[1]->type;
    const Codes codes = values(expr);
    const Code a = stable(left, codes[0]);
    const Code b = stable(right, codes[1]);
    if (!right.isMatrix()) {
        // A sum of columns and not dot products, whose terms Mesa adds in another order for OpenGL than for Vulkan.
        const Codes scalars = split(left, a);
        Codes columns;
        for (std::uint32_t column = 0; column < left.columns; ++column) {
            Codes parts;
            for (std::uint32_t row = 0; row < left.rows; ++row) {
                parts.push_back(scalars[row * left.columns + column]);
            }
            columns.push_back(assemble(expr.type, parts));
        }
        return sumOfProducts(columns, split(right, b));
    }
    Codes rowsOfRight;
    for (std::uint32_t i = 0; i < right.rows; ++i) {
        rowsOfRight.push_back(concat(b, "[", i, "]"));
    }
    Codes results;
    for (std::uint32_t i = 0; i < left.rows; ++i) {
        Codes factors;
        splitInto(left.row(), left.isMatrix() ? concat(a, "[", i, "]") : a, factors);
        results.push_back(sumOfProducts(factors, rowsOfRight));
    }
    return concat(typeName(expr.type), "(", join(results), ")");
}

/// The intrinsics that need the scalars of their arguments one by one.
Code Emitter::reduce(const Expr& expr) {
    const Type& type = expr.operands[0]->type;
    const Codes codes = values(expr);
    Codes parts = split(type, codes[0]);
    if (expr.name == "dot") {
        return sumOfProducts(parts, split(type, codes[1]));
    }
    if (expr.name == "determinant") {
        return type.rows == 1 ? parts[0] : concat("determinant(mat", type.rows, "(", join(parts), "))");
    }
    if (expr.name == "transpose") {
        Codes turned;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            turned.push_back(parts[i % type.rows * type.columns + i / type.rows]);
        }
        return assemble(expr.type, turned);
    }
    if (expr.name == "clip") {
        effect(concat("(", join(parts, " < 0.0 || "), " < 0.0 ? (", discardCode(), ", 0) : 0)"));
        return {};
    }
    if (expr.name == "all" || expr.name == "any") {
        return concat("(", join(parts, expr.name == "all" ? " && " : " || "), ")");
    }
    for (const auto& [name, definition] : scalarFunctions) {
        functions_ += name == expr.name && declared_.insert(expr.name).second ? definition : "";
    }
    for (Code& part : parts) {
        part = concat(expr.name, "(", part, ")");
    }
    return assemble(expr.type, parts);
}

/// Microsoft's compiler multiplies out a whole exponent where that takes no more instructions than the logarithms
/// would. Only then has a negative base a result.
Code Emitter::power(const Expr& expr) {
    const std::optional<int> exponent = multipliedPower(expr);
    if (!exponent) {
        return apply("exp2($1 * log2($0))", expr);
    }
    const auto times = static_cast<std::uint32_t>(std::abs(*exponent));
    const Code base = temporary(expr.type, value(*expr.operands[0]));
    Code result = literal(expr.type, Constant(expr.type.components(), 1));
    for (int bit = static_cast<int>(std::bit_width(times)) - 1; bit >= 0; --bit) {
        result = expandRows((times >> bit & 1) != 0 ? "($0 * $0 * $1)" : "($0 * $0)", expr.type, {expr.type, expr.type},
                            {result, base});
    }
    return *exponent < 0 ? expandRows("(1.0 / $0)", expr.type, {expr.type}, {result}) : result;
}

Code Emitter::withOutputs(const Expr& expr) {
    const Type& type = expr.operands[0]->type;
    const Code input = temporary(type, value(*expr.operands[0]));
    const auto of = [&](std::string_view pattern) { return expandRows(pattern, type, {type}, {input}); };
    if (expr.name == "sincos") {
        storeResult(*expr.operands[1], of("sin($0)"), type);
        storeResult(*expr.operands[2], of("cos($0)"), type);
        return {};
    }
    if (expr.name == "modf") {
        storeResult(*expr.operands[1], of("trunc($0)"), type);
        return of("($0 - trunc($0))");
    }
    // Unlike C's, the mantissa has no sign.
    storeResult(*expr.operands[1], of("mix($F((floatBitsToInt($0) >> 23 & 255) - 126), $F(0.0), equal#($0, $F(0.0)))"),
                type);
    return of("mix(uintBitsToFloat(floatBitsToUint($0) & 0x7fffffu | 0x3f000000u), $F(0.0), equal#($0, $F(0.0)))");
}

Code Emitter::evaluateAttribute(const Expr& expr) {
    requireStage(ShaderStage::Pixel, expr.name);
    Place from = place(*expr.operands[0]);
    const auto input = inputs_.find(from.code);
    if (input == inputs_.end() || !isFloating(expr.type.scalar)) {
        fail(expr.where, "'", expr.name, "' takes a float input of the pixel shader, in the entry point itself");
    }
    const Codes more = values(expr, 1);
    from.code = temporary(
        from.type, expr.name.ends_with("Centroid") ? concat("interpolateAtCentroid(", input->second, ")")
                   : expr.name.ends_with("Sample")
                       ? concat("interpolateAtSample(", input->second, ", ", more[0], ")")
                       : concat("interpolateAtOffset(", input->second, ", vec2(", more[0], " << 28 >> 28) / 16.0)"));
    return load(from);
}

void Emitter::barrier(const Expr& expr) {
    if (expr.name != "DeviceMemoryBarrier") {
        requireStage(ShaderStage::Compute, expr.name);
    }
    const bool device = !expr.name.starts_with("Group");
    facts_.deviceBarriers = facts_.deviceBarriers || device;
    effect(device ? "memoryBarrier()" : "memoryBarrierShared()");
    if (expr.name.ends_with("Sync")) {
        effect("barrier()");
    }
}

Code Emitter::intrinsic(const Expr& expr) {
    const std::string& name = expr.name;
    if (expr.operands.empty()) {
        barrier(expr);
        return {};
    }
    if (name.starts_with("Interlocked")) {
        const Place target = place(*expr.operands[0]);
        const std::size_t end = name.starts_with("InterlockedCompare") ? 3 : 2;
        atomic(expr, target, values(expr, 1, end), end);
        return {};
    }
    if (name == "mul" || name == "pow") {
        return name == "mul" ? multiply(expr) : power(expr);
    }
    if (isOneOf(name, {"all", "any", "clip", "determinant", "transpose", "f16tof32", "f32tof16"}) ||
        (name == "dot" && !isFloating(expr.type.scalar))) {
        return reduce(expr);
    }
    if (isOneOf(name, {"frexp", "modf", "sincos"})) {
        return withOutputs(expr);
    }
    if (name.starts_with("Evaluate")) {
        return evaluateAttribute(expr);
    }
    if (name == "smoothstep") {
        const Code along = apply("clamp(($2 - $0) * (1.0 / ($1 - $0)), 0.0, 1.0)", expr);
        return expandRows("($0 * $0 * (3.0 - 2.0 * $0))", expr.type, {expr.type}, {along});
    }
    if (name == "msad4" && declared_.insert(name).second) {
        functions_ += msadFunction;
    }
    if (name.starts_with("dd") || name == "fwidth") {
        requireStage(ShaderStage::Pixel, name);
        facts_.derivatives = true;
        // In a statement of its own, so that no later guard can put it in a branch.
        return temporary(expr.type, apply(patternOf(expr), expr));
    }
    return apply(patternOf(expr), expr);
}

}  // namespace tern::compiler
