#include "terrain/lake.hpp"

#include "lake.tern.hpp"
#include "scenery/images.hpp"
#include "scenery/noise.hpp"

#include <tern/assets/shapes.hpp>

namespace tern::examples {
namespace {

const std::vector<VertexAttribute> surfaceLayout{{Semantic::Position, Format::RGB32Float}};

}  // namespace

Lake::Lake(const Device& device, const Landscape& landscape)
    : surface_(device, assets::makePlane({glm::vec2(10 * Landscape::size), 100, 100}).value(), surfaceLayout) {
    const assets::Image heights = assets::convertImage(landscape.heights, Format::R16Float).value();
    heights_ = device.createTexture(heights.textureDesc("lake bed")).value();
    const assets::Image ripples = paintImage(128, Format::RG16Float, [](glm::vec2 uv) {
        return glm::vec4(noise(uv, {12, 16}, 2, 700), noise(uv, {12, 16}, 2, 705), 0, 0);
    });
    ripples_ = uploadWithMips(device, ripples, assets::ImageContent::Data);
}

void Lake::createPipeline(const Device& device, Shaders& shaders) {
    program_ = shaders.program(lake::bundle);
    const PipelineDesc desc{.program = program_,
                            .vertexLayout = surfaceLayout,
                            .colorTargets = {{.blend = premultipliedBlend}},
                            .name = "lake"};
    pipeline_ = device.createPipeline(Stage::fit(desc)).value();
}

void Lake::resize(const Device& device, std::uint32_t width, std::uint32_t height) {
    // The ripples hide that the reflection is half the size.
    const TextureDesc desc{.format = Stage::colorFormat,
                           .width = (width + 1) / 2,
                           .height = (height + 1) / 2,
                           .usage = TextureUsage::RenderTarget | TextureUsage::ShaderRead,
                           .name = "reflection"};
    mirror_ = Stage(device, desc.width, desc.height);
    reflection_ = device.createTexture(desc).value();
    const SamplerDesc clamping{.addressU = AddressMode::Clamp, .addressV = AddressMode::Clamp};
    const std::vector<Binding> resources{{"mirrored", reflection_},
                                         {"heightMap", heights_},
                                         {"rippleMap", ripples_},
                                         {"once", device.createSampler(clamping).value()},
                                         {"tiled", device.createSampler().value()}};
    bindings_ = device.createBindings(program_, resources).value();
}

RenderPass Lake::beginReflection(CommandList& commands) const {
    return mirror_.begin(commands, reflection_);
}

void Lake::draw(RenderPass& pass, const glm::mat4& viewProjection, const glm::vec3& eye, float time) const {
    pass.setPipeline(pipeline_);
    pass.setBindings(bindings_);
    pass.setConstants(lake::Lake{.viewProjection = viewProjection,
                                 .eye = eye,
                                 .time = time,
                                 .deepColor = {0.004F, 0.028F, 0.04F},
                                 .terrainSize = Landscape::size});
    surface_.draw(pass);
}

}  // namespace tern::examples
