#pragma once

#include <tern/result.hpp>
#include <tern/vertex_layout.hpp>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tern::assets {

/// Triangles, counter-clockwise from the front. Each attribute is empty or has one value for each position.
struct Mesh {
    std::vector<glm::vec3> positions{};
    std::vector<glm::vec3> normals{};
    std::vector<glm::vec4> tangents{};  ///< `binormal(normal, tangent)` points where the normal map's green does.
    std::vector<glm::vec2> uvs{};       ///< (0,0) is the image's top left.
    std::vector<glm::vec2> secondUvs{};
    std::vector<glm::vec4> colors{};  ///< In linear light.
    std::vector<std::uint32_t> indices{};
};

/// `cross(normal, tangent.xyz) * tangent.w`
[[nodiscard]] glm::vec3 binormal(const glm::vec3& normal, const glm::vec4& tangent);

/// The contents of a vertex buffer for one stream of a pipeline's `vertexLayout`, in any of its formats.
///
/// A mesh fills POSITION, NORMAL, TANGENT, BINORMAL, TEXCOORD0, TEXCOORD1 and COLOR; UVs that it lacks are zeros, and
/// colours white. A `stride` of 0 means what it does in `VertexStream`.
Result<std::vector<std::byte>> packVertices(const Mesh& mesh, const std::vector<VertexAttribute>& layout,
                                            std::uint32_t stream = 0, std::uint32_t stride = 0);

enum class Shading : std::uint8_t {
    Smooth,  ///< The average of all triangles at a position, weighted by their angles there.
    Flat,    ///< Each triangle's own normal. Vertices are split where they need more than one.
};

/// Replaces the mesh's normals, and drops its tangents.
Result<> generateNormals(Mesh& mesh, Shading shading = Shading::Smooth);

/// Moves positions, normals and tangents. A mirroring transform also flips each tangent's `w` and the winding.
Result<> transformMesh(Mesh& mesh, const glm::mat4& transform);

/// Whether a transform turns a shape inside out, so that its front faces wind the other way.
[[nodiscard]] bool isMirroring(const glm::mat4& transform);

}  // namespace tern::assets
