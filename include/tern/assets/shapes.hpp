#pragma once

#include <tern/assets/image.hpp>
#include <tern/assets/mesh.hpp>
#include <tern/result.hpp>

#include <cstdint>

// Shapes with +Y up, and with UVs, exact normals and exact tangents for Y-up normal maps. Seen from outside, an image
// on them is never mirrored. All but the terrain are centred on the origin.

namespace tern::assets {

/// Each face shows the whole image, upright on the four sides.
struct BoxDesc {
    glm::vec3 size{1, 1, 1};
};

/// The image wraps once around Y, with its middle toward +Z and its top row at the upper pole.
struct SphereDesc {
    float radius = 0.5F;
    std::uint32_t segments = 48;
    std::uint32_t rings = 24;
};

/// The image wraps once around Y, with its middle toward +Z. Each cap shows the circle that fits in it.
struct CylinderDesc {
    float radius = 0.5F;
    float height = 1;
    std::uint32_t segments = 48;
    bool caps = true;
};

/// Faces +Y, with the image's right toward +X and its top toward -Z.
struct PlaneDesc {
    glm::vec2 size{1, 1};  ///< Along X and Z.
    std::uint32_t columns = 1;
    std::uint32_t rows = 1;
};

/// A plane lifted by the red channel of an image, as stored. The image's corner texels lie on its corners.
struct TerrainDesc {
    glm::vec2 size{1, 1};
    float height = 0.1F;        ///< The Y of a value of 1.
    std::uint32_t columns = 0;  ///< Cells along X; 0 gives a vertex for each texel.
    std::uint32_t rows = 0;
};

Result<Mesh> makeBox(const BoxDesc& desc = {});
Result<Mesh> makeSphere(const SphereDesc& desc = {});
Result<Mesh> makeCylinder(const CylinderDesc& desc = {});
Result<Mesh> makePlane(const PlaneDesc& desc = {});
Result<Mesh> makeTerrain(const Image& heights, const TerrainDesc& desc = {});

}  // namespace tern::assets
