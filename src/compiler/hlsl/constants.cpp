#include "compiler/hlsl/constants.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

namespace tern::compiler {
namespace {

using Kind = Expr::Kind;
using Operands = std::vector<const Constant*>;

double wrap(std::int64_t value, Scalar scalar) {
    if (storage(scalar) == Scalar::Uint) {
        return static_cast<std::uint32_t>(value);
    }
    return static_cast<std::int32_t>(value);
}

/// Where a signed constant overflows, Microsoft's compiler gives the least int.
double wrapSum(std::int64_t value, Scalar scalar) {
    const double wrapped = wrap(value, scalar);
    const bool overflows = storage(scalar) == Scalar::Int && wrapped != static_cast<double>(value);
    return overflows ? std::numeric_limits<std::int32_t>::min() : wrapped;
}

std::optional<double> integerOperation(std::string_view op, std::int64_t a, std::int64_t b, Scalar scalar) {
    switch (op[0]) {
    case '+':
        return wrapSum(a + b, scalar);
    case '-':
        return wrapSum(a - b, scalar);
    case '*':
        return wrapSum(static_cast<std::int64_t>(static_cast<std::uint64_t>(a) * b), scalar);
    case '/':
        return b == 0 ? std::nullopt : std::optional(wrap(a / b, scalar));
    case '%':
        return b == 0 ? std::nullopt : std::optional(wrap(a % b, scalar));
    case '&':
        return wrap(a & b, scalar);
    case '|':
        return wrap(a | b, scalar);
    case '^':
        return wrap(a ^ b, scalar);
    case '<':
        return wrap(a << (b & 31), scalar);
    default:
        return wrap(a >> (b & 31), scalar);
    }
}

std::optional<double> binary(const Expr& expr, double a, double b) {
    const std::string_view op = expr.name;
    if (expr.type.scalar == Scalar::Bool) {
        switch (op[0]) {
        case '<':
            return op == "<" ? a < b : a <= b;
        case '>':
            return op == ">" ? a > b : a >= b;
        case '=':
            return a == b;
        case '&':
            return a != 0 && b != 0;
        case '|':
            return a != 0 || b != 0;
        default:
            return a != b;
        }
    }
    if (!isFloating(expr.type.scalar)) {
        return integerOperation(op, static_cast<std::int64_t>(a), static_cast<std::int64_t>(b), expr.type.scalar);
    }
    return op == "+" ? a + b : op == "-" ? a - b : op == "*" ? a * b : op == "/" ? a / b : std::fmod(a, b);
}

double unary(const Expr& expr, double a) {
    if (expr.name == "!") {
        return a == 0 ? 1 : 0;
    }
    if (isFloating(expr.type.scalar)) {
        return -a;
    }
    const auto whole = static_cast<std::int64_t>(a);
    return wrap(expr.name == "-" ? -whole : ~whole, expr.type.scalar);
}

double saturate(double x) {
    return std::fmin(std::fmax(x, 0), 1);
}

using Arguments = std::array<double, 3>;
constexpr std::pair<std::string_view, double (*)(Arguments)> componentIntrinsics[] = {
    {"abs", [](Arguments x) { return std::abs(x[0]); }},
    {"acos", [](Arguments x) { return std::acos(x[0]); }},
    {"asin", [](Arguments x) { return std::asin(x[0]); }},
    {"atan", [](Arguments x) { return std::atan(x[0]); }},
    {"atan2", [](Arguments x) { return std::atan2(x[0], x[1]); }},
    {"ceil", [](Arguments x) { return std::ceil(x[0]); }},
    {"clamp", [](Arguments x) { return std::fmin(std::fmax(x[0], x[1]), x[2]); }},
    {"cos", [](Arguments x) { return std::cos(x[0]); }},
    {"degrees", [](Arguments x) { return x[0] * 180 / std::numbers::pi; }},
    {"exp", [](Arguments x) { return std::exp(x[0]); }},
    {"exp2", [](Arguments x) { return std::exp2(x[0]); }},
    {"floor", [](Arguments x) { return std::floor(x[0]); }},
    {"fmod", [](Arguments x) { return std::fmod(x[0], x[1]); }},
    {"frac", [](Arguments x) { return x[0] - std::floor(x[0]); }},
    {"lerp", [](Arguments x) { return x[0] + x[2] * (x[1] - x[0]); }},
    {"log", [](Arguments x) { return std::log(x[0]); }},
    {"log10", [](Arguments x) { return std::log10(x[0]); }},
    {"log2", [](Arguments x) { return std::log2(x[0]); }},
    {"max", [](Arguments x) { return std::fmax(x[0], x[1]); }},
    {"min", [](Arguments x) { return std::fmin(x[0], x[1]); }},
    {"pow", [](Arguments x) { return std::pow(x[0], x[1]); }},
    {"radians", [](Arguments x) { return x[0] * std::numbers::pi / 180; }},
    {"rcp", [](Arguments x) { return 1 / x[0]; }},
    {"round", [](Arguments x) { return std::floor(x[0] + 0.5); }},  // Halves go to even only at run time.
    {"rsqrt", [](Arguments x) { return 1 / std::sqrt(x[0]); }},
    {"saturate", [](Arguments x) { return saturate(x[0]); }},
    {"sign", [](Arguments x) { return x[0] > 0   ? 1.0
                                      : x[0] < 0 ? -1.0
                                                 : 0.0; }},
    {"sin", [](Arguments x) { return std::sin(x[0]); }},
    {"sqrt", [](Arguments x) { return std::sqrt(x[0]); }},
    {"step", [](Arguments x) { return x[1] >= x[0] ? 1.0 : 0.0; }},
    {"tan", [](Arguments x) { return std::tan(x[0]); }},
    {"trunc", [](Arguments x) { return std::trunc(x[0]); }},
};

double dot(const Constant& a, const Constant& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += a[i] * b[i];
    }
    return sum;
}

std::optional<double> intrinsic(const Expr& expr, const Operands& operands, std::uint32_t i) {
    for (const auto& [name, function] : componentIntrinsics) {
        if (name == expr.name) {
            Arguments arguments{};
            std::transform(operands.begin(), operands.end(), arguments.begin(), [&](auto each) { return (*each)[i]; });
            return function(arguments);
        }
    }
    const Constant& a = *operands.front();
    const Constant& b = *operands.back();
    if (!isFloating(expr.type.scalar)) {
        return std::nullopt;
    }
    if (expr.name == "dot" || expr.name == "length") {
        return expr.name == "dot" ? dot(a, b) : std::sqrt(dot(a, a));
    }
    if (expr.name == "normalize") {
        return a[i] / std::sqrt(dot(a, a));
    }
    if (expr.name == "cross") {
        return a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
    return std::nullopt;
}

std::optional<double> component(const Expr& expr, const Operands& operands, std::uint32_t i) {
    const Constant& first = *operands[0];
    switch (expr.kind) {
    case Kind::Swizzle:
        return first[expr.indices[i]];
    case Kind::Comma:
        return (*operands[1])[i];
    case Kind::Unary:
        return unary(expr, first[i]);
    case Kind::Binary:
        return binary(expr, first[i], (*operands[1])[i]);
    case Kind::Select:
        return (*operands[first[first.size() == 1 ? 0 : i] != 0 ? 1 : 2])[i];
    case Kind::Intrinsic:
        return intrinsic(expr, operands, i);
    default:
        return std::nullopt;
    }
}

Constant convert(const Expr& expr, const Operands& operands) {
    Constant values;
    std::vector<Type> from;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const std::vector<Type> parts = expr.operands[i]->type.flatten();
        from.insert(from.end(), parts.begin(), parts.end());
        values.insert(values.end(), operands[i]->begin(), operands[i]->end());
    }
    Constant result;
    for (const Type& to : expr.type.flatten()) {
        auto index = static_cast<std::uint32_t>(result.size());
        index = expr.kind == Kind::Convert ? convertedIndex(expr.operands[0]->type, expr.type, index) : index;
        result.push_back(convertScalar(values[index], from[index].scalar, to.scalar));
    }
    return result;
}

std::optional<Constant> part(const Expr& expr, const Operands& operands) {
    const std::size_t size = expr.type.components();
    std::size_t start = 0;
    if (expr.kind == Kind::Index) {
        start = static_cast<std::uint32_t>(static_cast<std::int64_t>(operands[1]->front())) * size;
    } else {
        for (std::uint32_t i = 0; i < expr.indices[0]; ++i) {
            start += expr.operands[0]->type.structure->fields[i].type.components();
        }
    }
    if (start + size > operands[0]->size()) {
        return std::nullopt;
    }
    return Constant(operands[0]->data() + start, operands[0]->data() + start + size);
}

}  // namespace

const Constant* constantOf(const Variable& variable) {
    const bool isParameter = !variable.tokens.empty();
    const bool fixed = variable.isConst && variable.storage != Storage::Uniform && !isParameter;
    return fixed && variable.initializer ? constantOf(*variable.initializer) : nullptr;
}

const Constant* constantOf(const Expr& expr) {
    if (expr.kind == Kind::Variable) {
        return constantOf(*expr.variable);
    }
    return expr.kind == Kind::Literal ? &expr.value : nullptr;
}

std::optional<int> multipliedPower(const Expr& call) {
    const Constant* exponents = constantOf(*call.operands[1]);
    const double exponent = exponents != nullptr ? exponents->front() : 0.5;
    const bool whole = exponents != nullptr && exponent == std::trunc(exponent) && std::abs(exponent) < 65536 &&
                       std::ranges::count(*exponents, exponent) == std::ssize(*exponents);
    const auto times = static_cast<std::uint32_t>(whole ? std::abs(exponent) : 0);
    const int instructions = static_cast<int>(std::bit_width(times)) + std::popcount(times) - (exponent < 0 ? 1 : 2);
    const bool cheaper = whole && instructions <= static_cast<int>(2 * call.type.components() + 1);
    return cheaper ? std::optional(static_cast<int>(exponent)) : std::nullopt;
}

double convertScalar(double value, Scalar from, Scalar to) {
    if (to == Scalar::Bool) {
        return value != 0 ? 1 : 0;
    }
    if (isFloating(to)) {
        // Microsoft's compiler keeps constants in double precision until it writes them.
        return value;
    }
    if (isFloating(from)) {
        const bool isUnsigned = storage(to) == Scalar::Uint;
        value = static_cast<float>(value);
        value =
            std::isnan(value) ? 0 : std::clamp(value, isUnsigned ? 0 : -0x1p31, isUnsigned ? 0x1p32 - 1 : 0x1p31 - 1);
    }
    return wrap(static_cast<std::int64_t>(value), to);
}

std::uint32_t convertedIndex(const Type& from, const Type& to, std::uint32_t index) {
    if (from.components() == 1) {
        return 0;
    }
    const bool crops = from.isMatrix() && to.isMatrix() && to.rows <= from.rows && to.columns <= from.columns;
    return crops ? index / to.columns * from.columns + index % to.columns : index;
}

std::optional<Constant> fold(const Expr& expr) {
    Operands operands;
    for (const ExprPtr& operand : expr.operands) {
        operands.push_back(constantOf(*operand));
    }
    if (operands.empty() || std::count(operands.begin(), operands.end(), nullptr) > 0 || expr.type.isVoid() ||
        expr.type.objects() > 0 || expr.hasEffects) {
        return std::nullopt;
    }
    if (expr.kind == Kind::Convert || expr.kind == Kind::Construct) {
        return convert(expr, operands);
    }
    if (expr.kind == Kind::Member || expr.kind == Kind::Index) {
        return part(expr, operands);
    }
    Constant result;
    for (std::uint32_t i = 0; i < expr.type.components(); ++i) {
        const std::optional<double> value = component(expr, operands, i);
        if (!value) {
            return std::nullopt;
        }
        result.push_back(*value);
    }
    return result;
}

}  // namespace tern::compiler
