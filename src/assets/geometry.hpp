#pragma once

#include <tern/assets/tangents.hpp>

#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace tern::assets {

inline constexpr std::uint32_t noIndex = ~std::uint32_t{0};

template <glm::length_t Size>
bool isFinite(const glm::vec<Size, float>& vector) {
    for (glm::length_t i = 0; i < Size; ++i) {
        if (!std::isfinite(vector[i])) {
            return false;
        }
    }
    return true;
}

/// A vector's direction, whatever its length, or zero where it has none.
inline glm::vec3 direction(const glm::dvec3& vector) {
    const double length = std::sqrt(glm::dot(vector, vector));
    return length > 0 && std::isfinite(length) ? glm::vec3(vector * (1 / length)) : glm::vec3(0);
}

inline bool isZero(const glm::vec3& vector) {
    return vector == glm::vec3(0);
}

inline glm::vec3 withoutComponent(const glm::vec3& vector, const glm::vec3& unitNormal) {
    return vector - unitNormal * glm::dot(unitNormal, vector);
}

inline float angleBetween(const glm::vec3& a, const glm::vec3& b) {
    return std::acos(std::clamp(glm::dot(direction(a), direction(b)), -1.0F, 1.0F));
}

/// The unit vector perpendicular to `unitNormal` that is nearest to `wanted`, or any such vector if none is nearest.
glm::vec3 perpendicular(const glm::vec3& unitNormal, const glm::vec3& wanted);

/// Gives each of `count` keys the number of the first one that equals it. `keyOf` returns an array of 32-bit words.
template <class KeyOf>
std::vector<std::uint32_t> firstEqual(std::size_t count, const KeyOf& keyOf) {
    // Keeping part of the hash beside each entry saves fetching the keys that merely collide.
    struct Slot {
        std::uint32_t index = noIndex;
        std::uint32_t check = 0;
    };
    constexpr std::size_t batchSize = 256;
    std::vector<Slot> table(count + count / 2 + 1);
    std::vector<std::uint32_t> first(count);
    std::array<std::uint64_t, batchSize> hashes{};
    for (std::size_t start = 0; start < count; start += batchSize) {
        // Hashing ahead of the look-ups lets the processor overlap their cache misses.
        const std::size_t end = std::min(start + batchSize, count);
        for (std::size_t i = start; i < end; ++i) {
            std::uint64_t hash = 0;
            for (const std::uint32_t word : keyOf(i)) {
                hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
            }
            hashes[i - start] = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
        }
        for (std::size_t i = start; i < end; ++i) {
            const auto check = static_cast<std::uint32_t>(hashes[i - start]);
            std::size_t at = (hashes[i - start] >> 32) * table.size() >> 32;
            while (table[at].index != noIndex && (table[at].check != check || keyOf(table[at].index) != keyOf(i))) {
                at = at + 1 == table.size() ? 0 : at + 1;
            }
            if (table[at].index == noIndex) {
                table[at] = {static_cast<std::uint32_t>(i), check};
            }
            first[i] = table[at].index;
        }
    }
    return first;
}

/// A float as part of a key, in which -0 equals 0.
inline std::uint32_t keyWord(float value) {
    return value == 0 ? 0 : std::bit_cast<std::uint32_t>(value);
}

Result<> checkIndices(std::span<const std::uint32_t> indices, std::size_t vertexCount);

/// Whether a mesh that a user filled in is whole.
Result<> checkMesh(const Mesh& mesh);

/// Makes vertex `i` a copy of the old vertex `sources[i]`, in every attribute. Indices are left alone.
void gatherVertices(Mesh& mesh, std::span<const std::uint32_t> sources);

/// Like `generateTangents`, for UVs that the mesh need not hold.
Result<> generateTangentsFrom(Mesh& mesh, std::span<const glm::vec2> uvs, const TangentOptions& options);

/// Appends the corner numbers of a polygon's triangles, which may be concave. `normal` is `polygonNormal`'s.
Result<> triangulate(std::span<const glm::vec3> polygon, const glm::vec3& normal, std::vector<std::uint32_t>& corners);

/// Zero for a polygon with no area.
glm::vec3 polygonNormal(std::span<const glm::vec3> polygon);

/// Stands in for the normal of a triangle with no area.
inline glm::vec3 orFacingZ(const glm::vec3& normal) {
    return isZero(normal) ? glm::vec3(0, 0, 1) : normal;
}

}  // namespace tern::assets
