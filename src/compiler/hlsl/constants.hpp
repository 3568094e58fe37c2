#pragma once

#include "compiler/hlsl/ast.hpp"

namespace tern::compiler {

/// The value of a literal, a folded expression or a constant variable; otherwise null.
const Constant* constantOf(const Expr& expr);
const Constant* constantOf(const Variable& variable);

/// The value of an expression whose operands are all constant, where it can be worked out.
std::optional<Constant> fold(const Expr& expr);

/// The exponent of a call to `pow` that Microsoft's compiler multiplies out, which keeps the sign of a negative base.
std::optional<int> multipliedPower(const Expr& call);

/// Converts one scalar as Direct3D does.
double convertScalar(double value, Scalar from, Scalar to);

/// Which of the scalars of `from` becomes scalar `index` of `to` in a conversion.
std::uint32_t convertedIndex(const Type& from, const Type& to, std::uint32_t index);

}  // namespace tern::compiler
