#include "effect/scalars.hpp"

#include <bit>
#include <cstring>

namespace tern::effect {

std::uint32_t scalarCount(const ShaderVariable& variable) {
    std::uint32_t count = variable.members.empty() ? variable.rows * variable.columns : 0;
    for (const ShaderVariable& member : variable.members) {
        count += elementsOf(member) * scalarCount(member);
    }
    return count;
}

double readScalar(std::span<const std::byte> buffer, std::uint32_t offset, ScalarType type) {
    std::uint32_t word = 0;
    if (!buffer.empty()) {
        std::memcpy(&word, &buffer[offset], sizeof(word));
    }
    switch (type) {
    case ScalarType::Float:
        return std::bit_cast<float>(word);
    case ScalarType::Int:
        return std::bit_cast<std::int32_t>(word);
    case ScalarType::Uint:
        return word;
    default:
        return word != 0 ? 1 : 0;
    }
}

std::vector<double> readScalars(std::span<const std::byte> buffer, const ShaderVariable& variable, std::uint32_t offset,
                                std::uint32_t elements) {
    std::vector<double> scalars;
    forEachScalar(variable, offset, elements,
                  [&](std::uint32_t at, ScalarType type) { scalars.push_back(readScalar(buffer, at, type)); });
    return scalars;
}

}  // namespace tern::effect
