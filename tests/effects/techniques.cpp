#include "effects/fixture.hpp"
#include "techniques_fx.tern.hpp"

namespace tern::test {
namespace {

EFFECT_TEST("technique10 and technique11 fix their uniform parameters at compile time") {
    Effect effect = load(techniques_fx::bundle);
    CHECK(output(effect, "Ten") == Within({1 + 2 + 3, 2, 0, 1}, 1e-5));
    CHECK(output(effect, "Eleven") == Within({1 + 2 + 3 + 4, 1, 0, 1}, 1e-5));
}

EFFECT_TEST("a technique is picked by name, by position, or as the first") {
    Effect effect = load(techniques_fx::bundle);
    CHECK(output(effect, "")[0] == Approx(6));
    CHECK(output(effect, "1")[0] == Approx(10));
    CHECK(halves(effect, "Group|Inner") == Sketch{"M."});
    CHECK(effect.createPipeline(describe("2", {.colors = {makeTarget(1, 1)}})).value().technique().name == "Layers");
}

EFFECT_TEST("techniques and passes are in the reflection, with their annotations") {
    const Effect effect = load(techniques_fx::bundle);
    const EffectTechnique& ten = *effect.findTechnique("Ten").value();
    CHECK(ten.style == EffectStyle::Direct3D10);
    CHECK(findAnnotation(ten.annotations, "AUTHOR")->strings == std::vector<std::string>{"first"});
    CHECK(findAnnotation(ten.annotations, "Level")->scalarType == ScalarType::Int);
    CHECK(findAnnotation(ten.annotations, "Range") == nullptr);
    CHECK(ten.passes.at(0).name == "Only");
    CHECK(findAnnotation(ten.passes[0].annotations, "Range")->numbers == std::vector{0.5, 8.0});
    CHECK(effect.reflection().programs.at(ten.passes[0].programs.at(0)).stages ==
          (ShaderStage::Vertex | ShaderStage::Pixel));
    CHECK(effect.findTechnique("Eleven").value()->style == EffectStyle::Direct3D11);
}

EFFECT_TEST("passes run in order with named shaders, and keep what an earlier one set") {
    Effect effect = load(techniques_fx::bundle);
    CHECK(halves(effect, "Layers") == Sketch{"W."});
    CHECK(halves(effect, "Layers", {.passes = {"First", "2"}}) == Sketch{"M."});
    CHECK(halves(effect, "Layers", {.passes = {"Third", "First"}}) == Sketch{"R."});
}

EFFECT_TEST("a NULL pixel shader writes depth alone") {
    Effect effect = load(techniques_fx::bundle);
    const Texture depth = makeTarget(2, 1, Format::D32Float);
    CHECK(halves(effect, "DepthOnly", {.depth = depth, .z = 0.25F}) == Sketch{".."});
    CHECK(read<float>(depth) == std::vector{0.25F, 1.0F});
    draw(effect, "DepthOnly", {.depth = depth, .z = 0.75F});
    CHECK(read<float>(depth) == std::vector{0.75F, 1.0F});
}

EFFECT_TEST("a geometry shader stays until a pass sets it to NULL") {
    if (supports(device.features().geometryShaders, "geometry shaders")) {
        Effect effect = load(techniques_fx::bundle);
        CHECK(halves(effect, "Turned", {.passes = {"With"}}) == Sketch{".R"});
        CHECK(halves(effect, "Turned") == Sketch{"BG"});
    }
}

EFFECT_TEST("a pass with hull and domain shaders takes patches") {
    if (supports(device.features().tessellation, "tessellation")) {
        Effect effect = load(techniques_fx::bundle);
        CHECK(output(effect, "Tessellated") == Within({0.25, 0.5, 0, 1}, 1e-5));
    }
}

EFFECT_TEST("compute passes see each other's writes") {
    Effect effect = load(techniques_fx::bundle);
    const Buffer results = device.createBuffer({.usage = BufferUsage::ShaderWrite, .size = 32, .stride = 16}).value();
    const EffectPipeline pipeline = effect.createPipeline({.technique = "Compute"}).value();
    effect.set("Results", results).value();
    compute([&](ComputePass& pass) {
        for (std::uint32_t i = 0; i < pipeline.passCount(); ++i) {
            effect.apply(pass, pipeline, i);
            pass.dispatch({});
        }
    });
    CHECK(read<float>(results) == std::vector<float>{11, 22, 33, 44, 13, 24, 35, 46});
}

EFFECT_TEST("a parameter picks a shader from an array") {
    Effect effect = load(techniques_fx::bundle);
    CHECK(halves(effect, "Chosen") == Sketch{"G."});
    effect.set("Choice", 2).value();
    CHECK(halves(effect, "Chosen") == Sketch{"B."});
    effect.set("Choice", GENERATE(-1, 3)).value();
    CHECK_THROWS_WITH(halves(effect, "Chosen"), ContainsSubstring("\"Choice\" is") && ContainsSubstring("from 0 to 2"));
}

}  // namespace
}  // namespace tern::test
