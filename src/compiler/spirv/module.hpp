#pragma once

#include <cstdint>
#include <vector>

// Small readings and edits of a valid SPIR-V module.
namespace tern::compiler {

using Spirv = std::vector<std::uint32_t>;

/// In rising order.
std::vector<std::uint32_t> inputLocations(const Spirv& spirv);

/// Gives the input at `locations[i]` the location i.
void renumberInputs(Spirv& spirv, const std::vector<std::uint32_t>& locations);

/// The binding of each resource, in any set.
std::vector<std::uint32_t> bindingsOf(const Spirv& spirv);

/// Forbids fusing or reordering any floating-point arithmetic.
void forbidContraction(Spirv& spirv);

}  // namespace tern::compiler
