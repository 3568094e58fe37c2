#pragma once

#include <tern/assets/model.hpp>
#include <tern/tern.hpp>

#include <array>
#include <vector>

namespace tern::examples {

/// A material's textures, in the order of the shader's slots.
inline constexpr std::array textureSlots{
    &assets::Material::baseColorTexture,         &assets::Material::normalTexture,
    &assets::Material::metallicRoughnessTexture, &assets::Material::occlusionTexture,
    &assets::Material::emissiveTexture,          &assets::Material::opacityTexture,
};

/// A model's meshes and materials, on a device.
struct GpuModel {
    struct Mesh {
        Buffer vertices;
        Buffer indices;
        std::uint32_t indexCount = 0;
        glm::vec3 center{0};
    };

    struct Material {
        assets::Material description;
        assets::NormalEncoding normalEncoding;
        std::vector<Binding> resources;  ///< A texture and a sampler for every slot.
    };

    GpuModel(const Device& device, const assets::Model& model);

    static std::vector<VertexAttribute> vertexLayout();

    std::vector<Mesh> meshes;
    std::vector<Material> materials;
};

}  // namespace tern::examples
