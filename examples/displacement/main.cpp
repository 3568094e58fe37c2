// A cobbled hilltop, drawn from one height map in five ways. shaders/displacement.hlsl has all five.
#include "common/example.hpp"
#include "mode_normal.tern.hpp"
#include "mode_parallax.tern.hpp"
#include "mode_relief.tern.hpp"
#include "mode_tessellation.tern.hpp"
#include "mode_vertex.tern.hpp"
#include "scenery/images.hpp"
#include "scenery/sky.hpp"
#include "scenery/stage.hpp"
#include "scenery/surfaces.hpp"

#include <glm/geometric.hpp>
#include <tern/assets/shapes.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace tern::examples {
namespace {

// The five programs declare the same constants.
using mode_normal::Ground;
using mode_normal::Scene;

struct Mode {
    std::string name;
    Bytes bundle;
    std::uint32_t cells;  ///< Along each side of the mesh.
    Topology topology = Topology::Triangles;
};

const std::array<Mode, 5> modes{{
    {"normal", mode_normal::bundle, 32},
    {"parallax", mode_parallax::bundle, 32},
    {"relief", mode_relief::bundle, 32},
    {"vertex", mode_vertex::bundle, 320},
    {"tessellation", mode_tessellation::bundle, 32, Topology::Patches},
}};

const std::vector<VertexAttribute> vertexLayout{{Semantic::Position, Format::RGB32Float},
                                                {Semantic::Normal, Format::RGB32Float},
                                                {Semantic::Tangent, Format::RGBA32Float},
                                                {Semantic::TexCoord, Format::RG32Float}};

// In metres.
constexpr float hillSize = 10;
constexpr float tileSize = 2;

// Mesa's software drivers garble a draw that is tessellated into over 65,536 vertices. One patch makes up to 3,072.
constexpr std::uint32_t patchesPerDraw = 20;

const Weather morning{.toSun = glm::normalize(glm::vec3(-0.66F, 0.3F, -0.7F)),
                      .zenith = {0.02F, 0.1F, 0.26F},
                      .horizon = {0.17F, 0.24F, 0.38F},
                      .sunward = {1.5F, 0.66F, 0.24F},
                      .litCloud = {1.3F, 0.66F, 0.36F},
                      .shadedCloud = {0.17F, 0.15F, 0.22F},
                      .ridges = 1};

/// Its top is at the origin. Against the sky, its outline shows which modes really move the surface.
assets::Mesh makeHill(std::uint32_t cells) {
    constexpr glm::vec2 curvature(0.05F, 0.08F);
    assets::Mesh mesh = assets::makePlane({glm::vec2(hillSize), cells, cells}).value();
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const glm::vec2 place(mesh.positions[i].x, mesh.positions[i].z);
        const glm::vec2 slope = -curvature * place;
        mesh.positions[i].y = glm::dot(slope, place) / 2;
        mesh.normals[i] = glm::normalize(glm::vec3(-slope.x, 1, -slope.y));
        mesh.tangents[i] = {glm::normalize(glm::vec3(1, slope.x, 0)), 1};
        mesh.uvs[i] = place / tileSize;
    }
    return mesh;
}

class Displacement final : public Example {
public:
    Usage usage() override {
        std::vector<std::string> names(modes.size());
        std::ranges::transform(modes, names.begin(), &Mode::name);
        return {"displacement",
                "Draws cobbles from a height map. M shows the next mode, and W turns the wireframe on and off.",
                {{"--mode", "How the height map shapes the surface", &modeName_, names},
                 {"--wireframe", "Draw only the edges of the triangles", &wireframe_}}};
    }

    void load() override {
        mode_ = static_cast<std::size_t>(std::ranges::find(modes, modeName_, &Mode::name) - modes.begin());
        if (!canDraw(modes[mode_])) {
            throw std::runtime_error("--mode tessellation needs hull and domain shaders, which " +
                                     device.adapter().name + " lacks; --mode vertex moves the surface without them");
        }
        camera = {.target = {0, -0.35F, 1.2F}, .distance = 2.9F, .yaw = 0.12F, .pitch = 0.17F, .fieldOfView = 0.72F};
        sky_ = Sky(device, morning);

        const SurfaceMaps maps = bakeSurface(Surface::Cobbles);
        ground_ = {.depth = maps.heightScale * tileSize,
                   .tileSize = tileSize,
                   .texelSize = tileSize / static_cast<float>(maps.heights.width),
                   .edgeAngle = 0.007F};
        // Eight bits would show as terraces, and not every device filters 32.
        const assets::Image heights = assets::convertImage(maps.heights, Format::R16Float).value();
        using enum assets::ImageContent;
        resources_ = {{"heightMap", uploadWithMips(device, heights, Data)},
                      {"colorMap", uploadWithMips(device, maps.colors, Color)},
                      {"normalMap", uploadWithMips(device, maps.normals, Normal)},
                      {"termsMap", uploadWithMips(device, maps.terms, Data)},
                      {"sky", sky_.cube()},
                      {"trilinear", device.createSampler().value()}};
    }

    void createPipelines(Shaders& shaders) override {
        shaders_ = &shaders;
        sky_.createPipeline(device, shaders);
        prepareMode();
    }

    void resize(std::uint32_t width, std::uint32_t height) override { stage_ = Stage(device, width, height); }

    void onKey(char key) override {
        if (key == 'm') {
            do {
                mode_ = (mode_ + 1) % modes.size();
            } while (!canDraw(modes[mode_]));
            prepareMode();
        } else if (key == 'w' && device.features().wireframe) {
            wireframe_ = !wireframe_;
            prepareMode();
        }
    }

    void draw(CommandList& commands, const Frame& frame) override {
        // Parallax is best seen from a moving eye.
        OrbitCamera swaying = camera;
        swaying.yaw += 0.25F * std::sin(0.3F * frame.time);
        const glm::mat4 projection = swaying.projection(frame.aspect());

        RenderPass pass = stage_.begin(commands, frame.target);
        pass.setPipeline(pipeline_);
        pass.setBindings(bindings_);
        pass.setConstants(ground_);
        pass.setConstants(Scene{.viewProjection = projection * swaying.view(),
                                .eye = swaying.eye(),
                                .pixelAngle = camera.fieldOfView / static_cast<float>(frame.target.height()),
                                .toSun = morning.toSun,
                                .sunColor = {6.0F, 3.6F, 1.7F},
                                .skyAmbient = {0.26F, 0.36F, 0.56F},
                                .groundAmbient = {0.22F, 0.15F, 0.09F},
                                .hazeDensity = 0.025F});
        hill_.draw(pass, modes[mode_].topology == Topology::Patches ? patchesPerDraw : 0);
        sky_.draw(pass, projection, swaying.view(), frame.time);
    }

private:
    [[nodiscard]] bool canDraw(const Mode& mode) const {
        return mode.topology != Topology::Patches || device.features().tessellation;
    }

    void prepareMode() {
        const Mode& mode = modes[mode_];
        const PipelineDesc desc{.program = shaders_->program(mode.bundle),
                                .vertexLayout = vertexLayout,
                                .topology = mode.topology,
                                .raster = {.cull = CullMode::Back, .wireframe = wireframe_},
                                .name = mode.name};
        pipeline_ = device.createPipeline(Stage::fit(desc)).value();
        bindings_ = device.createBindings(desc.program, resources_).value();
        hill_ = Shape(device, makeHill(mode.cells), vertexLayout);
        ground_.vertexSpacing = hillSize / static_cast<float>(mode.cells);
    }

    std::string modeName_ = "relief";
    bool wireframe_ = false;

    std::size_t mode_ = 0;
    Shaders* shaders_ = nullptr;
    Ground ground_;
    std::vector<Binding> resources_;
    Shape hill_;
    Pipeline pipeline_;
    Bindings bindings_;
    Sky sky_;
    Stage stage_;
};

}  // namespace
}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::Displacement>(), argc, argv);
}
