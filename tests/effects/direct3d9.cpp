#include "effects/fixture.hpp"
#include "legacy_fx.tern.hpp"

namespace tern::test {
namespace {

class LegacyTest : public EffectTest {
public:
    Rgba sample(const char* technique, float x, float y, float z = 0) {
        effect.set("At", {x, y, z}).value();
        return pixel(effect, technique);
    }

    Effect effect = load(legacy_fx::bundle);
};

#define LEGACY_TEST(name) TEST_CASE_METHOD(LegacyTest, "Direct3D 9: " name)

LEGACY_TEST("a pixel shader takes any of the vertex outputs, loose or in their struct") {
    CHECK(effect.findTechnique().value()->style == EffectStyle::Direct3D9);
    CHECK(output(effect, "TakesSubset") == Within({4, 5, 3, 1}, 1e-5));
    CHECK(output(effect, "TakesWhole") == Within({0.5, 0.5, 2, 7}, 1e-5));
}

LEGACY_TEST("colours between the stages are clamped before Shader Model 3") {
    CHECK(output(effect, "TakesColor") == Within({2, 0.5, -1, 1}, 1e-5));
    CHECK(output(effect, "OldModel") == Within({1, 0.5, 0, 1}, 1e-5));
}

LEGACY_TEST("COLOR0, COLOR1 and DEPTH are the targets") {
    const Canvas canvas{.colors = {makeTarget(2, 1), makeTarget(2, 1)}, .depth = makeTarget(2, 1, Format::D32Float)};
    draw(effect, "TwoTargets", canvas);
    CHECK(sketch(canvas.colors[0]) == Sketch{"R."});
    CHECK(sketch(canvas.colors[1]) == Sketch{"B."});
    CHECK(read<float>(canvas.depth)[0] == 0.125F);
}

LEGACY_TEST("a sampler picks the nearest texel, wraps and has no mips, unless its state says otherwise") {
    effect.set("Picture", makeTexture(Sketch{"RG", "BW"})).value();
    CHECK(sample("WithPlain", 1.45F, 1.25F) == Sketch::colorOf('R'));
    CHECK(sample("WithSmooth", 0.5F, 0.25F) == Within({127.5, 127.5, 0, 255}, 1));
    CHECK(sample("WithSmooth", 1.25F, 1.25F) == Sketch::colorOf('W'));
    CHECK(sample("WithProjection", 3, 1, 4) == Sketch::colorOf('G'));

    effect.set("Picture", makeMips()).value();
    CHECK(pixel(effect, "ShrunkPlain") == Sketch::colorOf('R'));
    CHECK(pixel(effect, "ShrunkSmooth") == Within({0, 0, 255, 255}, 1));
    CHECK(sample("WithLevel", 0.5F, 0.5F, 1) == Sketch::colorOf('G'));
}

LEGACY_TEST("filters follow their parameters, in a sampler and in a pass") {
    effect.set("Picture", makeTexture(Sketch{"RG"})).value();
    for (const char* technique : {"WithChosen", "ChosenByPass"}) {
        CAPTURE(technique);
        effect.set("Magnified", 1).value();
        CHECK(sample(technique, 0.375F, 0.5F) == Sketch::colorOf('R'));
        effect.set("Magnified", 2).value();
        CHECK(sample(technique, 0.375F, 0.5F) == Within({191.25, 63.75, 0, 255}, 1));
    }

    effect.set("Picture", makeMips()).value();
    CHECK(pixel(effect, "ShrunkChosen") == Sketch::colorOf('R'));
    effect.set("Mipped", 1).value();
    CHECK(pixel(effect, "ShrunkChosen") == Sketch::colorOf('B'));

    effect.set("Mipped", 4).value();
    CHECK_THROWS_WITH(pixel(effect, "ShrunkChosen"),
                      ContainsSubstring(R"("Mipped" is 4, and as a filter of "Chosen")"));
}

LEGACY_TEST("a pass gives a cube sampler a texture that was declared with no type") {
    effect.set("Untyped", makeCube()).value();
    CHECK(sample("CubeByPass", 0, 0, -1) == Sketch::colorOf('Y'));
}

LEGACY_TEST("a pixel shader discards in several branches") {
    CHECK(sample("Discards", 0, 0) == Sketch::colorOf('W'));
    CHECK(sample("Discards", 2, 0) == Sketch::colorOf('.'));
    CHECK(sample("Discards", 0, -1) == Sketch::colorOf('.'));
}

LEGACY_TEST("texCUBE") {
    CHECK(sample("WithCube", 1, 0, 0) == Sketch::colorOf('K'));
    effect.set("Sky", makeCube()).value();
    CHECK(sample("WithCube", 1, 0, 0) == Sketch::colorOf('R'));
    CHECK(sample("WithCube", 0, 0, -1) == Sketch::colorOf('Y'));
}

LEGACY_TEST("a texture that is not set is opaque black, and one is set through its sampler too") {
    CHECK(pixel(effect, "WithPlain") == Sketch::colorOf('K'));
    effect.set("Smooth", makeTexture(Sketch{"C"})).value();
    CHECK(pixel(effect, "WithPlain") == Sketch::colorOf('C'));
    effect.set("Loose", makeTexture(Sketch{"MY"})).value();
    CHECK(sample("WithLoose", 1.25F, 0.5F) == Sketch::colorOf('M'));
}

LEGACY_TEST("a pass sets a stage's texture and sampler state") {
    effect.set("Loose", makeTexture(Sketch{"MY"})).value();
    effect.set("Other", makeTexture(Sketch{"RG"})).value();
    CHECK(sample("Overridden", 1.25F, 0.5F) == Sketch::colorOf('G'));
}

LEGACY_TEST("culling") {
    CHECK(halves(effect, "Defaults") == Sketch{"W."});
    CHECK(halves(effect, "CullsClockwise") == Sketch{".W"});
    CHECK(halves(effect, "CullsNone") == Sketch{"WW"});
}

LEGACY_TEST("blending, masks and the alpha test") {
    effect.set("Tint", {0.1, 0.2, 1, 0.25}).value();
    const auto blended = [&](const char* technique) {
        return pixel(effect, technique, {.clear = {0.2F, 0.4F, 0.6F, 0.8F}});
    };
    // Alpha blends as colour does, unless it is told not to.
    CHECK(blended("Over") == Within({6.4 + 38.25, 12.75 + 76.5, 63.75 + 114.75, 15.9 + 153}, 1));
    CHECK(blended("Separate") == Within({25.5, 51, 0, 204}, 1));
    CHECK(blended("Masked") == Within({25.5, 102, 255, 204}, 1));

    effect.set("Tint", {1, 1, 1, 0.49}).value();
    CHECK(pixel(effect, "AlphaTested").r == 0);
    effect.set("Tint", {1, 1, 1, 0.52}).value();
    CHECK(pixel(effect, "AlphaTested").r == 255);
}

LEGACY_TEST("depth passes when equal, unless a pass says otherwise") {
    const Texture depth = makeTarget(2, 1, Format::D32Float);
    CHECK(halves(effect, "Defaults", {.depth = depth, .clearDepth = 0.5F}) == Sketch{"W."});
    CHECK(halves(effect, "Defaults", {.depth = depth, .clearDepth = 0.25F}) == Sketch{".."});
    for (const char* technique : {"Farther", "NoDepth"}) {
        CHECK(halves(effect, technique, {.depth = depth, .clearDepth = 0.25F}) == Sketch{"W."});
        CHECK(read<float>(depth)[0] == 0.25F);
    }
    CHECK(halves(effect, "Offset", {.depth = depth, .z = 0.625F}) == Sketch{"W."});
    CHECK(read<float>(depth)[0] == Approx(0.75).margin(1e-4));
}

LEGACY_TEST("stencil states serve both sides, unless they are two-sided") {
    const Canvas canvas{.depth = makeTarget(2, 1, Format::D32FloatS8Uint)};
    CHECK(halves(effect, "Marks", canvas) == Sketch{"WW"});
    CHECK(read<std::uint8_t>(canvas.depth, {}, TextureAspect::Stencil) == Within({6, 6}, 0));
    CHECK(halves(effect, "MarksSides", canvas) == Sketch{"WW"});
    CHECK(read<std::uint8_t>(canvas.depth, {}, TextureAspect::Stencil) == Within({1, 255}, 0));
}

LEGACY_TEST("a pass keeps each state of the one before it") {
    effect.set("Tint", {0.2, 0.4, 0, 0}).value();
    const Canvas canvas{.colors = {makeTarget(2, 1)}, .depth = makeTarget(2, 1, Format::D32Float)};
    draw(effect, "Carried", canvas);
    CHECK(read(canvas.colors[0]) == Within({102, 204, 0, 0, 102, 204, 0, 0}, 1));
}

}  // namespace
}  // namespace tern::test
