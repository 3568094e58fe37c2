#pragma once

#include <tern/effect.hpp>

#include <glm/mat4x4.hpp>

#include <array>

// What a program tells shaders/terrain.fx. Like `Result::value()`, these fail by throwing.
namespace tern::examples {

struct TerrainLayer {
    Texture colors{};
    float tiling = 1;     ///< Repeats across the terrain.
    float bumpiness = 1;  ///< Scales the detail map's slopes.
    float gloss = 0;
};

struct TerrainMaterial {
    std::array<TerrainLayer, 4> layers{};
    Texture weights{};  ///< A layer in each channel.
    Texture shade{};    ///< How much of the first light arrives, and how much of the sky's.
    Texture detail{};   ///< A normal map of two channels.
    float detailTiling = 1;
    float shininess = 24;
};

struct PointLight {
    glm::vec3 position{0};
    glm::vec3 color{0};
    glm::vec3 attenuation{1, 0, 0};  ///< Constant, linear and quadratic.
};

/// For what is set once, names are the simplest way.
void setMaterial(Effect& effect, const TerrainMaterial& material);

/// For what changes in every frame, handles are found once.
class TerrainView {
public:
    TerrainView() = default;
    explicit TerrainView(const Effect& effect);

    void set(Effect& effect, const glm::mat4& viewProjection, const glm::vec3& eye,
             const std::array<PointLight, 2>& lights) const;

private:
    struct LightHandles {
        EffectParameterRef position, color, attenuation;
    };

    EffectParameterRef viewProjection_;
    EffectParameterRef eye_;
    std::array<LightHandles, 2> lights_;
};

/// With the three vectors of the tangent frame.
std::vector<VertexAttribute> terrainVertexLayout();

}  // namespace tern::examples
