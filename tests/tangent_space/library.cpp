#include "tangent_space/drawing.hpp"

#include "library.tern.hpp"

namespace tern::test {
namespace {

GPU_TEST("The HLSL library gives the values of its formulas", "[tangent space]") {
    const std::vector<Rgba> faces = Sketch{"RGBCMY"}.pixels();
    const Texture cube =
        device.createTexture({.type = TextureType::TextureCube, .width = 1, .height = 1, .data = faces}).value();
    const Program program = device.createProgram(library::bundle).value();
    const Pipeline pipeline =
        device.createPipeline({.program = program, .colorTargets = {{Format::RGBA32Float}}}).value();
    const Bindings bindings =
        device.createBindings(program, {{"environment", cube}, {"trilinear", device.createSampler().value()}}).value();

    const std::vector<std::pair<const char*, glm::vec3>> expected{
        {"a frame is made orthogonal", {1, 0, 0}},
        {"a tangent along the normal is replaced", {1, 0, 0}},
        {"a binormal gives the sign", {0, -1, 0}},
        {"a tiny, flattening transform", {0, 0, 1}},
        {"encoding sRGB", {0.01292, 0.73536, 1}},
        {"decoding sRGB", {0.001548, 0.21404, 1}},
        {"ambient light at the horizon", {0.6, 0.3, 0}},
        // The specular term is (0.04 + 0.96 * 0.2^5) * 9 / 8.
        {"diffuse light", glm::vec3(1.04535, 0.54535, 0.04535) * 0.8F},
        // A roughness of 0.5 is a power of 30.
        {"a metal's highlight", {4.75, 2.375, 0}},
        {"a light behind", {0, 0, 0}},
        {"a mirror at 45 degrees shows +X", {1, 0, 0}},
        {"fog", {0.36788, 0.63212, 0}},
    };
    const Texture target = makeTarget(static_cast<std::uint32_t>(expected.size()), 1, Format::RGBA32Float);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline);
        pass.setBindings(bindings);
        pass.draw({.vertexCount = 3});
    });
    const std::vector<glm::vec4> results = read<glm::vec4>(target);
    for (std::size_t i = 0; i < expected.size(); ++i) {
        INFO(expected[i].first);
        CHECK(glm::vec3(results[i]) == Near(expected[i].second).within(0.002F));
    }
}

}  // namespace
}  // namespace tern::test
