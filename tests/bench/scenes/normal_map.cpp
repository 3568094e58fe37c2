#include "scenes/normal_map.hpp"

#include "normal_map/courtyard.hpp"
#include "normal_map/gpu_model.hpp"

#include <glm/matrix.hpp>

#include <cstring>

namespace tern::bench {
namespace {

using Scene = NormalMapScene;

void packMeshes(Scene& scene) {
    for (const assets::Mesh& mesh : scene.model.meshes) {
        const std::size_t firstVertex = scene.vertices.size();
        scene.meshes.push_back({static_cast<std::uint32_t>(mesh.indices.size()),
                                static_cast<std::uint32_t>(scene.indices.size()),
                                static_cast<std::int32_t>(firstVertex)});
        const auto packed =
            assets::packVertices(mesh, examples::GpuModel::vertexLayout(), 0, sizeof(Scene::Vertex)).value();
        scene.vertices.resize(firstVertex + mesh.positions.size());
        std::memcpy(&scene.vertices[firstVertex], packed.data(), packed.size());
        scene.indices.insert(scene.indices.end(), mesh.indices.begin(), mesh.indices.end());
    }
}

void listTextures(Scene& scene) {
    static constexpr std::uint32_t whiteTexel = 0xffffffff;
    for (const assets::Image& image : scene.model.images) {
        scene.textures.push_back(image.textureDesc());
    }
    const Scene::Slot white{static_cast<std::uint32_t>(scene.textures.size()), false};
    scene.textures.push_back({.width = 1, .height = 1, .layerCount = 1, .data = Bytes::of(whiteTexel)});

    for (const assets::Material& material : scene.model.materials) {
        auto& slots = scene.materials.emplace_back();
        for (std::size_t slot = 0; slot < slots.size(); ++slot) {
            const auto& texture = material.*examples::textureSlots[slot];
            slots[slot] =
                texture ? Scene::Slot{texture->image, texture->sampler.addressU == AddressMode::Clamp} : white;
        }
    }
}

Scene::PerFrame describeFrame(const examples::Lighting& lighting, const examples::Viewpoint& viewpoint) {
    const auto& [sun, second, third] = lighting.lights;
    const examples::Lighting::Outdoors& outdoors = lighting.outdoors.value();
    return {.viewProjection = viewpoint.viewProjection,
            .inverseViewProjection = glm::inverse(viewpoint.viewProjection),
            .shadowProjection = examples::lightProjection(sun.toLight, outdoors.shadowBounds),
            .eye = viewpoint.eye,
            .toLight = {{{sun.toLight, 0}, {second.toLight, 0}, {third.toLight, 0}}},
            .lightColor = {{{sun.color, 0}, {second.color, 0}, {third.color, 0}}},
            .skyAmbient = lighting.skyAmbient,
            .fogStart = outdoors.fogStart,
            .groundAmbient = lighting.groundAmbient,
            .fogDensity = outdoors.fogDensity,
            .roughestMip = static_cast<float>(lighting.sky.mipCount - 1),
            .shadowTexel = 1.0F / Scene::shadowSize,
            .shadowOffset = 0.035F,
            .shownVector = 0};
}

void describeParts(Scene& scene) {
    for (const assets::ModelPart& part : scene.model.parts) {
        const assets::Material& material = scene.model.materials[part.material];
        scene.draws.push_back({scene.meshes[part.mesh], static_cast<std::uint32_t>(Bytes(scene.parts).size()),
                               part.material, scene.draws.empty() || scene.draws.back().material != part.material});
        Scene::PerPart& constants = scene.parts.emplace_back();
        constants.world = part.transform;
        constants.baseColor = material.baseColor;
        constants.emissive = material.emissive;
        constants.metallic = material.metallic;
        constants.roughness = material.roughness;
        constants.normalScale = material.normalScale;
        constants.occlusionStrength = material.occlusionStrength;
        glm::vec4* row = constants.uvRows.data();
        for (const auto slot : examples::textureSlots) {
            const glm::mat3x2 uv = (material.*slot).value_or(assets::MaterialTexture()).uvTransform;
            *row++ = {uv[0].x, uv[1].x, uv[2].x, 0};
            *row++ = {uv[0].y, uv[1].y, uv[2].y, 0};
        }
    }
}

}  // namespace

NormalMapScene::NormalMapScene()
    : model(examples::makeCourtyard(assets::NormalMapY::Up)), lighting(examples::eveningLighting()),
      viewpoint(examples::perspectiveView(examples::courtyardCamera(), float{width} / height)),
      frame(describeFrame(lighting, viewpoint)) {
    packMeshes(*this);
    listTextures(*this);
    describeParts(*this);
}

}  // namespace tern::bench
