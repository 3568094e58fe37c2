#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"

#include <algorithm>

namespace tern::compiler {
namespace {

constexpr std::uint64_t truncateCost = reshapeCost << 8;

std::uint64_t scalarCost(Scalar from, Scalar to) {
    if (from == to) {
        return 0;
    }
    const bool literal = from == Scalar::LiteralInt || from == Scalar::LiteralFloat;
    if (storage(from) == storage(to)) {
        return to == storage(from) ? 1 : literal ? 2 : 8;
    }
    if (isFloating(from) == isFloating(to) && to != Scalar::Bool) {
        return literal || to == Scalar::Double ? 3 : 16;
    }
    if (!isFloating(from) && to == Scalar::Bool) {
        return 24;
    }
    return isFloating(to) ? (to == Scalar::Float ? 32 : 33) : (to == Scalar::Bool ? 65 : 64);
}

bool isLine(const Type& type) {
    return type.rows == 1 || type.columns == 1;
}

std::optional<std::uint64_t> shapeCost(const Type& from, const Type& to) {
    if (from.components() == to.components() && (!from.isMatrix() || !to.isMatrix() || from.rows == to.rows)) {
        return from.kind == to.kind ? 0 : 1;
    }
    if (from.isSingle()) {
        return reshapeCost;
    }
    const bool fits = from.isMatrix() && to.isMatrix()
                          ? to.rows <= from.rows && to.columns <= from.columns
                          : to.isSingle() || (isLine(from) && isLine(to) && to.components() < from.components());
    return fits ? std::optional(truncateCost + (from.components() - to.components()) * reshapeCost) : std::nullopt;
}

bool derivesFrom(const Type& derived, const Type& base) {
    for (const Struct* each = derived.structure; each != nullptr; each = each->base) {
        if (each == base.structure) {
            return true;
        }
    }
    return false;
}

bool isPlainSampler(const Type& type) {
    return type.is(ObjectKind::Sampler) && !type.object->isComparison();
}

/// Whether objects land on objects of their own type, and numbers on numbers.
bool partsMatch(const std::vector<Type>& from, const Type& to) {
    const std::vector<Type> wanted = to.flatten();
    return from.size() >= wanted.size() &&
           std::equal(wanted.begin(), wanted.end(), from.begin(), [](const Type& a, const Type& b) {
               return a == b || (a.isNumeric() && b.isNumeric()) || (isPlainSampler(a) && isPlainSampler(b));
           });
}

ExprPtr makeConvert(const ExprPtr& value, const Type& to, Location where) {
    return value->type == to ? value
                             : finish({.kind = Expr::Kind::Convert, .type = to, .where = where, .operands = {value}});
}

}  // namespace

std::optional<std::uint64_t> conversionCost(const Type& from, const Type& to) {
    if (from == to) {
        return 0;
    }
    if (from.isNumeric() && to.isNumeric()) {
        const auto shape = shapeCost(from, to);
        return shape ? std::optional(*shape + scalarCost(from.scalar, to.scalar)) : std::nullopt;
    }
    if (from.isStruct() && derivesFrom(from, to)) {
        return reshapeCost;
    }
    const bool sameParts = !from.isVoid() && !to.isVoid() && from.components() == to.components() &&
                           from.isNumeric() == to.isNumeric() && partsMatch(from.flatten(), to);
    return sameParts ? std::optional(truncateCost) : std::nullopt;
}

ExprPtr convert(const ExprPtr& value, const Type& to) {
    if (!conversionCost(value->type, to)) {
        fail(value->where, "cannot convert ", value->type.name(), " to ", to.name());
    }
    return makeConvert(value, to, value->where);
}

ExprPtr makeCast(const ExprPtr& value, const Type& to, Location where) {
    const Type& from = value->type;
    const bool allowed = from.isNumeric() && to.isNumeric()
                             ? shapeCost(from, to) || from.components() == to.components()
                             : to.isVoid() || from.isSingle() || partsMatch(from.flatten(), to);
    if (!allowed) {
        fail(where, "cannot cast ", from.name(), " to ", to.name());
    }
    if (from.kind == Type::Kind::Vector && to.isNumeric() && !to.isMatrix() && to.scalar == from.scalar &&
        to.columns < from.columns) {
        // As a swizzle, it can be assigned to.
        return convert(makeMember(value, std::string("xyzw", to.columns), where), to);
    }
    return makeConvert(value, to, where);
}

ExprPtr makeConstruct(const Type& type, Exprs parts, Location where) {
    std::size_t count = 0;
    for (const ExprPtr& part : parts) {
        count += part->type.components();
    }
    if (count != type.components()) {
        fail(where, type.name(), " takes ", type.components(), " values, not ", count);
    }
    std::vector<Type> given;
    for (const ExprPtr& part : parts) {
        const std::vector<Type> flat = part->type.flatten();
        given.insert(given.end(), flat.begin(), flat.end());
    }
    if (!partsMatch(given, type)) {
        fail(where, "these values do not have the types that ", type.name(), " holds");
    }
    return finish({.kind = Expr::Kind::Construct, .type = type, .where = where, .operands = std::move(parts)});
}

ExprPtr makeCondition(const ExprPtr& value) {
    if (!value->type.isSingle()) {
        fail(value->where, "a condition must be a scalar, not ", value->type.name(), "; use any() or all()");
    }
    return convert(value, Type::of(Scalar::Bool));
}

Type commonType(const Type& a, const Type& b, Location where) {
    if (a.isNumeric() && b.isNumeric()) {
        Scalar scalar = std::max(a.scalar, b.scalar);
        if (scalar == Scalar::Int && std::min(a.scalar, b.scalar) == Scalar::MinUint) {
            scalar = Scalar::Uint;
        }
        if (a.isSingle() || b.isSingle()) {
            return (a.isSingle() && (!b.isSingle() || b.kind > a.kind) ? b : a).with(scalar);
        }
        if (a.isMatrix() && b.isMatrix()) {
            return Type::matrix(scalar, std::min(a.rows, b.rows), std::min(a.columns, b.columns));
        }
        if (a.components() == b.components() || (isLine(a) && isLine(b))) {
            return (a.components() <= b.components() ? a : b).with(scalar);
        }
    }
    fail(where, "cannot combine ", a.name(), " with ", b.name());
}

}  // namespace tern::compiler
