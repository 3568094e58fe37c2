#include <tern/assets/mesh.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

namespace tern::assets {
namespace {

template <class AnyMesh, class Visitor>
void forEachAttribute(AnyMesh& mesh, const Visitor& visit) {
    visit(mesh.positions, "positions");
    visit(mesh.normals, "normals");
    visit(mesh.tangents, "tangents");
    visit(mesh.uvs, "uvs");
    visit(mesh.secondUvs, "secondUvs");
    visit(mesh.colors, "colors");
}

std::array<glm::vec3, 3> triangleAt(const Mesh& mesh, std::size_t firstCorner) {
    const std::uint32_t* corners = &mesh.indices[firstCorner];
    return {mesh.positions[corners[0]], mesh.positions[corners[1]], mesh.positions[corners[2]]};
}

void smoothNormals(Mesh& mesh) {
    const std::vector<std::uint32_t> welded = firstEqual(mesh.positions.size(), [&](std::size_t vertex) {
        const glm::vec3& position = mesh.positions[vertex];
        return std::array{keyWord(position.x), keyWord(position.y), keyWord(position.z)};
    });
    std::vector<glm::vec3> sums(welded.size(), glm::vec3(0));
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::array<glm::vec3, 3> points = triangleAt(mesh, first);
        const glm::vec3 normal = polygonNormal(points);
        for (std::size_t i = 0; i < 3; ++i) {
            sums[welded[mesh.indices[first + i]]] +=
                normal * angleBetween(points[(i + 1) % 3] - points[i], points[(i + 2) % 3] - points[i]);
        }
    }
    mesh.normals.resize(welded.size());
    for (std::size_t vertex = 0; vertex < welded.size(); ++vertex) {
        mesh.normals[vertex] = direction(sums[welded[vertex]]);
    }
    // Where two sides of a sheet cancel, each keeps its own.
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        if (glm::vec3& normal = mesh.normals[mesh.indices[corner]]; isZero(normal)) {
            normal = polygonNormal(triangleAt(mesh, corner - corner % 3));
        }
    }
    std::ranges::transform(mesh.normals, mesh.normals.begin(), orFacingZ);
}

void flatNormals(Mesh& mesh) {
    std::vector<glm::vec3> triangleNormals(mesh.indices.size() / 3);
    for (std::size_t triangle = 0; triangle < triangleNormals.size(); ++triangle) {
        triangleNormals[triangle] = orFacingZ(polygonNormal(triangleAt(mesh, triangle * 3)));
    }
    std::vector<std::uint32_t> indices = firstEqual(mesh.indices.size(), [&](std::size_t corner) {
        const glm::vec3& normal = triangleNormals[corner / 3];
        return std::array{mesh.indices[corner], keyWord(normal.x), keyWord(normal.y), keyWord(normal.z)};
    });
    std::vector<std::uint32_t> sources;
    std::vector<glm::vec3> normals;
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        if (indices[corner] == corner) {
            indices[corner] = static_cast<std::uint32_t>(sources.size());
            sources.push_back(mesh.indices[corner]);
            normals.push_back(triangleNormals[corner / 3]);
        } else {
            indices[corner] = indices[indices[corner]];
        }
    }
    gatherVertices(mesh, sources);
    mesh.normals = std::move(normals);
    mesh.indices = std::move(indices);
}

}  // namespace

glm::vec3 perpendicular(const glm::vec3& unitNormal, const glm::vec3& wanted) {
    const glm::vec3 nearest = withoutComponent(direction(wanted), unitNormal);
    if (glm::dot(nearest, nearest) > 1e-6F) {
        return direction(nearest);
    }
    return direction(
        withoutComponent(std::abs(unitNormal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 0, -1), unitNormal));
}

Result<> checkIndices(std::span<const std::uint32_t> indices, std::size_t vertexCount) {
    if (indices.size() % 3 != 0) {
        return invalidArgument("there are ", indices.size(), " corners, which is not three for each triangle");
    }
    const auto bad = std::ranges::find_if(indices, [&](std::uint32_t index) { return index >= vertexCount; });
    if (bad != indices.end()) {
        return invalidArgument("index ", bad - indices.begin(), " is ", *bad, ", out of range for ", vertexCount,
                               " vertices");
    }
    return {};
}

Result<> checkMesh(const Mesh& mesh) {
    Result<> result = checkIndices(mesh.indices, mesh.positions.size());
    forEachAttribute(mesh, [&](const auto& values, std::string_view name) {
        if (!values.empty() && values.size() != mesh.positions.size()) {
            result =
                invalidArgument("the mesh has ", mesh.positions.size(), " positions but ", values.size(), " ", name);
        }
    });
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        if (!isFinite(mesh.positions[vertex])) {
            return invalidArgument("the position of vertex ", vertex, " is NaN or infinite");
        }
    }
    return result;
}

void gatherVertices(Mesh& mesh, std::span<const std::uint32_t> sources) {
    // Into a second mesh, so that running out of memory leaves the first whole.
    const auto gathered = [&]<class T>(const std::vector<T>& values) {
        std::vector<T> result(values.empty() ? 0 : sources.size());
        for (std::size_t i = 0; i < result.size(); ++i) {
            result[i] = values[sources[i]];
        }
        return result;
    };
    Mesh result{gathered(mesh.positions), gathered(mesh.normals),   gathered(mesh.tangents),
                gathered(mesh.uvs),       gathered(mesh.secondUvs), gathered(mesh.colors)};
    result.indices = std::move(mesh.indices);
    mesh = std::move(result);
}

glm::vec3 binormal(const glm::vec3& normal, const glm::vec4& tangent) {
    return glm::cross(normal, glm::vec3(tangent)) * tangent.w;
}

Result<> generateNormals(Mesh& mesh, Shading shading) {
    return withName("generateNormals", [&]() -> Result<> {
        TERN_TRY(checkMesh(mesh));
        shading == Shading::Smooth ? smoothNormals(mesh) : flatNormals(mesh);
        mesh.tangents.clear();
        return {};
    });
}

bool isMirroring(const glm::mat4& transform) {
    return glm::determinant(glm::dmat3(glm::mat3(transform))) < 0;
}

Result<> transformMesh(Mesh& mesh, const glm::mat4& transform) {
    return withName("transformMesh", [&]() -> Result<> {
        TERN_TRY(checkMesh(mesh));
        if (!isFinite(transform * glm::vec4(1))) {
            return invalidArgument("the transform is NaN or infinite");
        }
        const glm::dmat3 linear{glm::mat3(transform)};
        const float handedness = isMirroring(transform) ? -1 : 1;
        // Unlike the inverse transpose, the cofactors exist for a transform that flattens.
        const glm::dmat3 cofactors(glm::cross(linear[1], linear[2]), glm::cross(linear[2], linear[0]),
                                   glm::cross(linear[0], linear[1]));
        for (glm::vec3& position : mesh.positions) {
            position = transform * glm::vec4(position, 1);
        }
        for (glm::vec3& normal : mesh.normals) {
            normal = orFacingZ(direction(cofactors * glm::dvec3(normal)) * handedness);
        }
        for (std::size_t vertex = 0; vertex < mesh.tangents.size(); ++vertex) {
            glm::vec4& tangent = mesh.tangents[vertex];
            const glm::vec3 normal = mesh.normals.empty() ? glm::vec3(0) : mesh.normals[vertex];
            tangent = {perpendicular(normal, linear * glm::dvec3(tangent)), tangent.w * handedness};
        }
        for (std::size_t first = 0; handedness < 0 && first < mesh.indices.size(); first += 3) {
            std::swap(mesh.indices[first + 1], mesh.indices[first + 2]);
        }
        return {};
    });
}

}  // namespace tern::assets
