// One coarse scene under one point light, three times: lit per vertex, per pixel, and with normal maps.
// shaders/lighting.hlsl has the three models.
#include "common/example.hpp"
#include "lighting/vase.hpp"
#include "normal_mapped.tern.hpp"
#include "per_pixel.tern.hpp"
#include "per_vertex.tern.hpp"
#include "scenery/glow.hpp"
#include "scenery/images.hpp"
#include "scenery/stage.hpp"
#include "scenery/surfaces.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <tern/assets/shapes.hpp>

#include <cmath>

namespace tern::examples {
namespace {

// The three programs declare the same constants.
using per_pixel::Material;
using per_pixel::Scene;

const std::array<Bytes, 3> models{per_vertex::bundle, per_pixel::bundle, normal_mapped::bundle};
const std::vector<VertexAttribute> vertexLayout{{Semantic::Position, Format::RGB32Float},
                                                {Semantic::Normal, Format::RGB32Float},
                                                {Semantic::Tangent, Format::RGBA32Float},
                                                {Semantic::TexCoord, Format::RG32Float}};

struct Object {
    Shape shape;
    Material material;
    std::vector<Binding> maps;
    std::array<Bindings, models.size()> bindings{};  ///< For each model's program.
};

class Lighting final : public Example {
public:
    Usage usage() override {
        return {"lighting", "Lights one scene per vertex, per pixel and with normal maps, from left to right."};
    }

    void load() override {
        camera = {.target = {-0.06F, 1.0F, 0}, .distance = 5.2F, .yaw = -0.06F, .pitch = 0.2F, .fieldOfView = 0.56F};
        const glm::mat4 upright =
            glm::rotate(glm::translate(glm::mat4(1), {0, 3, -0.7F}), glm::radians(90.0F), {1, 0, 0});
        const auto blockerCount = static_cast<std::uint32_t>(vaseBlockers().size());

        add(makeVase(), Surface::GlazedVase,
            {.world = glm::mat4(1), .tiling = {2, 1}, .specularColor = glm::vec3(1.6F), .shininess = 90});
        add(assets::makePlane({.size = {12, 6}, .columns = 10, .rows = 5}).value(), Surface::Bricks,
            {.world = upright,
             .tiling = {6.5F, 3.25F},
             .specularColor = glm::vec3(0.05F),
             .shininess = 16,
             .blockerCount = blockerCount});
        add(assets::makePlane({.size = {12, 8}, .columns = 10, .rows = 7}).value(), Surface::Flagstones,
            {.world = glm::translate(glm::mat4(1), {0, 0, 3}),
             .tiling = {4.5F, 3},
             .specularColor = glm::vec3(0.45F),
             .shininess = 40,
             .blockerCount = blockerCount});
    }

    void createPipelines(Shaders& shaders) override {
        for (std::size_t model = 0; model < models.size(); ++model) {
            const Program program = shaders.program(models[model]);
            const PipelineDesc desc{
                .program = program, .vertexLayout = vertexLayout, .raster = {.cull = CullMode::Back}};
            pipelines_[model] = device.createPipeline(Stage::fit(desc)).value();
            for (Object& object : objects_) {
                object.bindings[model] = device.createBindings(program, object.maps).value();
            }
        }
        glow_ = Glow(device, shaders);
    }

    void resize(std::uint32_t width, std::uint32_t height) override { stage_ = Stage(device, width, height); }

    void draw(CommandList& commands, const Frame& frame) override {
        // Whole pixels, so that the three panels sample the scene at the same points.
        const std::uint32_t gap = frame.target.width() / 200;
        const auto width = static_cast<float>(std::max((frame.target.width() - 2 * gap + 2) / 3, 1U));
        const auto height = static_cast<float>(frame.target.height());
        const glm::mat4 projection = camera.projection(width / height);

        const float swing = 0.7F * frame.time;
        const glm::vec3 lamp(-0.66F * std::cos(swing), 0.72F + 0.35F * std::sin(1.7F * swing), 0.95F);
        const Scene scene{.viewProjection = projection * camera.view(),
                          .eye = camera.eye(),
                          .lightPosition = lamp,
                          .lightColor = {4.4F, 3.2F, 1.9F},
                          .attenuation = {1, 0.4F, 1.9F},
                          .skyAmbient = {0.04F, 0.1F, 0.24F},
                          .groundAmbient = {0.06F, 0.045F, 0.04F},
                          .blockers = vaseBlockers()};

        RenderPass pass = stage_.begin(commands, frame.target);
        for (std::size_t model = 0; model < models.size(); ++model) {
            const auto left = static_cast<float>(model) * (width + static_cast<float>(gap));
            pass.setViewport({.x = left, .width = width, .height = height});
            pass.setPipeline(pipelines_[model]);
            pass.setConstants(scene);
            for (const Object& object : objects_) {
                pass.setBindings(object.bindings[model]);
                pass.setConstants(object.material);
                object.shape.draw(pass);
            }
            glow_.draw(pass, projection, camera.view() * glm::vec4(lamp, 1), {1, 0.66F, 0.34F}, 0.42F);
        }
    }

private:
    void add(const assets::Mesh& mesh, Surface surface, const Material& material) {
        const SurfaceMaps maps = bakeSurface(surface, 512);
        objects_.push_back({Shape(device, mesh, vertexLayout),
                            material,
                            {{"colorMap", uploadWithMips(device, maps.colors, assets::ImageContent::Color)},
                             {"normalMap", uploadWithMips(device, maps.normals, assets::ImageContent::Normal)},
                             {"trilinear", device.createSampler().value()}}});
    }

    std::vector<Object> objects_;
    std::array<Pipeline, models.size()> pipelines_;
    Glow glow_;
    Stage stage_;
};

}  // namespace
}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::Lighting>(), argc, argv);
}
