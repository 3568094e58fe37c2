#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

// Top left, top right, bottom left, bottom right: u runs right and v down.
const Vertices quadPatch{{{-1, 1, 0, 1}}, {{1, 1, 0, 1}}, {{-1, -1, 0, 1}}, {{1, -1, 0, 1}, blue}};

// Clockwise, and covers the viewport.
const Vertices trianglePatch{{{-1, 1, 0, 1}}, {{3, 1, 0, 1}}, {{-1, -3, 0, 1}}};

class TessellationTest : public ConformanceTest {
public:
    // Clockwise triangles are the front.
    std::vector<Float4> tessellate(const std::string& name, const Vertices& patch, CullMode cull, float factor = 3) {
        const Texture target = makeTarget(2, 2, Format::RGBA32Float);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, {.topology = Topology::Patches,
                                             .raster = {cull, Winding::Clockwise},
                                             .colorTargets = {{Format::RGBA32Float}}}));
            pass.setConstants("Tessellation", Bytes::of(factor));
            drawVertices(pass, patch);
        });
        return read<Float4>(target);
    }
};

}  // namespace

TEST_CASE_METHOD(TessellationTest, "Tessellation keeps Direct3D's domain and winding", "[contract]") {
    if (!supports(device.features().tessellation, "tessellation")) {
        return;
    }
    const std::vector<Float4> nothing(4);

    // Vertices snap to 1/256 of a pixel, which moves the interpolated domain location a little.
    const Within uv({0.25, 0.25, 1, 1, 0.75, 0.25, 1, 1, 0.25, 0.75, 1, 1, 0.75, 0.75, 1, 1}, 0.004);
    CHECK(tessellate("quadClockwise", quadPatch, CullMode::Back) == uv);
    CHECK(tessellate("quadClockwise", quadPatch, CullMode::Front) == nothing);
    CHECK(tessellate("quadCounterClockwise", quadPatch, CullMode::Front) == uv);
    CHECK(tessellate("quadCounterClockwise", quadPatch, CullMode::Back) == nothing);

    const Within uvw({0.75, 0.125, 0.125, 1, 0.5, 0.375, 0.125, 1, 0.5, 0.125, 0.375, 1, 0.25, 0.375, 0.375, 1}, 0.004);
    CHECK(tessellate("triangleClockwise", trianglePatch, CullMode::Back) == uvw);
    CHECK(tessellate("triangleClockwise", trianglePatch, CullMode::Front) == nothing);
    CHECK(tessellate("triangleCounterClockwise", trianglePatch, CullMode::Front) == uvw);
    CHECK(tessellate("triangleCounterClockwise", trianglePatch, CullMode::Back) == nothing);

    CHECK(tessellate("quadClockwise", quadPatch, CullMode::None, 0) == nothing);
}

CONFORMANCE_TEST("A geometry shader keeps Direct3D's axes, winding and vertex order", "[pipeline]") {
    if (!supports(device.features().geometryShaders, "geometry shaders")) {
        return;
    }
    const Vertices points{{{-1, 1, 0, 1}, red}, {{0, 0, 0, 1}, green}};
    const auto grown = [&](CullMode cull) {
        return drawn(2, 2, pipeline("grow", {.topology = Topology::Points, .raster = {cull, Winding::Clockwise}}),
                     points);
    };
    CHECK(grown(CullMode::Back) == Sketch{"R.", ".G"});
    CHECK(grown(CullMode::Front) == Sketch{"..", ".."});

    const Vertices triangle{{{-1, 1, 0, 1}, red}, {{3, 1, 0, 1}, green}, {{-1, -3, 0, 1}, blue}};
    CHECK(drawn(2, 1, pipeline("lastColor"), triangle) == Sketch{"BB"});
}

}  // namespace tern::test
