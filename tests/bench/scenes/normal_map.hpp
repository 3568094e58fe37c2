#pragma once

#include "common/viewpoint.hpp"
#include "normal_map/lighting.hpp"

#include <tern/assets/model.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace tern::bench {

/// The bundled scene of examples/normal_map at time 0: a shadow pass, then a multisampled lit pass with the sky.
struct NormalMapScene {
    static constexpr std::uint32_t width = 640;
    static constexpr std::uint32_t height = 360;
    static constexpr std::uint32_t sampleCount = 4;
    static constexpr std::uint32_t shadowSize = 2048;
    static constexpr float shadowSlopeBias = 1.5F;
    static constexpr std::uint32_t slotCount = 6;

    NormalMapScene();

    assets::Model model;
    examples::Lighting lighting;
    examples::Viewpoint viewpoint;

    // The rest is the same scene, laid out for the hand-written renderers.

    static constexpr TextureDesc shadowMap{.format = Format::D32Float,
                                           .width = shadowSize,
                                           .height = shadowSize,
                                           .usage = TextureUsage::RenderTarget | TextureUsage::ShaderRead};

    static constexpr TextureDesc litTarget(Format format) {
        return {.format = format,
                .width = width,
                .height = height,
                .sampleCount = sampleCount,
                .usage = TextureUsage::RenderTarget};
    }

    struct Vertex {
        glm::vec3 position;
        glm::vec3 normal;
        glm::vec4 tangent;
        glm::vec2 uv;
        glm::vec2 secondUv;
        std::array<std::uint16_t, 4> color;
    };

    struct Mesh {
        std::uint32_t indexCount;
        std::uint32_t firstIndex;
        std::int32_t baseVertex;
    };

    struct Draw {
        Mesh mesh;
        std::uint32_t constantsOffset;
        std::uint32_t material;
        bool changesMaterial;
    };

    struct Slot {
        std::uint32_t texture;
        bool clamps;
    };

    struct PerFrame {
        glm::mat4 viewProjection;
        glm::mat4 inverseViewProjection;
        glm::mat4 shadowProjection;
        glm::vec4 eye;
        std::array<glm::vec4, 3> toLight;
        std::array<glm::vec4, 3> lightColor;
        glm::vec3 skyAmbient;
        float fogStart;
        glm::vec3 groundAmbient;
        float fogDensity;
        float roughestMip;
        float shadowTexel;
        float shadowOffset;
        std::uint32_t shownVector;
    };

    /// Aligned as every API wants a bound range to be.
    struct alignas(256) PerPart {
        glm::mat4 world;
        glm::vec4 baseColor;
        glm::vec3 emissive;
        float alphaCutoff;
        float metallic;
        float roughness;
        float normalScale;
        float occlusionStrength;
        glm::uvec4 switches;  ///< All are off in this scene.
        std::array<glm::vec4, std::size_t{slotCount} * 2> uvRows;
    };

    std::vector<Vertex> vertices;  ///< Of all meshes, as are `indices`.
    std::vector<std::uint32_t> indices;
    std::vector<Mesh> meshes;
    std::vector<TextureDesc> textures;
    std::vector<std::array<Slot, slotCount>> materials;
    PerFrame frame{};
    std::vector<PerPart> parts;
    std::vector<Draw> draws;
};

}  // namespace tern::bench
