#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/text.hpp"

#include <utility>

namespace tern::compiler {
namespace {

using Code = Emitter::Code;
using Kind = Expr::Kind;

constexpr std::size_t longestCode = 300;  // Longer code goes into a temporary, which keeps glslang's recursion shallow.

constexpr std::pair<std::string_view, std::string_view> comparisons[] = {
    {"<", "lessThan#($0, $1)"},          {">", "greaterThan#($0, $1)"},   {"<=", "lessThanEqual#($0, $1)"},
    {">=", "greaterThanEqual#($0, $1)"}, {"==", "equal#($0, $1)"},        {"!=", "notEqual#($0, $1)"},
    {"&&", "mix($B(false), $1, $0)"},    {"||", "mix($1, $B(true), $0)"},
};

/// Direct3D divides magnitudes, and gives all ones for a zero divisor. Elsewhere that is undefined, as is the
/// remainder of negative numbers.
std::string divisionPattern(const std::string& op, Scalar scalar, bool neverZero) {
    const bool isSigned = storage(scalar) == Scalar::Int;
    const std::string a = isSigned ? "$U(abs($0))" : "$0";
    const std::string b = isSigned ? "$U(abs($1))" : "$1";
    std::string whole = neverZero ? concat("(", a, " ", op, " ", b, ")")
                                  : concat("mix(", a, " ", op, " max(", b, ", 1u), $U(~0u), equal#($1, $T(0)))");
    if (!isSigned) {
        return whole;
    }
    return concat("($I(", whole, ") * (((", op == "/" ? "$0 ^ $1" : "$0", ") >> 31) | 1))");
}

bool isTarget(const Expr& expr) {
    return expr.kind == Kind::Target || (expr.kind == Kind::Convert && isTarget(*expr.operands[0]));
}

bool effectsFollow(const Expr& expr, std::size_t operand) {
    return std::any_of(expr.operands.begin() + static_cast<std::ptrdiff_t>(operand) + 1, expr.operands.end(),
                       [](const ExprPtr& each) { return each->hasEffects; });
}

}  // namespace

Code Emitter::value(const Expr& expr) {
    const NestingGuard guard(depth_, expr.where, maxEmitDepth);
    const Location outer = std::exchange(where_, expr.where);
    Code code = compute(expr);
    if (code.size() > longestCode && expr.kind != Kind::Literal && !expr.type.isVoid()) {
        code = temporary(expr.type, code);
    }
    ++frame_.cost;
    where_ = outer;
    return code;
}

Code Emitter::compute(const Expr& expr) {
    const Constant* constant = constantOf(expr);
    if (constant != nullptr && (expr.kind == Kind::Literal || expr.type.isNumeric())) {
        return literal(expr.type, *constant);
    }
    if (expr.type.isObject() && expr.kind == Kind::Variable && frame_.objects.contains(expr.variable)) {
        const ObjectRef& ref = frame_.objects[expr.variable];
        facts_.storedObjects.insert(ref.candidates.begin(), ref.candidates.end());
    }
    switch (expr.kind) {
    case Kind::Convert:
        return convertValue(value(*expr.operands[0]), expr.operands[0]->type, expr.type);
    case Kind::Construct:
        return construct(expr);
    case Kind::Unary:
        return apply(expr.name == "!" ? "not#($0)" : concat("(", expr.name, "$0)"), expr);
    case Kind::Binary:
        return binary(expr);
    case Kind::Select:
        return select(expr);
    case Kind::Assign:
    case Kind::PostAssign:
        return assign(expr);
    case Kind::Target:
        return load(frame_.targets.back());
    case Kind::Comma:
        return values(expr).back();
    case Kind::Call:
        return call(expr);
    case Kind::Intrinsic:
        return intrinsic(expr);
    case Kind::Refusal:
        fail(expr.where, expr.name);
    case Kind::Method:
        return expr.operands[0]->type.is(ObjectKind::Texture) ? textureMethod(expr) : bufferMethod(expr);
    default:
        return load(place(expr));
    }
}

/// Operands are evaluated from left to right, and each keeps its value whatever the later ones do.
Emitter::Codes Emitter::values(const Expr& expr, std::size_t first, std::size_t end) {
    if (expr.kind == Kind::Binary && isTarget(*expr.operands[0])) {
        // But `a += b` reads `a` last.
        const Code right = value(*expr.operands[1]);
        return {value(*expr.operands[0]), right};
    }
    Codes codes;
    for (std::size_t i = first; i < std::min(end, expr.operands.size()); ++i) {
        const Expr& operand = *expr.operands[i];
        Code& code = codes.emplace_back(value(operand));
        if (operand.kind != Kind::Literal && !operand.type.isVoid() && effectsFollow(expr, i)) {
            code = temporary(operand.type, code);
        }
    }
    return codes;
}

Code Emitter::apply(std::string_view pattern, const Expr& expr) {
    std::vector<Type> types;
    for (const ExprPtr& operand : expr.operands) {
        types.push_back(operand->type);
    }
    return expandRows(pattern, expr.type, types, values(expr));
}

Code Emitter::construct(const Expr& expr) {
    const Codes given = values(expr);
    const bool ofVectors =
        std::ranges::all_of(expr.operands, [](auto& each) { return each->type.isNumeric() && !each->type.isMatrix(); });
    Codes parts;
    if (ofVectors && expr.type.isNumeric() && !expr.type.isMatrix()) {
        for (std::size_t i = 0; i < given.size(); ++i) {
            const Type& from = expr.operands[i]->type;
            parts.push_back(convertVector(given[i], from.scalar, expr.type.scalar, from.columns));
        }
        return concat(typeName(expr.type), "(", join(parts), ")");
    }
    const std::vector<Type> wanted = expr.type.flatten();
    for (std::size_t i = 0; i < given.size(); ++i) {
        const Type& from = expr.operands[i]->type;
        const Codes scalars = split(from, given[i]);
        const std::vector<Type> types = from.flatten();
        for (std::size_t k = 0; k < scalars.size(); ++k) {
            parts.push_back(convertVector(scalars[k], types[k].scalar, wanted[parts.size()].scalar, 1));
        }
    }
    return assemble(expr.type, parts);
}

Code Emitter::binary(const Expr& expr) {
    const std::string& op = expr.name;
    const Scalar scalar = expr.operands[0]->type.scalar;
    for (const auto& [name, pattern] : comparisons) {
        if (name == op) {
            return apply(pattern, expr);
        }
    }
    if (op == "<<" || op == ">>") {
        return apply(concat("($0 ", op, " ($1 & $T(31)))"), expr);
    }
    if (op == "%" && isFloating(scalar)) {
        // The steps of Microsoft's compiler, so that results round alike.
        return apply("(fract(abs($0 * (1.0 / $1))) * mix(abs($1), -abs($1), lessThan#($0, $F(0.0))))", expr);
    }
    if ((op == "/" || op == "%") && !isFloating(scalar)) {
        const Constant* divisor = constantOf(*expr.operands[1]);
        return apply(divisionPattern(op, scalar, divisor != nullptr && std::ranges::count(*divisor, 0.0) == 0), expr);
    }
    return apply(concat("($0 ", op, " $1)"), expr);
}

/// Both choices are evaluated, as in HLSL.
Code Emitter::select(const Expr& expr) {
    if (expr.operands[0]->type.kind != Type::Kind::Scalar) {
        return apply("mix($2, $1, $0)", expr);
    }
    const Codes codes = values(expr);
    return pick(codes[0], expr.type, codes[1], codes[2]);
}

Code Emitter::assignParts(const Expr& expr) {
    Code result = temporary(expr.type, value(*expr.operands[1]));
    const Codes scalars = split(expr.type, result);
    std::size_t next = 0;
    for (const ExprPtr& part : expr.operands[0]->operands) {
        Codes converted;
        for (const Type& scalar : part->type.flatten()) {
            converted.push_back(convertVector(scalars[next++], expr.type.scalar, scalar.scalar, 1));
        }
        store(place(*part), temporary(part->type, assemble(part->type, converted)));
    }
    return result;
}

Code Emitter::assign(const Expr& expr) {
    if (expr.operands[0]->kind == Kind::Construct) {
        return assignParts(expr);
    }
    const Place target = place(*expr.operands[0]);
    const bool keepsOld = expr.kind == Kind::PostAssign;
    const Code old = keepsOld ? temporary(expr.type, load(target)) : "";
    frame_.targets.push_back(target);
    const Code result = temporary(expr.type, value(*expr.operands[1]));
    frame_.targets.pop_back();
    store(target, result);
    return keepsOld ? old : result;
}

Code Emitter::call(const Expr& expr) {
    const Function& function = *expr.function;
    Frame callee;
    Codes arguments;
    std::vector<std::pair<std::size_t, Place>> results;
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        const Variable& parameter = *function.parameters[i];
        const Expr& operand = *expr.operands[i];
        const bool isSelf = function.isMethod && i == 0;
        if (parameter.out || (isSelf && parameter.written && isWritable(operand))) {
            const Place& target = results.emplace_back(i, place(operand)).second;
            arguments.push_back(temporary(parameter.type, parameter.in
                                                              ? convertValue(load(target), operand.type, parameter.type)
                                                              : zero(parameter.type)));
        } else if (parameter.type.isObject() && !parameter.written) {
            const ObjectRef ref = object(operand);
            callee.objects[&parameter] = {nameOf(parameter), ref.candidates};
            arguments.push_back(temporary(parameter.type, ref.code));
        } else {
            const Code code = convertValue(value(operand), operand.type, parameter.type);
            arguments.push_back(
                effectsFollow(expr, i) || (isSelf && parameter.written) ? temporary(parameter.type, code) : code);
        }
    }
    const Written written = writeFunction(function, std::move(callee));
    frame_.cost += written.cost;
    Code result = concat(written.name, "(", join(arguments), ")");
    if (expr.type.isVoid()) {
        effect(std::exchange(result, {}));
    } else {
        result = temporary(expr.type, result);
    }
    for (const auto& [index, target] : results) {
        const Type& type = function.parameters[index]->type;
        const Type& wanted = expr.operands[index]->type;
        if (type.isStruct() && type.components() < wanted.components()) {
            // A base's method changes only the base's fields.
            for (std::uint32_t field = 0; field < type.structure->fields.size(); ++field) {
                store(memberPlace(target, field), concat(arguments[index], ".m", field));
            }
        } else {
            store(target, convertValue(arguments[index], type, wanted));
        }
    }
    return result;
}

}  // namespace tern::compiler
