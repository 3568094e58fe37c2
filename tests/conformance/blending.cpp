#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

class BlendTest : public ConformanceTest {
public:
    // Draws (0.2, 0.4, 0.6, 0.8) over (0.5, 0.3, 0.1, 0.4), with the blend colour (0.1, 0.9, 0.3, 0.7).
    std::vector<Float4> blended(const Blend& blend) {
        render({.color = {{target_, Clear{0.5F, 0.3F, 0.1F, 0.4F}}}}, [&](RenderPass& pass) {
            pass.setBlendColor({0.1F, 0.9F, 0.3F, 0.7F});
            pass.setPipeline(pipeline("fill", {.colorTargets = {{Format::RGBA32Float, blend}}}));
            fill(pass, {0.2F, 0.4F, 0.6F, 0.8F});
        });
        return read<Float4>(target_);
    }

private:
    Texture target_ = makeTarget(1, 1, Format::RGBA32Float);
};

}  // namespace

TEST_CASE_METHOD(BlendTest, "Every blend factor works on both sides, for colour and alpha", "[pipeline]") {
    using enum BlendFactor;
    const std::vector<std::pair<BlendFactor, std::array<double, 4>>> factors{
        {Zero, {0, 0, 0, 0}},
        {One, {1, 1, 1, 1}},
        {SrcColor, {0.2, 0.4, 0.6, 0.8}},
        {OneMinusSrcColor, {0.8, 0.6, 0.4, 0.2}},
        {SrcAlpha, {0.8, 0.8, 0.8, 0.8}},
        {OneMinusSrcAlpha, {0.2, 0.2, 0.2, 0.2}},
        {DstColor, {0.5, 0.3, 0.1, 0.4}},
        {OneMinusDstColor, {0.5, 0.7, 0.9, 0.6}},
        {DstAlpha, {0.4, 0.4, 0.4, 0.4}},
        {OneMinusDstAlpha, {0.6, 0.6, 0.6, 0.6}},
        {SrcAlphaSaturate, {0.6, 0.6, 0.6, 1}},
        {Constant, {0.1, 0.9, 0.3, 0.7}},
        {OneMinusConstant, {0.9, 0.1, 0.7, 0.3}},
    };
    for (const auto& [factor, by] : factors) {
        const int number = static_cast<int>(factor);
        CAPTURE(number);
        CHECK(blended({{factor, Zero}, {factor, Zero}}) ==
              Within({0.2 * by[0], 0.4 * by[1], 0.6 * by[2], 0.8 * by[3]}, 1e-6));
        CHECK(blended({{Zero, factor}, {Zero, factor}}) ==
              Within({0.5 * by[0], 0.3 * by[1], 0.1 * by[2], 0.4 * by[3]}, 1e-6));
    }
}

TEST_CASE_METHOD(BlendTest, "Every blend operation and preset works", "[pipeline]") {
    using enum BlendFactor;
    using enum BlendOp;
    CHECK(blended({{One, One, Subtract}, {One, One, ReverseSubtract}}) == Within({-0.3, 0.1, 0.5, -0.4}, 1e-6));
    CHECK(blended({{One, One, ReverseSubtract}, {One, One, Subtract}}) == Within({0.3, -0.1, -0.5, 0.4}, 1e-6));
    CHECK(blended({{Zero, SrcAlpha, Min}, {Zero, Zero, Max}}) == Within({0.2, 0.3, 0.1, 0.8}, 1e-6));
    CHECK(blended({{Zero, SrcAlpha, Max}, {Zero, Zero, Min}}) == Within({0.5, 0.4, 0.6, 0.4}, 1e-6));
    CHECK(blended(additiveBlend) == Within({0.7, 0.7, 0.7, 1.2}, 1e-6));
    CHECK(blended(alphaBlend) == Within({0.26, 0.38, 0.5, 0.88}, 1e-6));
    CHECK(blended(premultipliedBlend) == Within({0.3, 0.46, 0.62, 0.88}, 1e-6));
}

CONFORMANCE_TEST("Each target has its own blending and write mask", "[pipeline]") {
    const Texture first = makeTarget(1, 1);
    const Texture second = makeTarget(1, 1);
    const auto drawWith = [&](const ColorTarget& a, const ColorTarget& b) {
        render({.color = {{first, Clear{0, 1, 0, 1}}, {second, Clear{0, 1, 0, 1}}}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("fillTwoTargets", {.colorTargets = {a, b}}));
            fill(pass, red);
        });
        return std::vector{read(first)[0], read(second)[0]};
    };
    const Format format = Format::RGBA8Unorm;
    CHECK(drawWith({format, additiveBlend}, {format}) == Sketch{"YB"}.pixels());
    CHECK(drawWith({format}, {format, additiveBlend}) == Sketch{"RC"}.pixels());
    CHECK(drawWith({format, {}, ColorMask::Green}, {format, {}, ColorMask::Blue}) == Sketch{"KC"}.pixels());
}

CONFORMANCE_TEST("A write mask names channels, whatever their order in memory", "[pipeline]") {
    const auto masked = [&](const char* name, Format format, ColorMask mask) {
        const Texture target = makeTarget(1, 1, format);
        render({.color = {{target, Clear{0.2F, 0.2F, 0.2F, 0.2F}}}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, {.colorTargets = {{.format = format, .writeMask = mask}}}));
            fill(pass, white);
        });
        return read<std::uint8_t>(target);
    };
    CHECK(masked("fill", Format::RGBA8Unorm, ColorMask::None) == Octets{51, 51, 51, 51});
    CHECK(masked("fill", Format::RGBA8Unorm, ColorMask::Red | ColorMask::Alpha) == Octets{255, 51, 51, 255});
    CHECK(masked("fill", Format::BGRA8Unorm, ColorMask::Red | ColorMask::Green) == Octets{51, 255, 255, 51});

    // The shader writes two channels.
    CHECK(masked("fillTwo", Format::RGBA8Unorm, ColorMask::All) == Octets{255, 255, 51, 51});
}

}  // namespace tern::test
