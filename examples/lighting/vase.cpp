#include "lighting/vase.hpp"

#include <tern/assets/shapes.hpp>

#include <glm/geometric.hpp>

#include <algorithm>

namespace tern::examples {
namespace {

/// A radius and a height, from inside the lip down to the foot.
constexpr std::array<glm::vec2, 14> outline{{{0.16F, 1.66F},
                                             {0.30F, 1.76F},
                                             {0.29F, 1.70F},
                                             {0.185F, 1.56F},
                                             {0.18F, 1.40F},
                                             {0.29F, 1.26F},
                                             {0.48F, 1.13F},
                                             {0.59F, 0.94F},
                                             {0.59F, 0.72F},
                                             {0.50F, 0.48F},
                                             {0.36F, 0.27F},
                                             {0.24F, 0.12F},
                                             {0.31F, 0.04F},
                                             {0.32F, 0.0F}}};

}  // namespace

assets::Mesh makeVase() {
    // A grid, rolled round the Y axis. Each row is a point of the outline.
    constexpr std::uint32_t segments = 14;
    assets::Mesh mesh = assets::makePlane({.columns = segments, .rows = outline.size() - 1}).value();
    const assets::Mesh ring = assets::makeCylinder({.segments = segments, .caps = false}).value();
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const std::size_t row = i / (segments + 1);
        const std::size_t column = i % (segments + 1);
        const glm::vec2 down = outline[std::min(row + 1, outline.size() - 1)] - outline[row == 0 ? 0 : row - 1];
        mesh.positions[i] = ring.normals[column] * outline[row].x + glm::vec3(0, outline[row].y, 0);
        mesh.normals[i] = glm::normalize(ring.normals[column] * -down.y + glm::vec3(0, down.x, 0));
        mesh.tangents[i] = ring.tangents[column];
        mesh.uvs[i].y = 1 - outline[row].y / outline[1].y;
    }
    return mesh;
}

std::array<glm::vec4, 8> vaseBlockers() {
    return {{{0, 0.03F, 0, 0.32F},
             {0, 0.42F, 0, 0.38F},
             {0, 0.62F, 0, 0.5F},
             {0, 0.78F, 0, 0.56F},
             {0, 1.26F, 0, 0.22F},
             {0, 1.40F, 0, 0.18F},
             {0, 1.52F, 0, 0.19F},
             {0, 1.63F, 0, 0.23F}}};
}

}  // namespace tern::examples
