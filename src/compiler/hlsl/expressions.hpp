#pragma once

#include "compiler/hlsl/ast.hpp"

// HLSL's typing rules. Each function checks its operands, converts them, and folds a constant result.
namespace tern::compiler {

/// A node that has no type yet.
inline Expr makeNode(Expr::Kind kind, const std::string& name, Exprs operands, Location where) {
    Expr node;
    node.kind = kind;
    node.where = where;
    node.operands = std::move(operands);
    node.name = name;
    return node;
}

/// Completes a node, or replaces it with its constant value.
ExprPtr finish(Expr expr);

ExprPtr makeConstant(const Type& type, Constant value, Location where);
ExprPtr makeRefusal(const Type& type, const std::string& message, Location where);
ExprPtr makeVariable(Variable& variable, Location where);

/// How poor an implicit conversion is, from 0 for none; nothing when there is no such conversion.
std::optional<std::uint64_t> conversionCost(const Type& from, const Type& to);
inline constexpr std::uint64_t reshapeCost = 1U << 12;  ///< The least cost of changing the number of scalars.

ExprPtr convert(const ExprPtr& value, const Type& to);
ExprPtr makeCast(const ExprPtr& value, const Type& to, Location where);
ExprPtr makeConstruct(const Type& type, Exprs parts, Location where);
ExprPtr makeCondition(const ExprPtr& value);

/// The type to which an operator converts two numeric operands.
Type commonType(const Type& a, const Type& b, Location where);

ExprPtr makeUnary(const std::string& op, const ExprPtr& operand, Location where);
ExprPtr makeBinary(const std::string& op, const ExprPtr& left, const ExprPtr& right, Location where);
ExprPtr makeSelect(const ExprPtr& condition, const ExprPtr& first, const ExprPtr& second, Location where);

/// `op` is empty for `=`, and `+` for `+=`.
ExprPtr makeAssign(const std::string& op, const ExprPtr& target, const ExprPtr& value, Location where,
                   Expr::Kind kind = Expr::Kind::Assign);

ExprPtr makeMember(const ExprPtr& base, const std::string& name, Location where);
ExprPtr makeIndex(const ExprPtr& base, const ExprPtr& index, Location where);

bool isWritable(const Expr& target);

/// Refuses a target that cannot be written, and notes that its variable changes.
void markWritten(const Expr& target);

/// The message for an object of the kind `Unsupported`.
std::string whyUnsupported(const Type& type);

/// Picks among the user's overloads and the intrinsic of that name. `object` is null unless methods may be called.
ExprPtr makeCall(const std::string& name, const std::vector<Function*>& overloads, const ExprPtr& object,
                 const Exprs& arguments, Location where);

bool isIntrinsic(std::string_view name);
ExprPtr makeIntrinsic(const std::string& name, Exprs arguments, Location where);

/// A method of a texture, buffer or stream.
ExprPtr makeMethod(const ExprPtr& object, const std::string& name, const Exprs& arguments, Location where);

/// Checks an argument that receives a number of type `from`.
ExprPtr outputArgument(const ExprPtr& argument, const Type& from);

}  // namespace tern::compiler
