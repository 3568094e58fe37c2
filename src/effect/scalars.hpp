#pragma once

#include <tern/reflection.hpp>

#include <algorithm>
#include <span>

// The scalars of a variable in a constant buffer.
namespace tern::effect {

inline constexpr std::uint32_t scalarBytes = 4;
inline constexpr std::uint32_t registerBytes = 16;

/// From the start of a scalar, vector or matrix.
inline std::uint32_t scalarOffset(const ShaderVariable& variable, std::uint32_t row, std::uint32_t column) {
    return variable.matrix && !variable.rowMajor ? column * registerBytes + row * scalarBytes
                                                 : row * registerBytes + column * scalarBytes;
}

inline std::uint32_t elementsOf(const auto& variableOrResource) {
    return std::max(variableOrResource.elementCount, 1U);
}

/// Calls `visit(offset, type)` for each scalar of `elements` elements from `offset`, in the order of an initialiser.
template <class Visit>
void forEachScalar(const ShaderVariable& variable, std::uint32_t offset, std::uint32_t elements, Visit&& visit) {
    for (std::uint32_t element = 0; element < elements; ++element, offset += variable.elementStride) {
        for (const ShaderVariable& member : variable.members) {
            forEachScalar(member, offset + member.offset, elementsOf(member), visit);
        }
        for (std::uint32_t row = 0; variable.members.empty() && row < variable.rows; ++row) {
            for (std::uint32_t column = 0; column < variable.columns; ++column) {
                visit(offset + scalarOffset(variable, row, column), variable.scalarType);
            }
        }
    }
}

/// The scalars in one element.
std::uint32_t scalarCount(const ShaderVariable& variable);

/// An empty buffer holds zeros.
double readScalar(std::span<const std::byte> buffer, std::uint32_t offset, ScalarType type);
std::vector<double> readScalars(std::span<const std::byte> buffer, const ShaderVariable& variable, std::uint32_t offset,
                                std::uint32_t elements);

}  // namespace tern::effect
