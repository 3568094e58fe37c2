#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

const Sketch corners{"RG", "BW"};

// Covers the viewport, with a depth that runs from its left edge to its right.
Vertices depthRamp(float left, float right) {
    Vertices vertices = quad({}, red);
    for (Vertex& vertex : vertices) {
        vertex.position[2] = vertex.position[0] < 0 ? left : right;
    }
    return vertices;
}

Vertices withW(Vertices vertices, float w) {
    for (Vertex& vertex : vertices) {
        for (float& component : vertex.position) {
            component *= w;
        }
    }
    return vertices;
}

class DepthTest : public ConformanceTest {
public:
    template <class T = float>
    std::vector<T> depthsOf(const Vertices& vertices, const PipelineDesc& desc,
                            const Viewport& viewport = {0, 0, 4, 1}) {
        const Texture depth = makeTarget(4, 1, desc.depth.format);
        render({.color = {{makeTarget(4, 1)}}, .depth = {depth}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("smoothColor", desc));
            pass.setViewport(viewport);
            drawVertices(pass, vertices);
        });
        return read<T>(depth);
    }
};

}  // namespace

CONFORMANCE_TEST("Clip +Y is up and row 0 is the top", "[contract]") {
    const Texture rendered = makeTarget(2, 2);
    drawTo(rendered, pipeline("smoothColor"), fourCorners());

    for (const Texture& source : {upload(corners), rendered}) {
        CHECK(sketch(source) == corners);
        CHECK(read(source, {.y = 1, .height = 1}) == Sketch{"BW"}.pixels());
        for (const char* copier : {"copyByUv", "copyByPosition"}) {
            Texture last = source;
            for (int copies = 1; copies <= 2; ++copies) {
                CAPTURE(copier, copies);
                const Texture copy = makeTarget(2, 2);
                render(copy, [&](RenderPass& pass) {
                    pass.setPipeline(pipeline(copier));
                    pass.setBindings(bind(copier, {{"image", last}, {"state", makeSampler(nearest)}}));
                    pass.draw({3});
                });
                CHECK(sketch(copy) == corners);
                last = copy;
            }
        }
    }
}

TEST_CASE_METHOD(DepthTest, "Clip depth runs from 0 to 1", "[contract]") {
    const PipelineDesc always{.depth = {Format::D32Float, CompareOp::Always}};
    CHECK(depthsOf(quad({}, red, 0.25F), always) == Floats(4, 0.25F));
    CHECK(depthsOf(withW(quad({}, red, 0.25F), 2), always) == Floats(4, 0.25F));
    CHECK(depthsOf(quad({}, red, 0.25F), always, {0, 0, 4, 1, 0.5F, 1}) == Floats(4, 0.625F));

    const Pipeline plain = pipeline("smoothColor");
    CHECK(drawn(1, 1, plain, quad({}, red, -0.25F)) == Sketch{"."});
    CHECK(drawn(1, 1, plain, quad({}, red, 0)) == Sketch{"R"});
    CHECK(drawn(1, 1, plain, quad({}, red, 1)) == Sketch{"R"});
    CHECK(drawn(1, 1, plain, quad({}, red, 1.25F)) == Sketch{"."});
    CHECK(drawn(6, 1, plain, depthRamp(-1, 2)) == Sketch{"..RR.."});
}

TEST_CASE_METHOD(DepthTest, "Depth clamp keeps what would be clipped", "[pipeline]") {
    if (!supports(device.features().depthClamp, "depth clamp")) {
        return;
    }
    const PipelineDesc clamped{.raster = {.depthClamp = true}, .depth = {Format::D32Float, CompareOp::Always}};
    CHECK(depthsOf(depthRamp(-0.5F, 1.5F), clamped, {0, 0, 4, 1, 0.25F, 0.75F}) ==
          Within({0.25, 0.375, 0.625, 0.75}, 1e-6));
}

CONFORMANCE_TEST("Winding is judged as seen on screen", "[contract]") {
    const auto faces = [&](Winding front, CullMode cull) {
        return drawn(2, 1, pipeline("facing", {.raster = {cull, front}}), bothWindings());
    };
    // Green is a front face, and red a back face.
    CHECK(faces(Winding::CounterClockwise, CullMode::None) == Sketch{"GR"});
    CHECK(faces(Winding::CounterClockwise, CullMode::Back) == Sketch{"G."});
    CHECK(faces(Winding::CounterClockwise, CullMode::Front) == Sketch{".R"});
    CHECK(faces(Winding::Clockwise, CullMode::None) == Sketch{"RG"});
    CHECK(faces(Winding::Clockwise, CullMode::Back) == Sketch{".G"});
    CHECK(faces(Winding::Clockwise, CullMode::Front) == Sketch{"R."});
}

CONFORMANCE_TEST("Viewport and scissor start at the top left", "[contract]") {
    const auto picture = [&](std::uint32_t width, std::uint32_t height, const Viewport& view, const Scissor& scissor) {
        const Texture target = makeTarget(width, height);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("smoothColor"));
            pass.setViewport(view);
            pass.setScissor(scissor);
            drawVertices(pass, fourCorners());
        });
        return sketch(target);
    };
    const char* blank = "................";
    CHECK(picture(16, 8, {2, 1, 8, 4}, {3, 2, 2, 1}) ==
          Sketch{blank, blank, "...RR...........", blank, blank, blank, blank, blank});
    CHECK(picture(4, 4, {1, 0, 2, 2}, {0, 0, 4, 4}) == Sketch{".RG.", ".BW.", "....", "...."});
    CHECK(picture(4, 2, {-1, -1, 4, 4}, {0, 0, 4, 2}) == Sketch{"RGG.", "BWW."});
    CHECK(picture(2, 2, {0, 0, 2, 2}, {-5, -5, 6, 100}) == Sketch{"R.", "B."});
    CHECK(picture(2, 2, {0, 0, 2, 2}, {1, 1, 0xffffffff, 0xffffffff}) == Sketch{"..", ".W"});
    CHECK(picture(2, 2, {0, 0, 2, 2}, {0, 0, 0, 0}) == Sketch{"..", ".."});
    CHECK(picture(2, 2, {0, 0, 2, 2}, {7, 7, 2, 2}) == Sketch{"..", ".."});
}

CONFORMANCE_TEST("A pixel centre on a top or left edge is covered", "[contract]") {
    CHECK(drawn(4, 4, pipeline("smoothColor"), quad({-0.75F, 0.75F, 0.25F, -0.25F}, red)) ==
          Sketch{"RR..", "RR..", "....", "...."});
}

CONFORMANCE_TEST("SV_Position holds the pixel's centre and depth", "[contract]") {
    const Texture target = makeTarget(2, 3, Format::RGBA32Float);
    drawTo(target, pipeline("pixelPosition", {.colorTargets = {{Format::RGBA32Float}}}), quad({}, red, 0.25F));
    const std::vector<Float4> positions = read<Float4>(target);
    CHECK(positions.front() == Within({0.5, 0.5, 0.25, 1}, 1e-6));
    CHECK(positions.back() == Within({1.5, 2.5, 0.25, 1}, 1e-6));
}

// Wine's default renderer gives 1/w.
CONFORMANCE_TEST("SV_Position.w is the clip w", "[contract][wine-vulkan]") {
    const Texture target = makeTarget(1, 1, Format::RGBA32Float);
    drawTo(target, pipeline("pixelPosition", {.colorTargets = {{Format::RGBA32Float}}}), withW(quad({}, red, 0.5F), 2));
    CHECK(read<Float4>(target) == Within({0.5, 0.5, 0.5, 2}, 1e-5));
}

CONFORMANCE_TEST("ddy is positive downward", "[contract]") {
    Vertices vertices = quad({}, red);
    for (Vertex& vertex : vertices) {
        vertex.color = {(1 + vertex.position[0]) / 2, (1 - vertex.position[1]) / 2, 0, 0};
    }
    const Texture target = makeTarget(4, 8, Format::RGBA32Float);
    drawTo(target, pipeline("derivatives", {.colorTargets = {{Format::RGBA32Float}}}), vertices);
    for (const Float4& pixel : read<Float4>(target)) {
        REQUIRE(pixel == Within({0.25, 0.125, 0.125, 1}, 1e-5));
    }
}

CONFORMANCE_TEST("Values are corrected for perspective unless they are noperspective", "[contract]") {
    Vertices vertices = quad({}, {});
    for (Vertex& vertex : vertices) {
        if (vertex.position[0] > 0) {
            vertex = withW({{vertex.position, red}}, 3)[0];
        }
    }
    const Texture target = makeTarget(1, 1, Format::RGBA32Float);
    drawTo(target, pipeline("modes", {.colorTargets = {{Format::RGBA32Float}}}), vertices);
    // Halfway from 0 at w = 1 to 1 at w = 3: (1/6) / (1/2 + 1/6).
    CHECK(read<Float4>(target) == Within({0.25, 0.5, 0, 0}, 1e-4));
}

CONFORMANCE_TEST("SV_ClipDistance clips where it is negative", "[contract]") {
    CHECK(drawn(2, 2, pipeline("clipped"), quad({}, red)) == Sketch{"RR", ".."});
    CHECK(drawn(2, 2, pipeline("smoothColor"), quad({}, red)) == Sketch{"RR", "RR"});
}

CONFORMANCE_TEST("Flat values come from the first vertex", "[contract]") {
    const auto flat = [&](Topology topology) { return pipeline("flatColor", {.topology = topology}); };
    const Vertices large{{{-1, 1, 0, 1}, red}, {{3, 1, 0, 1}, green}, {{-1, -3, 0, 1}, blue}};
    CHECK(drawn(2, 2, flat(Topology::Triangles), large) == Sketch{"RR", "RR"});

    const Vertices strip{{{-1, 1, 0, 1}, red}, {{-1, -1, 0, 1}, green}, {{1, 1, 0, 1}, blue}, {{1, -1, 0, 1}, white}};
    CHECK(drawn(2, 1, flat(Topology::TriangleStrip), strip) == Sketch{"RG"});

    const Vertices line{{{-1, 0, 0, 1}, red}, {{0, 0, 0, 1}, green}, {{1, 0, 0, 1}, blue}};
    const Texture target = makeTarget(6, 1);
    drawTo(target, flat(Topology::LineStrip), line);
    CHECK(read(target)[1] == Sketch::colorOf('R'));
    CHECK(read(target)[4] == Sketch::colorOf('G'));
}

TEST_CASE_METHOD(DepthTest, "Depth bias has one meaning", "[contract]") {
    const auto biased = [](Format format, DepthBias bias) {
        return PipelineDesc{.depth = {.format = format, .bias = bias}};
    };
    const Vertices ramp = depthRamp(16 / 64.0F, 20 / 64.0F);
    const auto shiftedBy = [](double shift) {
        return Within({16.5 / 64 + shift, 17.5 / 64 + shift, 18.5 / 64 + shift, 19.5 / 64 + shift}, 1e-6);
    };
    CHECK(depthsOf(ramp, biased(Format::D32Float, {})) == shiftedBy(0));
    CHECK(depthsOf(ramp, biased(Format::D32Float, {.slope = 2})) == shiftedBy(1 / 32.0));
    CHECK(depthsOf(ramp, biased(Format::D32Float, {.slope = -2})) == shiftedBy(-1 / 32.0));

    // A float's step between 1/4 and 1/2 is 2^-25.
    CHECK(depthsOf(ramp, biased(Format::D32Float, {.constant = 1 << 20})) == shiftedBy(1 / 32.0));

    if (supports(device.features().depthBiasClamp, "depth bias clamp")) {
        CHECK(depthsOf(ramp, biased(Format::D32Float, {.slope = 2, .clamp = 1 / 128.0F})) == shiftedBy(1 / 128.0));
        CHECK(depthsOf(ramp, biased(Format::D32Float, {.slope = -2, .clamp = -1 / 128.0F})) == shiftedBy(-1 / 128.0));
    }
}

// Vulkan and OpenGL let a driver choose a step of up to twice the format's, as llvmpipe does.
TEST_CASE_METHOD(DepthTest, "Constant depth bias counts a normalised format's steps", "[contract]") {
    const PipelineDesc desc{.depth = {.format = Format::D16Unorm, .bias = {.constant = 100}}};
    const int shift = depthsOf<std::uint16_t>(quad({}, red, 0.25F), desc)[0] - 16384;
    CHECK(shift >= 100);
    CHECK(shift <= 200);
}

}  // namespace tern::test
