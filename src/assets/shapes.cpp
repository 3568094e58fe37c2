#include <tern/assets/shapes.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"
#include "assets/heights.hpp"

#include <tern/assets/model.hpp>

#include <glm/common.hpp>

#include <numbers>

namespace tern::assets {
namespace {

/// A point of a surface, and the direction in which u grows there.
struct Sample {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec3 tangent;
};

std::uint32_t addVertex(Mesh& mesh, const Sample& sample, const glm::vec2& uv) {
    mesh.positions.push_back(sample.position);
    mesh.normals.push_back(sample.normal);
    mesh.tangents.emplace_back(sample.tangent, 1);
    mesh.uvs.push_back(uv);
    return static_cast<std::uint32_t>(mesh.positions.size() - 1);
}

/// Adds cells that cover the image, from its top left. Triangles that collapse, as at a pole, are left out.
template <class Surface>
void addGrid(Mesh& mesh, std::uint32_t columns, std::uint32_t rows, const Surface& surface) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    for (std::uint32_t y = 0; y <= rows; ++y) {
        for (std::uint32_t x = 0; x <= columns; ++x) {
            const glm::vec2 uv = glm::vec2(x, y) / glm::vec2(columns, rows);
            addVertex(mesh, surface(uv), uv);
        }
    }
    for (std::uint32_t y = 0; y < rows; ++y) {
        for (std::uint32_t x = 0; x < columns; ++x) {
            const std::uint32_t top = first + y * (columns + 1) + x;
            const std::uint32_t bottom = top + columns + 1;
            if (mesh.positions[top] != mesh.positions[top + 1]) {
                mesh.indices.insert(mesh.indices.end(), {top, bottom, top + 1});
            }
            if (mesh.positions[bottom] != mesh.positions[bottom + 1]) {
                mesh.indices.insert(mesh.indices.end(), {top + 1, bottom, bottom + 1});
            }
        }
    }
}

/// A point on the unit circle around Y. u = 0 and u = 1 give the very same one, so that the seam has no crack.
Sample aroundY(float u) {
    const double angle = (u < 1 ? u : 0.0) * 2 * std::numbers::pi;
    const glm::vec3 outward(-std::sin(angle), 0, -std::cos(angle));
    return {outward, outward, {outward.z, 0, -outward.x}};
}

Sample onRectangle(const glm::vec2& uv, const glm::vec3& normal, const glm::vec3& tangent) {
    return {tangent * (uv.x - 0.5F) + glm::cross(normal, tangent) * (0.5F - uv.y), normal, tangent};
}

Result<> checkSizes(std::initializer_list<float> sizes) {
    for (const float size : sizes) {
        if (!(size > 0) || !std::isfinite(size)) {
            return invalidArgument("a size is ", size, ", and must be finite and above 0");
        }
    }
    return {};
}

Result<> checkCells(std::uint64_t columns, std::uint64_t rows, std::uint32_t leastColumns, std::uint32_t leastRows) {
    if (columns < leastColumns || rows < leastRows) {
        return invalidArgument("it has ", columns, "x", rows, " cells, and needs at least ", leastColumns, "x",
                               leastRows);
    }
    if (columns * rows > maxTriangles / 2) {
        return unsupported("it has ", columns, "x", rows, " cells, and the limit is ", maxTriangles, " triangles");
    }
    return {};
}

}  // namespace

Result<Mesh> makeBox(const BoxDesc& desc) {
    return withName("makeBox", [&]() -> Result<Mesh> {
        TERN_TRY(checkSizes({desc.size.x, desc.size.y, desc.size.z}));
        const glm::vec3 x(1, 0, 0);
        const glm::vec3 y(0, 1, 0);
        const glm::vec3 z(0, 0, 1);
        Mesh mesh;
        for (const auto& face : {std::pair(x, -z), {-x, z}, {y, x}, {-y, x}, {z, x}, {-z, -x}}) {
            addGrid(mesh, 1, 1, [&](const glm::vec2& uv) {
                Sample sample = onRectangle(uv, face.first, face.second);
                sample.position = (sample.position + sample.normal * 0.5F) * desc.size;
                return sample;
            });
        }
        return mesh;
    });
}

Result<Mesh> makeSphere(const SphereDesc& desc) {
    return withName("makeSphere", [&]() -> Result<Mesh> {
        TERN_TRY(checkSizes({desc.radius}));
        TERN_TRY(checkCells(desc.segments, desc.rings, 3, 2));
        Mesh mesh;
        addGrid(mesh, desc.segments, desc.rings, [&](const glm::vec2& uv) {
            const Sample equator = aroundY(uv.x);
            const double fromPole = uv.y * std::numbers::pi;
            const float width = uv.y < 1 ? static_cast<float>(std::sin(fromPole)) : 0;
            const glm::vec3 normal = equator.normal * width + glm::vec3(0, std::cos(fromPole), 0);
            return Sample{normal * desc.radius, normal, equator.tangent};
        });
        return mesh;
    });
}

Result<Mesh> makeCylinder(const CylinderDesc& desc) {
    return withName("makeCylinder", [&]() -> Result<Mesh> {
        TERN_TRY(checkSizes({desc.radius, desc.height}));
        TERN_TRY(checkCells(desc.segments, desc.caps ? 2 : 1, 3, 1));
        Mesh mesh;
        addGrid(mesh, desc.segments, 1, [&](const glm::vec2& uv) {
            Sample sample = aroundY(uv.x);
            sample.position = sample.position * desc.radius + glm::vec3(0, (0.5F - uv.y) * desc.height, 0);
            return sample;
        });
        if (!desc.caps) {
            return mesh;
        }
        for (const float side : {1.0F, -1.0F}) {
            const auto addCapVertex = [&](const glm::vec3& outward) {
                const glm::vec3 position = outward * desc.radius + glm::vec3(0, side * 0.5F * desc.height, 0);
                return addVertex(mesh, {position, {0, side, 0}, {1, 0, 0}},
                                 glm::vec2(outward.x, side * outward.z) * 0.5F + 0.5F);
            };
            const std::uint32_t center = addCapVertex(glm::vec3(0));
            for (std::uint32_t i = 0; i < desc.segments; ++i) {
                const std::uint32_t vertex = addCapVertex(mesh.normals[i]);
                const std::uint32_t next = center + 1 + (i + 1) % desc.segments;
                mesh.indices.insert(mesh.indices.end(), {center, side > 0 ? vertex : next, side > 0 ? next : vertex});
            }
        }
        return mesh;
    });
}

Result<Mesh> makePlane(const PlaneDesc& desc) {
    return withName("makePlane", [&]() -> Result<Mesh> {
        TERN_TRY(checkSizes({desc.size.x, desc.size.y}));
        TERN_TRY(checkCells(desc.columns, desc.rows, 1, 1));
        Mesh mesh;
        addGrid(mesh, desc.columns, desc.rows, [&](const glm::vec2& uv) {
            const glm::vec2 place = (uv - 0.5F) * desc.size;
            return Sample{{place.x, 0, place.y}, {0, 1, 0}, {1, 0, 0}};
        });
        return mesh;
    });
}

Result<Mesh> makeTerrain(const Image& heights, const TerrainDesc& desc) {
    return withName("makeTerrain", [&]() -> Result<Mesh> {
        TERN_TRY(checkSizes({desc.size.x, desc.size.y}));
        if (!std::isfinite(desc.height)) {
            return invalidArgument("the height is NaN or infinite");
        }
        const auto values = readHeights(heights);
        TERN_TRY(values);
        const glm::uvec2 last(heights.width - 1, heights.height - 1);
        const glm::uvec2 cells(desc.columns != 0 ? desc.columns : std::max(last.x, 1U),
                               desc.rows != 0 ? desc.rows : std::max(last.y, 1U));
        TERN_TRY(checkCells(cells.x, cells.y, 1, 1));

        const auto surfaceAt = [&](const glm::dvec2& wanted) {
            const glm::dvec2 uv = glm::clamp(wanted, 0.0, 1.0);
            const glm::uvec2 low(uv * glm::dvec2(last));
            const glm::uvec2 high = glm::min(low + 1U, last);
            const glm::dvec2 between = uv * glm::dvec2(last) - glm::dvec2(low);
            const auto alongRow = [&](std::size_t y) {
                return std::lerp(double{(*values)[y * heights.width + low.x]},
                                 double{(*values)[y * heights.width + high.x]}, between.x);
            };
            return glm::dvec3((uv.x - 0.5) * desc.size.x,
                              std::lerp(alongRow(low.y), alongRow(high.y), between.y) * desc.height,
                              (uv.y - 0.5) * desc.size.y);
        };
        const glm::dvec2 stepU(1.0 / cells.x, 0);
        const glm::dvec2 stepV(0, 1.0 / cells.y);
        Mesh mesh;
        addGrid(mesh, cells.x, cells.y, [&](const glm::dvec2& uv) {
            const glm::dvec3 alongU = surfaceAt(uv + stepU) - surfaceAt(uv - stepU);
            const glm::dvec3 alongV = surfaceAt(uv + stepV) - surfaceAt(uv - stepV);
            return Sample{surfaceAt(uv), direction(glm::cross(alongV, alongU)), direction(alongU)};
        });
        return mesh;
    });
}

}  // namespace tern::assets
