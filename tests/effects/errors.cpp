#include "effects/fixture.hpp"
#include "one_program.tern.hpp"
#include "resources_fx.tern.hpp"
#include "techniques_fx.tern.hpp"
#include "values_fx.tern.hpp"

#include <glm/glm.hpp>

namespace tern::test {
namespace {

EFFECT_TEST("an effect's bundle and a program's each say where they belong") {
    CHECK_THAT(errorOf(device.createProgram(values_fx::bundle)), ContainsSubstring("tern::Effect"));
    CHECK_THAT(errorOf(Effect::create(device, one_program::bundle)), ContainsSubstring("Device::createProgram"));
    CHECK_THAT(errorOf(Effect::create(device, {}, "stone")),
               ContainsSubstring("effect \"stone\"") && ContainsSubstring("not a shader bundle"));
    CHECK_THAT(errorOf(Effect::create({}, values_fx::bundle)), ContainsSubstring("device handle is empty"));
}

EFFECT_TEST("an unknown name lists what exists") {
    Effect effect = Effect::create(device, values_fx::bundle, "stone").value();
    CHECK_THAT(
        errorOf(effect.set("gloss", 1)),
        StartsWith("effect \"stone\": there is no parameter \"gloss\"; it has float Gloss, float3 Color, int Signed"));
    CHECK_THAT(errorOf(effect.findParameter("Lamps[0].colour")),
               ContainsSubstring("float3 color, bool on, float2x2 turn, int[2] steps"));
    CHECK_THAT(errorOf(effect.findParameterBySemantic("WORLD")), ContainsSubstring("it has SPECULARPOWER, Diffuse"));
    CHECK_THAT(errorOf(effect.createPipeline({.technique = "Flots"})),
               ContainsSubstring("\"Flots\"; it has Floats, Others"));
    CHECK_THAT(errorOf(load(techniques_fx::bundle).createPipeline({.technique = "Layers", .passes = {"3"}})),
               ContainsSubstring("no pass \"3\"; it has First, Second, Third"));

    for (const char* name :
         {"Lamps[2]", "Lamps[-1]", "Lamps[", "Lamps[]", "Lamps[1", "Lamps[1]x", "Lamps[4294967296]", "Lamps.on"}) {
        CHECK_THAT(errorOf(effect.findParameter(name)), ContainsSubstring("\"Lamps[0]\" to \"Lamps[1]\""));
    }
    CHECK_THAT(errorOf(effect.findParameter("Gloss[0]")), ContainsSubstring("not an array"));
    CHECK_THAT(errorOf(effect.findParameter("Color.x")), ContainsSubstring("not a struct"));
    for (const char* name : {"", ".", "[0]", "Lamps[0]."}) {
        CHECK_THAT(errorOf(effect.findParameter(name)), ContainsSubstring("it has"));
    }
}

EFFECT_TEST("a wrong type is refused, and changes nothing") {
    Effect effect = load(values_fx::bundle);
    const auto refusal = [&](const char* name, const EffectValue& value) { return errorOf(effect.set(name, value)); };
    CHECK_THAT(
        refusal("Color", glm::vec4()),
        ContainsSubstring("\"Color\" has the type float3, and cannot take a float4; the effect has float Gloss"));
    CHECK_THAT(refusal("Color", 1.0F), ContainsSubstring("cannot take a float;"));
    CHECK_THAT(refusal("Color", {1, 2}), ContainsSubstring("cannot take 2 numbers"));
    CHECK_THAT(refusal("Color", std::vector<float>()), ContainsSubstring("cannot take 0 numbers"));
    CHECK_THAT(refusal("Color", makeCube()), ContainsSubstring("cannot take a texture"));
    CHECK_THAT(refusal("ByRow", glm::mat2x3()), ContainsSubstring("float2x3, and cannot take a float3x2"));
    CHECK_THAT(refusal("Weights", glm::vec3()), ContainsSubstring("float[3], and cannot take a float3"));
    CHECK_THAT(refusal("Weights", {1, 2, 3, 4}), ContainsSubstring("4 numbers"));
    CHECK_THAT(refusal("Signed", 1.0F), ContainsSubstring("a float for an int"));
    CHECK_THAT(refusal("Flag", 1), ContainsSubstring("an int for a bool"));
    CHECK_THAT(refusal("Gloss", true), ContainsSubstring("a bool for a float"));
    CHECK_THAT(refusal("Unsigned", -1), ContainsSubstring("-1, which no uint holds"));
    CHECK_THAT(refusal("Signed", 0x80000000U), ContainsSubstring("2147483648, which no int holds"));
    CHECK_THAT(refusal("Signed", std::vector{1.5}), ContainsSubstring("1.5, which no int holds"));
    CHECK_THAT(refusal("Gloss", 1e39), ContainsSubstring("no float holds"));
    CHECK_THAT(refusal("Title", 1), ContainsSubstring("type string"));
    CHECK_THAT(refusal("Frame", 1), ContainsSubstring("type cbuffer"));
    CHECK_THAT(refusal("Lamps[0]", {0, 0, 0, false, 0, 0, 0, 0, 0, 0.5}), ContainsSubstring("a float for an int"));
    CHECK_THAT(errorOf(effect.setBytes("Frame", Float4())), ContainsSubstring("16 bytes in place of 20 to 32"));
    CHECK_THAT(errorOf(effect.setBytes("Weights", std::array<float, 13>())), ContainsSubstring("52 bytes"));
    CHECK_THAT(errorOf(effect.setBytes("Gloss", {nullptr, 4})), ContainsSubstring("0 bytes"));
    CHECK_THAT(errorOf(effect.setBytes("Title", Float4())), ContainsSubstring("cannot take bytes"));
    CHECK_THAT(errorOf(effect.get("Frame")), ContainsSubstring("holds no numbers"));

    CHECK(effect.get("Lamps[0]").value() == Within({1, 2, 3, 1, 4, 5, 6, 7, 8, 9}, 0));
    CHECK(output(effect, "Floats") == Float4{0.25F, 0.5F, 0.75F, 16});
}

EFFECT_TEST("a wrong resource is refused when it is set") {
    Effect effect = load(resources_fx::bundle);
    const auto refusal = [&](const char* name, const EffectValue& value) { return errorOf(effect.set(name, value)); };
    const Texture plain = makeTexture(Rgba{1, 2, 3, 4});
    const Sampler sampler = device.createSampler().value();
    effect.set("Map", plain).value();
    CHECK_THAT(refusal("Map", makeCube()),
               ContainsSubstring("Texture2D, and cannot take texture \"cube\", a TextureCube"));
    CHECK_THAT(refusal("Map", makeTarget(1, 1, Format::RGBA8Uint)), ContainsSubstring("RGBA8Uint"));
    CHECK_THAT(refusal("Map", sampler), ContainsSubstring("cannot take a sampler"));
    CHECK_THAT(refusal("Map", 1), ContainsSubstring("cannot take an int"));
    CHECK_THAT(refusal("Samples", plain), ContainsSubstring("Texture2DMS"));
    CHECK_THAT(refusal("Bare", plain), ContainsSubstring("SamplerState, and cannot take a texture"));
    CHECK_THAT(refusal("Layers", plain), ContainsSubstring("\"Layers[0]\" to \"Layers[1]\""));
    CHECK_THAT(refusal("Shadow", sampler), ContainsSubstring("no compare function"));
    CHECK_THAT(refusal("Items", device.createBuffer({.usage = BufferUsage::ShaderRead, .size = 16}).value()),
               ContainsSubstring("stride is 0 and not 16"));
    CHECK_THAT(refusal("Bare", Device::create().value().createSampler().value()), ContainsSubstring("another device"));
    CHECK(pixel(effect, "WithBare") == Rgba{1, 2, 3, 4});
}

EFFECT_TEST("handles and pipelines serve only their own effect") {
    Effect effect = load(values_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(1, 1)}};
    const EffectPipeline own = effect.createPipeline(describe("Floats", canvas)).value();
    const auto applying = [&](Effect& applied, const EffectPipeline& pipeline, std::uint32_t index = 0) {
        return refusalOf([&](CommandList& commands) {
            RenderPass pass = commands.beginRenderPass({.color = {{canvas.colors[0]}}});
            applied.apply(pass, pipeline, index);
            applied.apply(pass, pipeline, index);
            drawShape(pass);
        });
    };
    Effect other = load(values_fx::bundle);
    CHECK_THAT(errorOf(other.set(effect.findParameter("Gloss").value(), 1)),
               ContainsSubstring("\"Gloss\" is from another effect"));
    CHECK_THAT(errorOf(effect.set(EffectParameterRef(), 1)), ContainsSubstring("reference is empty"));
    CHECK_THAT(applying(other, own), ContainsSubstring("from another effect"));
    CHECK_THAT(applying(effect, {}), ContainsSubstring("pipeline is empty"));
    CHECK_THAT(applying(effect, own, 1), ContainsSubstring("no pass 1") && ContainsSubstring("\"Floats\" has 1"));

    Effect empty;
    CHECK_THAT(applying(empty, own), ContainsSubstring("effect is empty"));
    CHECK_THAT(errorOf(empty.set("Gloss", 1)), ContainsSubstring("effect is empty"));
    CHECK_THAT(errorOf(empty.findParameterBySemantic("WORLD")), ContainsSubstring("effect is empty"));
    CHECK_THAT(errorOf(empty.createPipeline({})), ContainsSubstring("effect is empty"));
    CHECK(!empty.clone());
    CHECK(empty.reflection().parameters.empty());
}

EFFECT_TEST("a pass that cannot run says why") {
    Effect effect = load(techniques_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(1, 1)}};
    CHECK_THAT(errorOf(effect.createPipeline({.technique = "Layers", .colorFormats = {Format::RGBA8Unorm}})),
               ContainsSubstring("Layers/First") && ContainsSubstring("reads POSITION0"));
    CHECK_THAT(errorOf(effect.createPipeline(describe("StatesAlone", canvas))),
               ContainsSubstring("StatesAlone/Empty\" has no shaders"));
    CHECK_THROWS_WITH(draw(effect, "Compute", canvas), ContainsSubstring("apply it to a ComputePass"));

    const auto dispatching = [&](const EffectPipeline& pipeline) {
        return refusalOf([&](CommandList& commands) {
            ComputePass pass = commands.beginComputePass();
            effect.apply(pass, pipeline);
        });
    };
    const EffectPipeline layers = effect.createPipeline(describe("Layers", canvas)).value();
    CHECK_THAT(dispatching(layers), ContainsSubstring("apply it to a RenderPass"));
    CHECK_THAT(dispatching(effect.createPipeline({.technique = "Compute"}).value()),
               ContainsSubstring("\"Results\", which has not been set"));
    CHECK_THAT(refusalOf([&](CommandList& commands) {
                   RenderPass pass = commands.beginRenderPass({.color = {{makeTarget(1, 1, Format::R8Unorm)}}});
                   effect.apply(pass, layers);
               }),
               ContainsSubstring("Layers/First") && ContainsSubstring("R8Unorm"));
}

}  // namespace
}  // namespace tern::test
