#include "scenery/sky.hpp"

#include "backdrop.tern.hpp"
#include "scenery/images.hpp"
#include "scenery/stage.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

namespace tern::examples {

Sky::Sky(const Device& device, const Weather& weather)
    : weather_(weather), cube_(device.createTexture(paintClearSky(weather).textureDesc("sky")).value()),
      clouds_(uploadWithMips(device, paintClouds(), assets::ImageContent::Data)) {}

void Sky::createPipeline(const Device& device, Shaders& shaders) {
    const PipelineDesc desc{.program = shaders.program(backdrop::bundle),
                            .depth = {.compare = CompareOp::LessEqual, .write = false},
                            .name = "sky"};
    pipeline_ = device.createPipeline(Stage::fit(desc)).value();
    const Sampler trilinear = device.createSampler().value();
    bindings_ =
        device.createBindings(desc.program, {{"sky", cube_}, {"clouds", clouds_}, {"trilinear", trilinear}}).value();
}

void Sky::draw(RenderPass& pass, const glm::mat4& projection, const glm::mat4& view, float time) const {
    pass.setPipeline(pipeline_);
    pass.setBindings(bindings_);
    pass.setConstants(backdrop::Backdrop{.worldFromView = glm::transpose(glm::mat3(view)),
                                         .halfView = {1 / projection[0][0], 1 / projection[1][1]},
                                         .drift = time * 0.002F,
                                         .toSun = weather_.toSun,
                                         .litCloud = weather_.litCloud,
                                         .shadedCloud = weather_.shadedCloud,
                                         .ridges = weather_.ridges});
    pass.draw({.vertexCount = 3});
}

}  // namespace tern::examples
