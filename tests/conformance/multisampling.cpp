#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

class MultisampleTest : public ConformanceTest {
public:
    Texture resolved(std::uint32_t width, const std::string& name, PipelineDesc desc,
                     const std::function<void(RenderPass&)>& draw) {
        desc = describe(name, desc);
        desc.sampleCount = 4;
        const Format format = desc.colorTargets[0].format;
        const Texture result = makeTarget(width, 1, format);
        RenderPassDesc targets{.color = {{.texture = makeTarget(width, 1, format, 4), .resolve = result}}};
        if (desc.depth.format != Format::None) {
            targets.depth.texture = makeTarget(width, 1, desc.depth.format, 4);
        }
        render(targets, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, desc));
            draw(pass);
        });
        return result;
    }
};

}  // namespace

TEST_CASE_METHOD(MultisampleTest, "A resolve averages four samples in linear light", "[pass]") {
    for (const Format format : {Format::RGBA8Unorm, Format::BGRA8Unorm, Format::RGBA8Srgb}) {
        CAPTURE(formatInfo(format).name);
        // The quad ends halfway across the second pixel.
        const Texture result = resolved(3, "smoothColor", {.colorTargets = {{format}}}, [](RenderPass& pass) {
            drawVertices(pass, quad({-1, 1, 0, -1}, green));
            pass.setScissor({0, 0, 1, 1});
        });
        const double half = formatInfo(format).srgb ? 187.5 : 127.5;
        CHECK(read(result) == Within({0, 255, 0, 255, 0, half, 0, 127.5, 0, 0, 0, 0}, 0.5));
    }
}

TEST_CASE_METHOD(MultisampleTest, "Depth is tested for each sample", "[pass]") {
    const Texture result = resolved(1, "smoothColor", {.depth = {Format::D32Float}}, [](RenderPass& pass) {
        drawVertices(pass, quad({-1, 1, -0.5F, -1}, red, 0.25F) + quad({}, blue, 0.5F));
    });
    CHECK(read(result) == Within({63.75, 0, 191.25, 255}, 1));
}

TEST_CASE_METHOD(MultisampleTest, "Alpha to coverage covers as many samples as alpha says", "[pipeline]") {
    const auto greenAt = [&](float alpha, bool alphaToCoverage) {
        return read(resolved(1, "fill", {.alphaToCoverage = alphaToCoverage},
                             [&](RenderPass& pass) { fill(pass, {0, 1, 0, alpha}); }))[0]
            .g;
    };
    CHECK(greenAt(0, false) == 255);
    CHECK(greenAt(0, true) == 0);
    CHECK(greenAt(0.5F, true) == Within({127.5}, 0.5));
    CHECK(greenAt(1, true) == 255);
}

CONFORMANCE_TEST("Samples lie in Direct3D's pattern, and a shader loads each", "[pass]") {
    const Texture samples = makeTarget(1, 1, Format::RGBA8Unorm, 4);
    const auto loadAll = [&] {
        return probe("loadSample", {{"multisampled", samples}},
                     {{0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 2}, {0, 0, 0, 3}});
    };
    CHECK(loadAll() == std::vector<Float4>(4));

    // In eighths of the pixel from its top left, they are at (3,1), (7,3), (1,5) and (5,7).
    drawTo(samples, pipeline("smoothColor", {.sampleCount = 4}), fourCorners());
    CHECK(loadAll() == std::vector{red, green, blue, white});

    render(samples, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("sampleNumber", {.sampleCount = 4}));
        fill(pass, {});
    });
    CHECK(loadAll() == Within({0.2, 0.2, 0.2, 0.2, 0.4, 0.4, 0.4, 0.4, 0.6, 0.6, 0.6, 0.6, 0.8, 0.8, 0.8, 0.8}, 1e-5));
}

CONFORMANCE_TEST("Samples outlast their pass, and several targets resolve to mips and layers", "[pass]") {
    const Texture first = makeTarget(2, 2, Format::RGBA8Unorm, 4);
    const Texture second = makeTarget(2, 2, Format::RGBA8Unorm, 4);
    const Texture cube =
        makeTexture({.type = TextureType::TextureCube, .width = 4, .height = 4, .mipCount = 2, .usage = drawnAndRead});
    const Texture plain = makeTarget(2, 2);
    drawTo(second, pipeline("smoothColor", {.sampleCount = 4}), fourCorners());
    render({.color = {{.texture = first, .clear = Clear{1, 0, 1, 1}, .resolve = plain},
                      {.texture = second, .clear = keep, .resolve = cube, .resolveMip = 1, .resolveLayer = 3}}},
           [](RenderPass&) {});
    CHECK(sketch(plain) == Sketch{"MM", "MM"});
    CHECK(sketch(cube, 1, 3) == Sketch{"RG", "BW"});
    CHECK(sketch(cube, 1, 0) == Sketch{"..", ".."});
}

}  // namespace tern::test
