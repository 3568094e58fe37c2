// Mountains at dusk, drawn by the effect shaders/terrain.fx. One of its point lights is far enough off to be the sun,
// and the other is a lantern that drifts over an island.
#include "common/example.hpp"
#include "scenery/glow.hpp"
#include "scenery/images.hpp"
#include "scenery/sky.hpp"
#include "scenery/surfaces.hpp"
#include "terrain/lake.hpp"
#include "terrain/material.hpp"
#include "terrain_effect.tern.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <tern/assets/shapes.hpp>

#include <cmath>

namespace tern::examples {
namespace {

const Weather dusk{.toSun = glm::normalize(glm::vec3(-0.95F, 0.13F, 0.2F)),
                   .zenith = {0.012F, 0.05F, 0.17F},
                   .horizon = {0.3F, 0.28F, 0.42F},
                   .sunward = {2.6F, 1.0F, 0.35F},
                   .litCloud = {1.0F, 0.46F, 0.3F},
                   .shadedCloud = {0.1F, 0.1F, 0.2F}};

TerrainMaterial makeMaterial(const Device& device, const Landscape& landscape) {
    using enum assets::ImageContent;
    const auto colors = [&](const SurfaceMaps& maps) { return uploadWithMips(device, maps.colors, Color); };
    const SurfaceMaps crag = bakeSurface(Surface::Crag);
    return {
        .layers = {{{.colors = colors(bakeSurface(Surface::Meadow)), .tiling = 17, .bumpiness = 0.6F},
                    {.colors = colors(bakeSurface(Surface::Shingle)), .tiling = 60, .bumpiness = 0.4F, .gloss = 0.03F},
                    {.colors = colors(crag), .tiling = 11, .bumpiness = 1.1F, .gloss = 0.04F},
                    {.colors = colors(bakeSurface(Surface::Snow)), .tiling = 7, .bumpiness = 0.3F, .gloss = 0.25F}}},
        .weights = uploadWithMips(device, landscape.weights, Data),
        .shade = uploadWithMips(device, landscape.shade, Data),
        .detail = uploadWithMips(device, assets::convertImage(crag.normals, Format::RG8Unorm).value(), Normal),
        .detailTiling = 11,
    };
}

std::array<PointLight, 2> lightsAt(float time) {
    const glm::vec3 drift(std::cos(0.4F * time), 0.15F * std::sin(0.9F * time), std::sin(0.4F * time));
    return {{{.position = dusk.toSun * 1000.0F, .color = {4.2F, 1.85F, 0.65F}},
             {.position = glm::vec3(-7.4F, 1.95F, 25.8F) + 1.4F * drift,
              .color = {24, 12, 3.6F},
              .attenuation = {1, 0.2F, 0.9F}}}};
}

class Terrain final : public Example {
public:
    Usage usage() override { return {"terrain", "Draws mountains and a lake with an effect file."}; }

    void load() override {
        camera = {.target = {0, 2.6F, 0}, .distance = 44, .yaw = 0, .pitch = 0.045F, .fieldOfView = 0.64F};
        const Landscape landscape = makeLandscape(dusk.toSun);
        const assets::TerrainDesc desc{.size = glm::vec2(Landscape::size), .height = 1, .columns = 360, .rows = 360};
        ground_ = Shape(device, assets::makeTerrain(landscape.heights, desc).value(), terrainVertexLayout());
        material_ = makeMaterial(device, landscape);
        sky_ = Sky(device, dusk);
        lake_ = Lake(device, landscape);
    }

    void createPipelines(Shaders& shaders) override {
        effect_ = shaders.effect(terrain_effect::bundle);
        setMaterial(effect_, material_);
        effect_.set("Sky", sky_.cube()).value();
        effect_.set("SkyAmbient", {0.2, 0.33, 0.6}).value();
        effect_.set("GroundAmbient", {0.06, 0.06, 0.09}).value();
        effect_.set("HazeDensity", 0.0014).value();
        view_ = TerrainView(effect_);

        EffectPipelineDesc desc{.technique = "Land",
                                .vertexLayout = terrainVertexLayout(),
                                .colorFormats = {Stage::colorFormat},
                                .depthFormat = Stage::depthFormat,
                                .sampleCount = Stage::sampleCount};
        land_ = effect_.createPipeline(desc).value();
        desc.technique = "Reflection";
        reflection_ = effect_.createPipeline(desc).value();

        sky_.createPipeline(device, shaders);
        lake_.createPipeline(device, shaders);
        glow_ = Glow(device, shaders);
    }

    void resize(std::uint32_t width, std::uint32_t height) override {
        stage_ = Stage(device, width, height);
        lake_.resize(device, width, height);
    }

    void draw(CommandList& commands, const Frame& frame) override {
        const glm::mat4 projection = camera.projection(frame.aspect());
        const std::array<PointLight, 2> lights = lightsAt(frame.time);
        const auto drawLand = [&](RenderPass& pass, const EffectPipeline& technique, const glm::mat4& view,
                                  const glm::vec3& eye) {
            view_.set(effect_, projection * view, eye, lights);
            effect_.apply(pass, technique);
            ground_.draw(pass);
            sky_.draw(pass, projection, view, frame.time);
        };
        const auto drawLantern = [&](RenderPass& pass, const glm::mat4& view) {
            glow_.draw(pass, projection, view * glm::vec4(lights[1].position, 1), {1, 0.52F, 0.18F}, 1.5F);
        };

        const glm::vec3 flip(1, -1, 1);
        const glm::mat4 mirrored = glm::scale(camera.view(), flip);
        RenderPass pass = lake_.beginReflection(commands);
        drawLand(pass, reflection_, mirrored, camera.eye() * flip);
        drawLantern(pass, mirrored);
        pass.end();

        pass = stage_.begin(commands, frame.target);
        drawLand(pass, land_, camera.view(), camera.eye());
        lake_.draw(pass, projection * camera.view(), camera.eye(), frame.time);
        drawLantern(pass, camera.view());
    }

private:
    Shape ground_;
    TerrainMaterial material_;
    Effect effect_;
    TerrainView view_;
    EffectPipeline land_, reflection_;
    Sky sky_;
    Lake lake_;
    Glow glow_;
    Stage stage_;
};

}  // namespace
}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::Terrain>(), argc, argv);
}
