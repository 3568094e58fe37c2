#include "effects/fixture.hpp"
#include "states_fx.tern.hpp"

namespace tern::test {
namespace {

constexpr Clear behind{0.2F, 0.4F, 0.6F, 0.8F};  // 51, 102, 153 and 204.

EFFECT_TEST("Direct3D's default keeps clockwise triangles, and a rasterizer state changes that") {
    Effect effect = load(states_fx::bundle);
    CHECK(halves(effect, "Defaults") == Sketch{"W."});
    // Green is a front face, and red a back one.
    CHECK(halves(effect, "WithUntouched") == Sketch{"G."});
    CHECK(halves(effect, "WithFrontCulled") == Sketch{".R"});
    CHECK(halves(effect, "WithBothSides") == Sketch{"GR"});
    CHECK(halves(effect, "WithReversed") == Sketch{"RG"});
}

EFFECT_TEST("a wireframe state draws edges alone") {
    if (supports(device.features().wireframe, "wireframe")) {
        Effect effect = load(states_fx::bundle);
        const Texture target = makeTarget(32, 16);
        draw(effect, "WithWires", {.colors = {target}});
        CHECK(read(target)[8 * 32 + 7] == Sketch::colorOf('W'));  // On the diagonal.
        CHECK(read(target)[4 * 32 + 4] == Rgba{});
    }
}

EFFECT_TEST("depth clipping and bias") {
    Effect effect = load(states_fx::bundle);
    const Texture depth = makeTarget(2, 1, Format::D16Unorm);
    CHECK(halves(effect, "Defaults", {.z = -0.5F}) == Sketch{".."});
    if (supports(device.features().depthClamp, "depth clamp")) {
        CHECK(halves(effect, "WithUnclipped", {.z = -0.5F}) == Sketch{"W."});
    }
    CHECK(halves(effect, "WithBiased", {.depth = depth, .z = 0.25F}) == Sketch{"W."});
    // An API may take up to twice the format's step as its unit.
    CHECK(read<std::uint16_t>(depth)[0] >= 16384 + 999);
    CHECK(read<std::uint16_t>(depth)[0] <= 16384 + 2001);
}

EFFECT_TEST("blend states") {
    Effect effect = load(states_fx::bundle);
    effect.set("Tint", {1, 0.5, 0, 0.25}).value();
    const auto blended = [&](const char* technique) { return pixel(effect, technique, {.clear = behind}); };
    CHECK(blended("Defaults") == Within({255, 127.5, 0, 63.75}, 1));
    CHECK(blended("WithDisabled") == Within({255, 127.5, 0, 63.75}, 1));
    // Alpha keeps its own default, which replaces.
    CHECK(blended("WithOver") == Within({63.75 + 38.25, 31.9 + 76.5, 114.75, 63.75}, 1));
    CHECK(blended("WithOperations") == Within({0, 51, 153, 204}, 1));
    CHECK(blended("WithConstant") == Within({63.75 + 38.25, 127.5, 153, 204}, 1));
    CHECK(blended("WithMasked") == Within({255, 102, 0, 204}, 0));

    CHECK(blended("WithFactor") == Within({255, 102, 76.5, 204}, 1));
    effect.set("Factor", {0, 1, 1, 0}).value();
    CHECK(blended("WithFactor") == Within({51, 127.5, 0, 204}, 1));

    const Canvas two{.colors = {makeTarget(2, 1), makeTarget(2, 1)}, .clear = behind};
    draw(effect, "WithSeparate", two);
    CHECK(read(two.colors[0])[0] == Within({51, 102, 153, 63.75}, 1));
    CHECK(read(two.colors[1])[0] == Within({51, 51, 0, 63.75}, 1));
}

EFFECT_TEST("alpha to coverage and the sample mask") {
    Effect effect = load(states_fx::bundle);
    const Canvas samples{.colors = {makeTarget(2, 1, Format::RGBA8Unorm, 4)}};
    const EffectPipeline pipeline = effect.createPipeline(describe("WithCoverage", samples)).value();
    const Texture resolved = makeTarget(2, 1);
    for (const int alpha : {0, 1}) {
        effect.set("Tint", {1, 0, 0, alpha}).value();
        render({.color = {{.texture = samples.colors[0], .resolve = resolved}}}, [&](RenderPass& pass) {
            effect.apply(pass, pipeline);
            drawShape(pass);
        });
        CHECK(sketch(resolved) == Sketch{alpha == 1 ? "R." : ".."});
    }
    CHECK(halves(effect, "WithCoverage") == Sketch{"R."});

    const Texture depth = makeTarget(2, 1, Format::D32Float);
    CHECK(halves(effect, "SecondSample", {.depth = depth}) == Sketch{".."});
    CHECK(read<float>(depth)[0] == 1);
    CHECK_THAT(errorOf(effect.createPipeline(describe("SecondSample", samples))), ContainsSubstring("sample mask"));
}

EFFECT_TEST("depth states") {
    Effect effect = load(states_fx::bundle);
    const Texture depth = makeTarget(2, 1, Format::D32Float);
    // Whether it was drawn, and the depth that is left, where there was 0.5.
    const auto tested = [&](const char* technique, float z) {
        const Rgba color = pixel(effect, technique, {.depth = depth, .clearDepth = 0.5F, .z = z});
        return std::vector{color.r == 255 ? 1.0F : 0.0F, read<float>(depth)[0]};
    };
    CHECK(tested("Defaults", 0.25F) == Within({1, 0.25}, 0));
    CHECK(tested("Defaults", 0.5F) == Within({0, 0.5}, 0));
    CHECK(tested("WithFarther", 0.25F) == Within({0, 0.5}, 0));
    CHECK(tested("WithFarther", 0.5F) == Within({1, 0.5}, 0));
    CHECK(tested("WithFarther", 0.75F) == Within({1, 0.75}, 0));
    CHECK(tested("WithNoDepth", 0.75F) == Within({1, 0.5}, 0));
    CHECK(tested("WithReadOnly", 0.25F) == Within({1, 0.5}, 0));
    CHECK(tested("WithReadOnly", 0.75F) == Within({0, 0.5}, 0));
}

EFFECT_TEST("stencil states") {
    Effect effect = load(states_fx::bundle);
    const Texture depth = makeTarget(2, 1, Format::D32FloatS8Uint);
    const auto stencil = [&] { return read<std::uint8_t>(depth, {}, TextureAspect::Stencil); };
    CHECK(halves(effect, "WithMarking", {.depth = depth, .clearStencil = 0x22}) == Sketch{"WW"});
    CHECK(stencil() == Within({0x25, 0x23}, 0));
    CHECK(halves(effect, "WithMarking", {.depth = depth, .clearDepth = 0}) == Sketch{".."});
    CHECK(stencil() == Within({0x0F, 0x0F}, 0));

    // The reference is on the left of the comparison.
    CHECK(halves(effect, "WithMatching", {.depth = depth, .clearStencil = 0x14}) == Sketch{"W."});
    CHECK(halves(effect, "WithMatching", {.depth = depth, .clearStencil = 0x13}) == Sketch{".W"});
    CHECK(stencil() == Within({0, 0x13}, 0));

    effect.set("Reference", 0x10C).value();
    CHECK(halves(effect, "WithReference", {.depth = depth}) == Sketch{"WW"});
    CHECK(stencil() == Within({0x0C, 1}, 0));

    CHECK(halves(effect, "WithMatching", {.depth = makeTarget(2, 1, Format::D32Float)}) == Sketch{"WW"});
}

EFFECT_TEST("a pass keeps the states of the one before it, and NULL brings back the defaults") {
    Effect effect = load(states_fx::bundle);
    Canvas canvas{
        .clear = {0, 0, 0, 1}, .depth = makeTarget(2, 1, Format::D32Float), .clearDepth = 0.25F, .passes = {"Keeps"}};
    CHECK(halves(effect, "Carried", canvas) == Sketch{"KM"});
    canvas.passes = {"Resets"};
    canvas.clearDepth = 1;
    canvas.states.raster = {.cull = CullMode::None};
    CHECK(halves(effect, "Carried", canvas) == Sketch{"WK"});
}

EFFECT_TEST("the caller's states hold where the technique sets none") {
    Effect effect = load(states_fx::bundle);
    effect.set("Tint", {1, 0, 0, 0}).value();
    EffectBlendState adding;
    adding.targets[0].blend = additiveBlend;
    const Canvas canvas{.clear = {0, 0, 1, 1},
                        .states = {.raster = {{.frontFace = Winding::CounterClockwise}}, .blend = adding}};
    CHECK(halves(effect, "Defaults", canvas) == Sketch{"BM"});
    CHECK(halves(effect, "WithUntouched", canvas) == Sketch{"CB"});
}

EFFECT_TEST("one technique's states do not reach the next") {
    Effect effect = load(states_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(2, 1)}};
    const EffectPipeline first = effect.createPipeline(describe("Carried", canvas)).value();
    const EffectPipeline second = effect.createPipeline(describe("Defaults", canvas)).value();
    render(canvas.colors[0], [&](RenderPass& pass) {
        effect.apply(pass, first);
        effect.apply(pass, second);
        drawShape(pass);
    });
    CHECK(sketch(canvas.colors[0]) == Sketch{"W."});
}

}  // namespace
}  // namespace tern::test
