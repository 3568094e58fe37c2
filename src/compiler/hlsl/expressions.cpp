#include "compiler/hlsl/expressions.hpp"

#include "compiler/hlsl/constants.hpp"
#include "compiler/text.hpp"

#include <set>

namespace tern::compiler {
namespace {

using Kind = Expr::Kind;

constexpr int maxHeight = 500;

void requireNumeric(const std::string& op, const Expr& operand, Location where) {
    if (!operand.type.isNumeric()) {
        fail(where, "'", op, "' needs numbers, not ", operand.type.name());
    }
}

void requireWhole(const std::string& op, const Type& type, Location where) {
    if (isFloating(type.scalar)) {
        fail(where, "'", op, "' needs int or uint, not ", type.name());
    }
}

Type promoteBool(const Type& type) {
    return type.scalar == Scalar::Bool ? type.with(Scalar::Int) : type;
}

std::vector<std::uint32_t> vectorSwizzle(const Type& type, std::string_view name) {
    const std::string_view letters = std::string_view("xyzw").find(name[0]) < 4 ? "xyzw" : "rgba";
    std::vector<std::uint32_t> indices;
    for (const char letter : name) {
        if (letters.find(letter) >= type.columns) {
            return {};
        }
        indices.push_back(static_cast<std::uint32_t>(letters.find(letter)));
    }
    return indices;
}

/// `_m00_m11` counts from 0, and `_11_22` from 1.
std::vector<std::uint32_t> matrixSwizzle(const Type& type, std::string_view name) {
    const std::string_view prefix = name.starts_with("_m") ? "_m" : "_";
    const char first = prefix == "_m" ? '0' : '1';
    std::vector<std::uint32_t> indices;
    for (; !name.empty(); name.remove_prefix(prefix.size() + 2)) {
        if (name.size() < prefix.size() + 2 || !name.starts_with(prefix)) {
            return {};
        }
        const auto row = static_cast<std::uint32_t>(name[prefix.size()] - first);
        const auto column = static_cast<std::uint32_t>(name[prefix.size() + 1] - first);
        if (row >= type.rows || column >= type.columns) {
            return {};
        }
        indices.push_back(row * type.columns + column);
    }
    return indices;
}

/// The variable that holds a target, or the resource whose element it is; otherwise null.
const Expr* rootOf(const Expr& target) {
    if (target.kind == Kind::Variable || (target.kind == Kind::Index && target.operands[0]->type.isObject())) {
        return &target;
    }
    const bool repeats = std::set(target.indices.begin(), target.indices.end()).size() < target.indices.size();
    const bool isPart = target.kind == Kind::Member || target.kind == Kind::Index || target.kind == Kind::Swizzle;
    return isPart && !repeats ? rootOf(*target.operands[0]) : nullptr;
}

}  // namespace

ExprPtr finish(Expr expr) {
    for (const ExprPtr& operand : expr.operands) {
        expr.hasEffects = expr.hasEffects || operand->hasEffects;
        expr.height = std::max(expr.height, operand->height + 1);
    }
    if (expr.height > maxHeight) {
        fail(expr.where, "this expression chains more than ", maxHeight, " operations; split it");
    }
    if (std::optional<Constant> value = fold(expr)) {
        return makeConstant(expr.type, std::move(*value), expr.where);
    }
    return std::make_shared<Expr>(std::move(expr));
}

ExprPtr makeConstant(const Type& type, Constant value, Location where) {
    return std::make_shared<Expr>(Expr{.type = type, .where = where, .value = std::move(value)});
}

ExprPtr makeRefusal(const Type& type, const std::string& message, Location where) {
    Expr refusal = makeNode(Kind::Refusal, message, {}, where);
    refusal.type = type;
    return finish(std::move(refusal));
}

ExprPtr makeVariable(Variable& variable, Location where) {
    return finish({.kind = Kind::Variable, .type = variable.type, .where = where, .variable = &variable});
}

ExprPtr makeUnary(const std::string& op, const ExprPtr& operand, Location where) {
    requireNumeric(op, *operand, where);
    const Type type = op == "!" ? operand->type.with(Scalar::Bool) : promoteBool(operand->type);
    if (op == "~") {
        requireWhole(op, type, where);
    }
    if (op == "+") {
        return convert(operand, type);
    }
    return finish(
        {.kind = Kind::Unary, .type = type, .where = where, .operands = {convert(operand, type)}, .name = op});
}

ExprPtr makeBinary(const std::string& op, const ExprPtr& left, const ExprPtr& right, Location where) {
    requireNumeric(op, *left, where);
    requireNumeric(op, *right, where);
    const bool logical = op == "&&" || op == "||";
    Type type = promoteBool(commonType(left->type, right->type, where));
    if (isOneOf(op, {"&", "|", "^", "<<", ">>"})) {
        requireWhole(op, type, where);
    }
    if (logical || op == "<<" || op == ">>") {
        type.scalar = logical ? Scalar::Bool : promoteBool(left->type).scalar;
    }
    return finish({.kind = Kind::Binary,
                   .type = isOneOf(op, {"<", ">", "<=", ">=", "==", "!="}) ? type.with(Scalar::Bool) : type,
                   .where = where,
                   .operands = {convert(left, type), convert(right, type)},
                   .name = op});
}

ExprPtr makeSelect(const ExprPtr& condition, const ExprPtr& first, const ExprPtr& second, Location where) {
    Type type = first->type;
    if (type.isNumeric()) {
        type = commonType(type, second->type, where);
        type = commonType(type, condition->type, where).with(type.scalar);
    } else if (!type.isObject()) {
        fail(where, "'?' chooses between numbers, not ", type.name(), "; use 'if'");
    }
    const bool whole = condition->type.isSingle() || !type.isNumeric();
    const ExprPtr test = whole ? makeCondition(condition) : convert(condition, type.with(Scalar::Bool));
    return finish({.kind = Kind::Select,
                   .type = type,
                   .where = where,
                   .operands = {test, convert(first, type), convert(second, type)}});
}

bool isWritable(const Expr& target) {
    const Expr* root = rootOf(target);
    if (root == nullptr || root->kind == Kind::Index) {
        return root != nullptr && root->operands[0]->type.object->writable;
    }
    const Variable& variable = *root->variable;
    return !variable.isConst && (variable.storage != Storage::Uniform || variable.copiedIfWritten);
}

void markWritten(const Expr& target) {
    const Expr* root = rootOf(target);
    Variable* variable = root != nullptr ? root->variable : nullptr;
    if (!isWritable(target)) {
        if (variable == nullptr) {
            fail(target.where, "this expression cannot be assigned to");
        }
        fail(target.where, "'", variable->name, "' is constant",
             variable->storage == Storage::Uniform ? ", as is every global that is not static" : "");
    }
    if (variable != nullptr) {
        variable->written = true;
    }
}

ExprPtr outputArgument(const ExprPtr& argument, const Type& from) {
    markWritten(*argument);
    if (!conversionCost(from, argument->type)) {
        fail(argument->where, "cannot convert the result, ", from.name(), ", to ", argument->type.name());
    }
    return argument;
}

ExprPtr makeAssign(const std::string& op, const ExprPtr& target, const ExprPtr& value, Location where, Kind kind) {
    // As in `float4(a, b) = c`, which shares the scalars out.
    const bool sharesOut = target->kind == Kind::Construct && op.empty();
    for (const ExprPtr& part : sharesOut ? target->operands : Exprs{target}) {
        markWritten(*part);
        if (sharesOut && storage(part->type.scalar) != storage(target->type.scalar)) {
            return makeRefusal(target->type,
                               concat("Direct3D cannot assign to ", part->type.name(), " through ", target->type.name(),
                                      "; assign to each part"),
                               where);
        }
    }
    ExprPtr result = value;
    if (!op.empty()) {
        result = makeBinary(op, finish({.kind = Kind::Target, .type = target->type, .where = where}), value, where);
    }
    return finish({.kind = kind,
                   .type = target->type,
                   .where = where,
                   .operands = {target, convert(result, target->type)},
                   .name = op,
                   .hasEffects = true});
}

ExprPtr makeMember(const ExprPtr& base, const std::string& name, Location where) {
    const Type& type = base->type;
    if (type.isStruct()) {
        const auto& fields = type.structure->fields;
        for (auto i = static_cast<std::uint32_t>(fields.size()); i-- > 0;) {
            if (fields[i].name == name) {
                return finish(
                    {.kind = Kind::Member, .type = fields[i].type, .where = where, .operands = {base}, .indices = {i}});
            }
        }
    } else if (type.isArray() && name == "Length") {
        return makeConstant(Type::of(Scalar::Uint), {static_cast<double>(type.length)}, where);
    } else if (type.isObject() && name == "Length") {
        return makeMethod(base, name, {}, where);
    } else if (type.isNumeric()) {
        const auto indices = type.isMatrix() ? matrixSwizzle(type, name) : vectorSwizzle(type, name);
        if (!indices.empty() && indices.size() <= 4) {
            const Type result = Type::of(type.scalar, static_cast<std::uint32_t>(indices.size()));
            return finish(
                {.kind = Kind::Swizzle, .type = result, .where = where, .operands = {base}, .indices = indices});
        }
    }
    fail(where, type.name(), " has no member '", name, "'");
}

std::string whyUnsupported(const Type& type) {
    return concat(type.object->name, " is not supported: ", type.object->shape);
}

ExprPtr makeIndex(const ExprPtr& base, const ExprPtr& index, Location where) {
    const Type& type = base->type;
    const bool texel = type.is(ObjectKind::Texture) && !type.object->isCube();
    Type result = Type::of(type.scalar);
    if (type.is(ObjectKind::Unsupported) && type.element) {
        // Refused only where an entry point reaches it.
        return finish({.kind = Kind::Index, .type = *type.element, .where = where, .operands = {base, index}});
    }
    if (type.isArray() || texel || type.is(ObjectKind::StructuredBuffer)) {
        result = *type.element;
    } else if (type.isMatrix()) {
        result = type.row();
    } else if (type.kind != Type::Kind::Vector) {
        fail(where, type.name(), " cannot be indexed");
    }
    const Scalar scalar = type.isObject() || storage(index->type.scalar) == Scalar::Uint ? Scalar::Uint : Scalar::Int;
    const ExprPtr position = convert(index, Type::of(scalar, texel ? type.object->coordinates() : 1));
    return finish({.kind = Kind::Index, .type = result, .where = where, .operands = {base, position}});
}

}  // namespace tern::compiler
