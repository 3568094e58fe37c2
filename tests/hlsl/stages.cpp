#include "hlsl/bundles.hpp"
#include "hlsl/wine.hpp"
#include "support/gpu.hpp"

#include "parameters.tern.hpp"

namespace tern::test {
namespace {

class StageTest : public GpuTest {
public:
    /// Draws one triangle over 4 by 4 pixels, whose samples are averaged.
    [[nodiscard]] std::vector<Float4> draw(
        std::string_view name, std::uint32_t samples = 1,
        const std::function<void(RenderPass&)>& prepare = [](RenderPass&) {}) const {
        PipelineDesc desc{.program = device.createProgram(hlslBundle(name)).value(),
                          .colorTargets = {{Format::RGBA32Float}}};
        desc.topology =
            hasAny(desc.program.reflection().stages, ShaderStage::Hull) ? Topology::Patches : Topology::Triangles;
        desc.sampleCount = samples;
        const Texture result = makeTarget(4, 4, Format::RGBA32Float);
        const ColorAttachment target =
            samples == 1 ? ColorAttachment{result}
                         : ColorAttachment{.texture = makeTarget(4, 4, result.format(), samples), .resolve = result};
        render({.color = {target}}, [&](RenderPass& pass) {
            pass.setPipeline(device.createPipeline(desc).value());
            prepare(pass);
            pass.draw({3});
        });
        return read<Float4>(result);
    }
};

#define STAGE_TEST(...) TEST_CASE_METHOD(StageTest, __VA_ARGS__)

STAGE_TEST("a pixel shader links to a vertex shader by semantic") {
    CHECK(draw("link_pixel")[0] == Within({-8, 20, 7, 2}, 1e-4));
}

STAGE_TEST("a geometry shader links by semantic") {
    if (supports(device.features().geometryShaders, "geometry shaders")) {
        CHECK(draw("link_geometry")[0] == Within({-16, 20, 7, 2}, 1e-4));
    }
}

STAGE_TEST("tessellation links by semantic") {
    if (supports(device.features().tessellation && device.features().geometryShaders, "tessellation")) {
        CHECK(draw("link_tessellation")[0] == Within({-8, 200, 4, 2}, 1e-4));
        CHECK(draw("link_all")[0] == Within({-16, 200, 4, 2}, 1e-4));
    }
}

STAGE_TEST("derivatives survive a neighbour's discard") {
    // In pixels, x * x goes from 0.25 to 2.25 over the first quad, and from 6.25 to 12.25 over the second.
    const std::vector<Float4> pixels = draw("afterDiscard");
    CHECK(Float4{pixels[0][0], pixels[1][0], pixels[2][0], pixels[3][0]} == Within({2, 0, 6, 0}, 1e-4));
}

STAGE_TEST("an input is evaluated at other places in its pixel") {
    if (wineLacks(device, "the eval instructions")) {
        return;
    }
    // Sample 1 of four is 2/16 above the centre. The centroid may be anywhere in the covered part of the pixel.
    const Float4 pixel = draw("evaluated", 4)[5];
    CHECK(std::array{pixel[0], pixel[1], pixel[3]} == Within({1.75, 1, 1.375}, 1e-3));
    CHECK(pixel[2] == Within({1.5}, 0.5));
}

STAGE_TEST("each sample has its index, and the position of its pixel") {
    CHECK(draw("perSample", 4)[6] == Within({2.5, 1.5, 1.5, 0}, 1e-4));
}

// llvmpipe's input mask lacks some covered samples, so the shader looks at the first alone.
STAGE_TEST("coverage is read and written", "[wine-vulkan]") {
    CHECK(draw("covered", 4)[0][0] == 8.0F / 4);
}

STAGE_TEST("uniform parameters are a constant buffer, whose generated struct keeps the defaults") {
    const auto pixels =
        draw("parameters", 1, [](RenderPass& pass) { pass.setConstants(parameters::Params{.scale = 4}); });
    CHECK(pixels[0] == Float4{4, 5, 6, 0});
}

}  // namespace
}  // namespace tern::test
