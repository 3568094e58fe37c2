#include "conformance/fixture.hpp"
#include "conformance/wine.hpp"

namespace tern::test {
namespace {

void nothing(RenderPass& /*pass*/) {}

}  // namespace

CONFORMANCE_TEST("A pass's clear ignores earlier state", "[contract]") {
    const Format format = Format::D32FloatS8Uint;
    const Texture target = makeTarget(2, 2);
    const Texture depth = makeTarget(2, 2, format);
    run([&](CommandList& commands) {
        RenderPass pass = commands.beginRenderPass({.color = {{target}}, .depth = {depth}});
        pass.setPipeline(pipeline("fill", {.colorTargets = {{Format::RGBA8Unorm, additiveBlend, ColorMask::None}},
                                           .depth = {.format = format, .write = false},
                                           .stencil = StencilState{.writeMask = 0}}));
        pass.setViewport({0, 0, 1, 1, 0.5F, 0.75F});
        pass.setScissor({0, 0, 1, 1});
        fill(pass, red);
        pass.end();
        commands.beginRenderPass({.color = {{target, Clear{0, 1, 0, 1}}}, .depth = {depth, 0.25F, 0xa5}}).end();
    });
    CHECK(sketch(target) == Sketch{"GG", "GG"});
    CHECK(read<float>(depth) == Floats(4, 0.25F));
    CHECK(readStencil(depth) == Octets(4, 0xa5));
}

CONFORMANCE_TEST("Colour, depth and stencil are each cleared or kept", "[pass]") {
    const Texture first = upload({"R"}, drawnAndRead);
    const Texture second = upload({"R"}, drawnAndRead);
    const Texture depth = makeTarget(1, 1, Format::D32FloatS8Uint);
    render({.depth = {depth, 0.25F, 1}}, nothing);
    render({.color = {{first, keep}, {second, Clear{0, 0, 1, 1}}}, .depth = {depth, keep, 2}}, nothing);
    CHECK(sketch(first) == Sketch{"R"});
    CHECK(sketch(second) == Sketch{"B"});
    CHECK(read<float>(depth) == Floats{0.25F});
    CHECK(readStencil(depth) == Octets{2});

    render({.depth = {depth, 0.5F, keep}}, nothing);
    CHECK(read<float>(depth) == Floats{0.5F});
    CHECK(readStencil(depth) == Octets{2});
}

CONFORMANCE_TEST("A pass inherits no viewport, scissor, blend colour or stencil reference", "[pass]") {
    const Format format = Format::D32FloatS8Uint;
    const StencilFace replace{.pass = StencilOp::Replace};
    const BlendEquation inverse{BlendFactor::OneMinusConstant};
    const Pipeline tinted = pipeline("fill", {.colorTargets = {{Format::RGBA8Unorm, Blend{inverse, inverse}}},
                                              .depth = {format},
                                              .stencil = StencilState{replace, replace}});
    const Texture target = makeTarget(2, 2);
    const Texture depth = makeTarget(2, 2, format);
    run([&](CommandList& commands) {
        for (const bool first : {true, false}) {
            RenderPass pass = commands.beginRenderPass({.color = {{target}}, .depth = {depth, 1.0F, 3}});
            pass.setPipeline(tinted);
            if (first) {
                pass.setViewport({0, 0, 1, 2});
                pass.setScissor({0, 0, 2, 1});
                pass.setBlendColor({1, 0, 1, 1});
                pass.setStencilReference(9);
            }
            fill(pass, white);
        }
    });
    CHECK(sketch(target) == Sketch{"WW", "WW"});
    CHECK(readStencil(depth) == Octets(4, 0));
}

CONFORMANCE_TEST("A pass draws to eight targets of different types", "[pass]") {
    RenderPassDesc desc;
    std::vector<ColorTarget> targets{{Format::RGBA8Unorm}, {Format::R16Uint}, {Format::RG32Sint}};
    targets.resize(8, {Format::R32Float});
    for (const ColorTarget& target : targets) {
        desc.color.push_back({makeTarget(1, 1, target.format)});
    }
    render(desc, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("fillEightTargets", {.colorTargets = targets}));
        fill(pass, {});
    });
    CHECK(sketch(desc.color[0].texture) == Sketch{"G"});
    CHECK(read<std::uint16_t>(desc.color[1].texture)[0] == 7);
    CHECK(read<std::int32_t>(desc.color[2].texture) == std::vector{-2, 3});
    for (std::size_t i = 3; i < 8; ++i) {
        CHECK(read<float>(desc.color[i].texture) == Floats{static_cast<float>(i)});
    }
}

// Wine's default renderer draws nothing to colour beside a layer of a depth array.
CONFORMANCE_TEST("A mip of a layer, face or slice is a target", "[pass][wine-vulkan]") {
    const Texture depth = makeTexture({.type = TextureType::Texture2DArray,
                                       .format = Format::D32Float,
                                       .width = 8,
                                       .height = 8,
                                       .layerCount = 2,
                                       .mipCount = 3,
                                       .usage = TextureUsage::RenderTarget});
    using enum TextureType;
    for (const TextureType type : {Texture2DArray, TextureCube, TextureCubeArray, Texture3D}) {
        CAPTURE(static_cast<int>(type));
        const bool volume = type == Texture3D;
        if (volume && wineGetsWrong("drawing to a slice of a 3D texture")) {
            continue;
        }
        const Texture texture = makeTexture({.type = type,
                                             .width = 4,
                                             .height = 4,
                                             .depth = volume ? 8U : 1U,
                                             .layerCount = volume ? 1U : 6U,
                                             .mipCount = 2,
                                             .usage = drawnAndRead});
        // A slice cannot be drawn to with depth.
        render({.color = {{texture, Clear{1, 1, 0, 1}, 1, 2}},
                .depth = {.texture = volume ? Texture{} : depth, .mip = 2, .layer = 1}},
               [&](RenderPass& pass) {
                   pass.setPipeline(pipeline("smoothColor", {.depth = {volume ? Format::None : Format::D32Float}}));
                   drawVertices(pass, quad({0, 1, 1, 0}, green, 0.5F));
               });
        const auto image = [&](std::uint32_t mip, std::uint32_t index) {
            return read(texture, {.mip = mip,
                                  .layer = volume ? 0 : index,
                                  .z = volume ? index : 0,
                                  .width = 2,
                                  .height = 2,
                                  .depth = 1});
        };
        CHECK(image(1, 2) == Sketch{"YG", "YY"}.pixels());
        CHECK(image(1, 0) == std::vector<Rgba>(4));
        CHECK(image(1, 3) == std::vector<Rgba>(4));
        CHECK(image(0, 2) == std::vector<Rgba>(4));
        CHECK(read<float>(depth, {.mip = 2, .layer = 1}) == Floats{1, 0.5F, 1, 1});
        CHECK(read<float>(depth, {.mip = 2}) == Floats(4));
    }
}

CONFORMANCE_TEST("A pass reads one mip or layer of a texture and draws to another", "[pass]") {
    const Texture texture = makeTexture({.width = 4,
                                         .height = 4,
                                         .mipCount = 2,
                                         .usage = drawnAndRead,
                                         .data = Sketch{"RRGG", "RRGG", "BBWW", "BBWW"}.pixels()});
    render({.color = {{.texture = texture, .mip = 1}}}, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("copyByUv"));
        pass.setBindings(bind("copyByUv", {{"image", makeView(texture, {.mipCount = 1})}, {"state", makeSampler()}}));
        pass.draw({3});
    });
    CHECK(sketch(texture, 1) == Sketch{"RG", "BW"});

    if (wineGetsWrong("reading one layer while drawing to another")) {
        return;
    }
    const Texture array = makeTexture({.type = TextureType::Texture2DArray,
                                       .format = Format::RGBA32Float,
                                       .width = 1,
                                       .height = 1,
                                       .layerCount = 2,
                                       .usage = drawnAndRead,
                                       .data = counting<float>(8)});
    render({.color = {{array}}}, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("sampleArray", {.colorTargets = {{Format::RGBA32Float}}}));
        pass.setBindings(
            bind("sampleArray", {{"layers", makeView(array, {.firstLayer = 1})}, {"state", makeSampler(nearest)}}));
        pass.setConstants("Probe", std::vector<Float4>(64));
        pass.draw({3});
    });
    CHECK(read<float>(array) == Floats{4, 5, 6, 7});
}

CONFORMANCE_TEST("Debug groups nest, and change no picture", "[pass]") {
    const Texture target = makeTarget(1, 1);
    run([&](CommandList& commands) {
        commands.pushDebugGroup("frame");
        commands.beginComputePass("nothing").end();
        RenderPass pass = commands.beginRenderPass({.color = {{target}}, .name = "scene"});
        pass.pushDebugGroup("");
        pass.pushDebugGroup(std::string(5000, 'x'));
        pass.setPipeline(pipeline("fill", {.name = "grün"}));
        fill(pass, green);
        pass.popDebugGroup();
        pass.popDebugGroup();
        pass.end();
        commands.popDebugGroup();
    });
    CHECK(sketch(target) == Sketch{"G"});
}

}  // namespace tern::test
