#include "terrain/material.hpp"

#include <glm/matrix.hpp>

#include <string>

namespace tern::examples {

void setMaterial(Effect& effect, const TerrainMaterial& material) {
    const auto& layers = material.layers;
    const auto ofEachLayer = [&](float TerrainLayer::* member) {
        return glm::vec4(layers[0].*member, layers[1].*member, layers[2].*member, layers[3].*member);
    };
    for (std::size_t i = 0; i < layers.size(); ++i) {
        effect.set("LayerMaps[" + std::to_string(i) + "]", layers[i].colors).value();
    }
    effect.set("LayerTiling", ofEachLayer(&TerrainLayer::tiling)).value();
    effect.set("LayerBumpiness", ofEachLayer(&TerrainLayer::bumpiness)).value();
    effect.set("LayerGloss", ofEachLayer(&TerrainLayer::gloss)).value();
    effect.set("WeightMap", material.weights).value();
    effect.set("ShadeMap", material.shade).value();
    effect.set("DetailMap", material.detail).value();
    effect.set("DetailTiling", material.detailTiling).value();
    effect.set("Shininess", material.shininess).value();
}

TerrainView::TerrainView(const Effect& effect)
    : viewProjection_(effect.findParameterBySemantic("VIEWPROJECTION").value()),
      eye_(effect.findParameterBySemantic("CAMERAPOSITION").value()) {
    for (std::size_t i = 0; i < lights_.size(); ++i) {
        const std::string light = "Lights[" + std::to_string(i) + "].";
        lights_[i] = {effect.findParameter(light + "position").value(), effect.findParameter(light + "color").value(),
                      effect.findParameter(light + "attenuation").value()};
    }
}

void TerrainView::set(Effect& effect, const glm::mat4& viewProjection, const glm::vec3& eye,
                      const std::array<PointLight, 2>& lights) const {
    // The effect puts the vector on the left.
    effect.set(viewProjection_, glm::transpose(viewProjection)).value();
    effect.set(eye_, eye).value();
    for (std::size_t i = 0; i < lights.size(); ++i) {
        effect.set(lights_[i].position, lights[i].position).value();
        effect.set(lights_[i].color, lights[i].color).value();
        effect.set(lights_[i].attenuation, lights[i].attenuation).value();
    }
}

std::vector<VertexAttribute> terrainVertexLayout() {
    return {{Semantic::Position, Format::RGB32Float},
            {Semantic::Tangent, Format::RGB32Float},
            {Semantic::Binormal, Format::RGB32Float},
            {Semantic::Normal, Format::RGB32Float},
            {Semantic::TexCoord, Format::RG32Float}};
}

}  // namespace tern::examples
