#include "conformance/format_samples.hpp"
#include "conformance/wine.hpp"

namespace tern::test {
namespace {

bool isVertexOnly(Format format) {
    return formatInfo(format).blockBytes == 12;
}

bool isSnorm(Format format) {
    return formatInfo(format).name.ends_with("Snorm");
}

Octets repeated(const Octets& bytes, int times) {
    Octets result;
    for (int i = 0; i < times; ++i) {
        result.insert(result.end(), bytes.begin(), bytes.end());
    }
    return result;
}

}  // namespace

TEST_CASE("Every uncompressed colour format has a sample", "[format]") {
    const std::vector<FormatSample> samples = formatSamples();
    for (const Format format : allFormats()) {
        const FormatInfo& info = formatInfo(format);
        CAPTURE(info.name);
        CHECK(std::ranges::count(samples, format, &FormatSample::format) ==
              (info.depth || info.blockExtent > 1 ? 0 : 1));
    }
}

CONFORMANCE_TEST("Every colour format uploads, copies, reads back and loads", "[format]") {
    for (const FormatSample& sample : formatSamples()) {
        CAPTURE(sample.name());
        if (isVertexOnly(sample.format) || !supports(device.formatSupport(sample.format).shaderRead, sample.name())) {
            continue;
        }
        // Only the last of 3x2 texels is set, so that a padded row would move it.
        Octets bytes(sample.bytes.size() * 5);
        bytes.insert(bytes.end(), sample.bytes.begin(), sample.bytes.end());
        const Texture uploaded = makeTexture({.format = sample.format, .width = 3, .height = 2, .data = bytes});
        const Texture copy = makeTexture({.format = sample.format, .width = 3, .height = 2});
        CHECK(read<std::uint8_t>(copy) == Octets(bytes.size()));
        run([&](CommandList& commands) { commands.copyTexture(uploaded, copy); });
        CHECK(read<std::uint8_t>(copy) == bytes);
        CHECK(probe(sample.pick("load2D", "loadUint", "loadInt"),
                    {{sample.pick("image", "uintImage", "intImage"), copy}}, {{2, 1}}) == sample.expected());
    }
}

CONFORMANCE_TEST("Every colour format is drawn to, and all but integers are cleared", "[format]") {
    for (const FormatSample& sample : formatSamples()) {
        CAPTURE(sample.name());
        // Neither OpenGL nor Vulkan promises signed normalised targets.
        const bool offered = device.formatSupport(sample.format).renderTarget;
        if (isVertexOnly(sample.format) || (isSnorm(sample.format) && !offered) ||
            !supports(offered, sample.name() + " targets")) {
            continue;
        }
        const Texture target = makeTarget(3, 1, sample.format);
        const auto [r, g, b, a] = sample.value;
        if (formatInfo(sample.format).scalarType == ScalarType::Float) {
            render({.color = {{target, Clear{r, g, b, a}}}}, [](RenderPass&) {});
            CHECK(read<std::uint8_t>(target) == repeated(sample.bytes, 3));
        }

        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(sample.pick("fill", "fillUint", "fillInt"), {.colorTargets = {{sample.format}}}));
            if (formatInfo(sample.format).scalarType != ScalarType::Float) {
                const auto bits = [](float value) {
                    return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
                };
                pass.setConstants("Integers", Uint4{bits(r), bits(g), bits(b), bits(a)});
            }
            fill(pass, sample.value);
        });
        CHECK(read<std::uint8_t>(target) == repeated(sample.bytes, 3));
    }
}

CONFORMANCE_TEST("Every writable format is written by a compute shader", "[format]") {
    using enum Format;
    for (const Format format : {RGBA8Unorm, RGBA8Uint, RGBA16Float, R32Uint, R32Sint, R32Float, RGBA32Float}) {
        CHECK(device.formatSupport(format).shaderWrite);
    }
    for (const FormatSample& sample : formatSamples()) {
        CAPTURE(sample.name());
        if (device.formatSupport(sample.format).shaderWrite) {
            const Texture image =
                makeTexture({.format = sample.format, .width = 3, .height = 1, .usage = TextureUsage::ShaderWrite});
            dispatch(sample.pick("writeFloat", "writeUint", "writeInt"),
                     {{sample.pick("image", "uintImage", "intImage"), image}}, {3}, "Fill", sample.value);
            CHECK(read<std::uint8_t>(image) == repeated(sample.bytes, 3));
        }
    }
}

CONFORMANCE_TEST("Every vertex format reaches the shader", "[format]") {
    for (const FormatSample& sample : formatSamples()) {
        CAPTURE(sample.name());
        const bool offered = device.formatSupport(sample.format).vertex;
        const bool optional = formatInfo(sample.format).srgb || sample.format == Format::RG11B10Float ||
                              sample.format == Format::BGRA8Unorm || sample.format == Format::RGB10A2Uint;
        const bool suspect = (!optional && !offered) || sample.format == Format::RG11B10Float;
        if ((optional && !offered) || (suspect && wineGetsWrong(sample.name() + " attributes")) ||
            !supports(offered, sample.name() + " attributes")) {
            continue;
        }
        const Texture target = makeTarget(1, 1, Format::RGBA32Float);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(
                pipeline(sample.pick("readFloat", "readUint", "readInt"),
                         {.vertexLayout = {{"VALUE", sample.format}}, .colorTargets = {{Format::RGBA32Float}}}));
            // The first vertex drawn is the second, so that the stride counts.
            Octets vertices = repeated(sample.bytes, 4);
            std::fill_n(vertices.begin(), sample.bytes.size(), 0);
            pass.setVertexData(0, vertices);
            pass.draw({.vertexCount = 3, .firstVertex = 1});
        });
        CHECK(read<Float4>(target) == sample.expected());
    }
}

CONFORMANCE_TEST("Every integer format is cleared, truncating and clamping", "[format]") {
    if (wineGetsWrong("clearing integers")) {
        return;
    }
    for (const FormatSample& sample : formatSamples()) {
        CAPTURE(sample.name());
        if (formatInfo(sample.format).scalarType != ScalarType::Float &&
            device.formatSupport(sample.format).renderTarget) {
            const Texture target = makeTarget(1, 1, sample.format);
            const auto [r, g, b, a] = sample.value;
            render({.color = {{target, Clear{r, g, b, a}}}}, [](RenderPass&) {});
            CHECK(read<std::uint8_t>(target) == sample.bytes);
        }
    }

    const auto cleared = [&](Format format) {
        const Texture target = makeTarget(1, 1, format);
        render({.color = {{target, Clear{2.9F, -2.9F, 300, -300}}}}, [](RenderPass&) {});
        return target;
    };
    CHECK(read<std::uint8_t>(cleared(Format::RGBA8Uint)) == Octets{2, 0, 255, 0});
    CHECK(read<std::int8_t>(cleared(Format::RGBA8Sint)) == Within({2, -2, 127, -128}, 0));
}

CONFORMANCE_TEST("Every depth format is cleared, drawn to, copied, read back and sampled", "[format]") {
    struct Case {
        Format format;
        double one;
    };
    for (const Case& tried : {Case{Format::D16Unorm, 0xffff}, Case{Format::D32Float, 1},
                              Case{Format::D24UnormS8Uint, 0xffffff}, Case{Format::D32FloatS8Uint, 1}}) {
        const FormatInfo& info = formatInfo(tried.format);
        CAPTURE(info.name);
        if (!supports(device.formatSupport(tried.format).renderTarget, info.name)) {
            continue;
        }
        const bool readable = tried.format != Format::D24UnormS8Uint || !wineGetsWrong("the bytes of D24UnormS8Uint");
        const auto depthsOf = [&](const Texture& texture, const Within& expected) {
            if (!readable) {
                return;
            }
            if (tried.format == Format::D16Unorm) {
                CHECK(read<std::uint16_t>(texture) == expected);
            } else if (tried.format == Format::D24UnormS8Uint) {
                CHECK(read<std::uint32_t>(texture) == expected);
            } else {
                CHECK(read<float>(texture) == expected);
            }
        };
        const Texture depth = makeTarget(3, 2, tried.format);
        const Texture copy = makeTarget(3, 2, tried.format);
        depthsOf(copy, Within(std::vector<double>(6), 0));

        PipelineDesc desc{.depth = {tried.format}};
        if (info.stencil) {
            CHECK(readStencil(copy) == Octets(6));
            desc.stencil = StencilState{.front = {.pass = StencilOp::Replace}, .back = {.pass = StencilOp::Replace}};
        }
        render({.depth = {depth, 0.75F, 9}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("depthOnly", desc));
            pass.setScissor({1, 0, 1, 1});
            pass.setStencilReference(200);
            fill(pass, {}, 0.25F);
        });
        run([&](CommandList& commands) { commands.copyTexture(depth, copy); });

        const double back = 0.75 * tried.one;
        depthsOf(copy, Within({back, 0.25 * tried.one, back, back, back, back}, tried.one > 1 ? 1 : 0));
        CHECK(probeRed("load2D", {{"image", copy}}, {{1, 0}, {1, 1}}) == Within({0.25, 0.75}, 2e-5));
        if (info.stencil && readable) {
            CHECK(readStencil(copy) == Octets{9, 200, 9, 9, 9, 9});
            CHECK(read<std::uint8_t>(copy, {.x = 1, .width = 1}, TextureAspect::Stencil) == Octets{200, 9});
        }
    }
}

CONFORMANCE_TEST("sRGB encoding follows the format alone", "[contract]") {
    for (const Format format : {Format::RGBA8Srgb, Format::RGBA8Unorm, Format::BGRA8Srgb, Format::BGRA8Unorm}) {
        CAPTURE(formatInfo(format).name);
        // 0.5 encodes as 187.5; alpha is never encoded.
        const double half = formatInfo(format).srgb ? 187.5 : 127.5;
        const Within expected({half, half, half, 127.5}, 0.5);
        const Texture target = makeTarget(1, 1, format);
        render({.color = {{target, Clear{0.5F, 0.5F, 0.5F, 0.5F}}}}, [](RenderPass&) {});
        CHECK(read(target) == expected);

        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("fill", {.colorTargets = {{format}}}));
            fill(pass, {0.5F, 0.5F, 0.5F, 0.5F});
        });
        CHECK(read(target) == expected);

        // Blending and filtering both happen in linear light.
        render({.color = {{target, Clear{1, 1, 1, 1}}}}, [&](RenderPass& pass) {
            const BlendEquation darken{BlendFactor::Zero, BlendFactor::SrcAlpha};
            pass.setPipeline(pipeline("fill", {.colorTargets = {{format, Blend{darken, darken}}}}));
            fill(pass, {0, 0, 0, 0.5F});
        });
        CHECK(read(target) == expected);

        const Texture pair = makeTexture({.format = format, .width = 2, .height = 1, .data = Sketch{".W"}.pixels()});
        CHECK(probe("sample2D", {{"image", pair}, {"state", makeSampler()}}, {{0.5F, 0.5F}}) ==
              Within({0.5, 0.5, 0.5, 0.5}, 0.004));
    }
}

}  // namespace tern::test
