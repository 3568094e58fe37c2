#include "effects/fixture.hpp"
#include "fixed_fx.tern.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace tern::test {
namespace {

class FixedTest : public EffectTest {
public:
    FixedTest() { effect.set("First", makeTexture(Rgba{204, 51, 102, 153})).value(); }

    /// Draws one point at (0, 0, 0.5), whose normal faces the camera.
    Float4 point(std::string_view technique) {
        const Texture target = makeTarget(1, 1, Format::RGBA32Float);
        EffectPipelineDesc desc = describe(technique, {.colors = {target}});
        desc.vertexLayout = {{Semantic::Position, Format::RGB32Float},
                             {Semantic::Normal, Format::RGB32Float},
                             {Semantic::Color, Format::RGBA32Float}};
        desc.topology = Topology::Points;
        const EffectPipeline pipeline = effect.createPipeline(desc).value();
        render({.color = {{target, Clear{}}}}, [&](RenderPass& pass) {
            effect.apply(pass, pipeline, 0);
            pass.setVertexData(0, std::array<float, 10>{0, 0, 0.5F, 0, 0, -1, 1, 1, 1, 1});
            pass.draw({.vertexCount = 1});
        });
        return read<Float4>(target)[0];
    }

    Effect effect = load(fixed_fx::bundle);
};

#define FIXED_TEST(name) TEST_CASE_METHOD(FixedTest, "Fixed functions: " name)

// In these two the texture is (0.8, 0.2, 0.4, 0.6), the diffuse colour (0.2, 0.4, 0.6, 0.8), the factor (1, 0, 0, 0.2).
FIXED_TEST("a stage's operations") {
    CHECK(output(effect, "Defaults") == Within({0.16, 0.08, 0.24, 0.6}, 1e-4));
    CHECK(output(effect, "Modulate2X") == Within({0.32, 0.16, 0.48, 0.6}, 1e-4));
    CHECK(output(effect, "AddSigned") == Within({0.5, 0.1, 0.5, 0.6}, 1e-4));
    CHECK(output(effect, "AddSmooth") == Within({0.84, 0.52, 0.76, 0.6}, 1e-4));
    CHECK(output(effect, "BlendDiffuseAlpha") == Within({0.68, 0.24, 0.44, 0.6}, 1e-4));
    CHECK(output(effect, "BlendTextureAlphaPM") == Within({0.88, 0.36, 0.64, 0.6}, 1e-4));
    CHECK(output(effect, "BlendFactorAlpha") == Within({0.32, 0.36, 0.56, 0.6}, 1e-4));
    CHECK(output(effect, "ModulateInvAlpha_AddColor") == Within({0.88, 0.36, 0.64, 0.6}, 1e-4));
    CHECK(output(effect, "MultiplyAdd") == Within({1, 0.08, 0.24, 0.6}, 1e-4));
    CHECK(output(effect, "Lerp") == Within({0.8, 0.4, 0.6, 0.6}, 1e-4));
    effect.set("Tint", {1, 0.5, 0.5, 1}).value();
    CHECK(output(effect, "DotProduct3") == Within({0.6, 0.6, 0.6, 0.6}, 1e-4));
}

FIXED_TEST("a stage's arguments, and where the cascade ends") {
    CHECK(output(effect, "NoTexture") == Within({0.2, 0.4, 0.6, 0.8}, 1e-4));
    CHECK(output(effect, "NoDiffuse") == Within({0.8, 0.2, 0.4, 0.6}, 1e-4));
    CHECK(output(effect, "Modifiers") == Within({0.325, 0.925, 0.725, 0.48}, 1e-4));
    effect.set("Next", makeTexture(Rgba{51, 255, 0, 0})).value();
    CHECK(output(effect, "TwoStages") == Within({0.4, 0, 0.6, 0.8}, 1e-4));
}

FIXED_TEST("the program sets the textures and matrices that the pass does not") {
    effect.set("FixedStage0", makeTexture(Sketch{"C"})).value();
    CHECK(halves(effect, "FromProgram") == Sketch{"C."});
    const glm::mat4 right = glm::transpose(glm::translate(glm::mat4(1), {1, 0, 0}));
    effect.set(effect.findParameterBySemantic("View").value(), right).value();
    CHECK(halves(effect, "FromProgram") == Sketch{".C"});

    effect.set("Model", glm::inverse(right)).value();
    CHECK(output(effect, "Placed") == Within({1, 0.5, 0, 1}, 1e-4));
}

FIXED_TEST("coordinates are transformed or generated") {
    effect.set("First", makeTexture(Sketch{"RGB"})).value();
    effect.set("Moved", glm::mat4(1)).value();
    CHECK(pixel(effect, "Scrolled") == Sketch::colorOf('G'));
    effect.set("Moved", glm::transpose(glm::mat4(1, 0, 0, 0, 0, 1, 0, 0, 0.7, 0, 1, 0, 0, 0, 0, 1))).value();
    CHECK(pixel(effect, "Scrolled") == Sketch::colorOf('B'));

    effect.set("Sky", makeCube()).value();
    CHECK(point("Reflected") == Within({1, 1, 0, 1}, 1e-4));
    effect.set("Model", glm::scale(glm::mat4(1), {1, 1, 0.5})).value();
    CHECK(point("Generated") == Within({0, 0, -2, 1}, 1e-4));
}

FIXED_TEST("lights") {
    CHECK(point("Directional") == Within({0.2 + 0.8 * 0.2, 0.8 * 0.4, 0.8 * 0.6, 0.8}, 1e-4));
    effect.set("Second", true).value();
    CHECK(point("Directional") == Within({0.2 + 0.8 * 0.2, 1.3 * 0.4, 0.8 * 0.6, 0.8}, 1e-4));
    CHECK(point("Listed") == Within({0.6, 0.5, 0, 1}, 1e-4));
    // At a distance of 2 the light is halved.
    CHECK(point("Nearby") == Within({0.1, 0.2, 0.3, 0.8}, 1e-4));
    CHECK(point("OutOfRange") == Within({0, 0, 0, 0.8}, 1e-4));
    CHECK(point("Cone") == Within({0.1 * 0.64, 0.2 * 0.64, 0.3 * 0.64, 0.8}, 1e-4));
    // The square of the half angle's cosine is (1 + 0.8) / 2.
    CHECK(point("Shiny") == Within({0.81, 0, 0, 0.8}, 1e-4));
}

}  // namespace
}  // namespace tern::test
