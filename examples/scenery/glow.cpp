#include "scenery/glow.hpp"

#include "glow.tern.hpp"
#include "scenery/stage.hpp"

namespace tern::examples {

Glow::Glow(const Device& device, Shaders& shaders) {
    const PipelineDesc desc{.program = shaders.program(glow::bundle),
                            .topology = Topology::TriangleStrip,
                            .colorTargets = {{.blend = additiveBlend}},
                            .depth = {.write = false},
                            .name = "glow"};
    pipeline_ = device.createPipeline(Stage::fit(desc)).value();
}

void Glow::draw(RenderPass& pass, const glm::mat4& projection, const glm::vec3& inView, const glm::vec3& color,
                float radius) const {
    pass.setPipeline(pipeline_);
    pass.setConstants(glow::Glow{.projection = projection, .center = inView, .radius = radius, .color = color});
    pass.draw({.vertexCount = 4});
}

}  // namespace tern::examples
