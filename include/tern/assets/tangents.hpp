#pragma once

#include <tern/assets/mesh.hpp>
#include <tern/assets/normal_map.hpp>
#include <tern/result.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <variant>
#include <vector>

namespace tern::assets {

/// A view of values that lie a fixed number of bytes apart, at any alignment.
template <class T>
class Strided {
public:
    Strided() = default;
    Strided(const void* first, std::size_t count, std::size_t stride = sizeof(T))
        : first_(static_cast<const std::byte*>(first)), count_(count), stride_(stride) {}

    /// Views a vector, array or span of `T`.
    template <class Range>
        requires std::is_convertible_v<const Range&, std::span<const T>>
    Strided(const Range& range) : Strided(std::data(range), std::size(range)) {}

    [[nodiscard]] std::size_t size() const { return count_; }

    T operator[](std::size_t index) const {
        T value;
        std::memcpy(&value, first_ + index * stride_, sizeof(T));
        return value;
    }

private:
    const std::byte* first_ = nullptr;
    std::size_t count_ = 0;
    std::size_t stride_ = 0;
};

struct TangentInput {
    Strided<glm::vec3> positions{};
    Strided<glm::vec3> normals{};
    Strided<glm::vec2> uvs{};  ///< The normal map's, with (0,0) at its top left.
    /// Three for each triangle. Left out, every three vertices are one.
    std::variant<std::monostate, std::span<const std::uint16_t>, std::span<const std::uint32_t>> indices{};
};

enum class TangentMethod : std::uint8_t {
    MikkTSpace,  ///< What Blender, Substance and glTF use, and so what most normal maps were baked against.
    Average,     ///< The textbook method: the mean of the unit tangents of a vertex's triangles.
};

struct TangentOptions {
    TangentMethod method = TangentMethod::MikkTSpace;
    NormalMapY normalMapY = NormalMapY::Up;
};

/// The input's triangles in their order. Its vertices keep their numbers, and those that needed a second tangent, as on
/// a mirrored seam, have copies after them.
struct IndexedTangents {
    std::vector<std::uint32_t> indices{};
    std::vector<glm::vec4> tangents{};            ///< Finite, of unit length, and perpendicular to the normal.
    std::vector<std::uint32_t> sourceVertices{};  ///< For each tangent, the input vertex that has the other attributes.
};

Result<IndexedTangents> generateTangents(const TangentInput& input, const TangentOptions& options = {});

/// Replaces the mesh's tangents, from its normals and first UVs, and splits its vertices to match.
Result<> generateTangents(Mesh& mesh, const TangentOptions& options = {});

}  // namespace tern::assets
