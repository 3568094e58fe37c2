#include "effects/fixture.hpp"
#include "values_fx.tern.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/glm.hpp>

#include <algorithm>
#include <thread>

namespace tern::test {
namespace {

const EffectParameter& parameterNamed(const EffectReflection& reflection, std::string_view name) {
    const auto found = std::ranges::find(reflection.parameters, name, &EffectParameter::name);
    REQUIRE(found != reflection.parameters.end());
    return *found;
}

TEST_CASE("parameters are in the reflection with their semantics, annotations and defaults") {
    const EffectReflection reflection = Effect::reflect(values_fx::bundle).value();
    const EffectParameter& gloss = parameterNamed(reflection, "Gloss");
    CHECK(gloss.semantic == "SPECULARPOWER");
    CHECK(reflection.defaultValue(gloss) == std::vector{16.0});
    CHECK(findAnnotation(gloss.annotations, "UIName")->strings == std::vector<std::string>{"Gloss power"});
    CHECK(findAnnotation(gloss.annotations, "UIMax")->numbers == std::vector{128.0});
    CHECK(findAnnotation(gloss.annotations, "Hidden")->scalarType == ScalarType::Bool);
    CHECK(parameterNamed(reflection, "Color").semantic == "Diffuse");
    CHECK(parameterNamed(reflection, "Title").strings == std::vector<std::string>{"Values"});

    const auto defaultOf = [&](const char* name) { return reflection.defaultValue(parameterNamed(reflection, name)); };
    CHECK(defaultOf("Signed") == std::vector{-3.0});
    CHECK(defaultOf("Flags") == std::vector{0.0, 0.0});
    CHECK(defaultOf("ByColumn") == Within({1, 2, 3, 4, 5, 6}, 0));
    CHECK(defaultOf("ByRow") == Within({1, 2, 3, 4, 5, 6}, 0));
    CHECK(defaultOf("Lamps") == Within({1, 2, 3, 1, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 13, 14, 15, 16, 17, 18}, 0));
    CHECK(defaultOf("Title").empty());

    for (const auto& [name, type] : {std::pair("Color", "float3"),
                                     {"Bones", "float4x4[60]"},
                                     {"ByRow", "float2x3"},
                                     {"Lamps", "Lamp[2]"},
                                     {"Title", "string"}}) {
        CHECK(reflection.typeName(parameterNamed(reflection, name)) == type);
    }
}

EFFECT_TEST("default values reach the shader") {
    Effect effect = load(values_fx::bundle);
    CHECK(output(effect, "Floats") == Float4{0.25F, 0.5F, 0.75F, 16});
    CHECK(output(effect, "Others") == Float4{-3, 7, 1, 0});
    CHECK(output(effect, "Array") == Float4{1, 2, 3, 4});
    CHECK(output(effect, "Struct") == Float4{12, 0, 14, 18});
    CHECK(output(effect, "Products") == Float4{321, 654, 321, 654});
    CHECK(output(effect, "Skinned") == Float4{5, 5, 5, 5});
}

EFFECT_TEST("scalars and vectors are set by name, by handle and by semantic") {
    Effect effect = load(values_fx::bundle);
    effect.set("Color", glm::vec3(1, 2, 3)).value();
    effect.set(effect.findParameter("Gloss").value(), 32).value();
    CHECK(output(effect, "Floats") == Float4{1, 2, 3, 32});
    effect.set(effect.findParameterBySemantic("DIFFUSE").value(), {4, 0.5, 6U}).value();
    effect.set("Gloss", 0.125).value();
    CHECK(output(effect, "Floats") == Float4{4, 0.5F, 6, 0.125F});

    effect.set("Signed", std::int8_t{-100}).value();
    effect.set("Unsigned", std::size_t{4'000'000'000}).value();
    effect.set("Flag", false).value();
    effect.set("Flags", glm::bvec2(false, true)).value();
    CHECK(output(effect, "Others") == Float4{-100, 4e9F, 0, 2});
    CHECK(effect.get("Unsigned").value() == std::vector{4e9});
}

EFFECT_TEST("a matrix means the same in either packing") {
    Effect effect = load(values_fx::bundle);
    const auto setBoth = [&](const EffectValue& value) {
        effect.set("ByColumn", value).value();
        effect.set("ByRow", value).value();
        return output(effect, "Products");
    };
    // glm lists columns, and the rows of this one are (9, 8, 7) and (6, 5, 4).
    CHECK(setBoth(glm::mat3x2(9, 6, 8, 5, 7, 4)) == Float4{789, 456, 789, 456});
    CHECK(setBoth(glm::dmat3x2(1, 4, 1, 5, 2, 6)) == Float4{211, 654, 211, 654});
    CHECK(setBoth({2, 3, 4, 5, 6, 7}) == Float4{432, 765, 432, 765});
    const float rows[2][3]{{3, 1, 4}, {1, 5, 9}};
    CHECK(setBoth(rows) == Float4{413, 951, 413, 951});
    CHECK(effect.get("ByColumn").value() == Within({3, 1, 4, 1, 5, 9}, 0));
}

EFFECT_TEST("an array is set whole, from its start, or by element") {
    Effect effect = load(values_fx::bundle);
    effect.set("Weights", std::array{5.0F, 6.0F, 7.0F}).value();
    CHECK(output(effect, "Array") == Float4{5, 6, 7, 4});
    effect.set("Weights", std::vector{8.0F}).value();
    effect.set("Weights[2]", 9).value();
    CHECK(output(effect, "Array") == Float4{8, 6, 9, 4});

    effect.set("Bones", std::vector{glm::mat4(0), glm::translate(glm::mat4(1), {10, 20, 30})}).value();
    CHECK(output(effect, "Skinned") == Float4{16, 27, 38, 6});
}

EFFECT_TEST("a struct is set by member, as a list, or as bytes") {
    Effect effect = load(values_fx::bundle);
    effect.set("Lamps[1].color", {0, 0, 20}).value();
    effect.set("Lamps[1].on", true).value();
    effect.set("Lamps[1].turn", glm::mat2(0, 0, 21, 0)).value();
    effect.set(effect.findParameter("Lamps[1].steps[1]").value(), -22).value();
    CHECK(output(effect, "Struct") == Float4{20, 1, 21, -22});

    effect.set("Lamps[1]", {0, 0, 1.5, false, 0, 2.5, 0, 0, 0, 3}).value();
    CHECK(output(effect, "Struct") == Float4{1.5F, 0, 2.5F, 3});
    effect.set("Lamps[1]", effect.get("Lamps[0]").value()).value();
    CHECK(output(effect, "Struct") == Float4{3, 1, 5, 9});

    const values_fx::Lamp lamp{.color = {0, 0, 30}, .on = false, .turn = {0, 31, 0, 0}, .steps = {0, 32}};
    effect.setBytes("Lamps[1]", Bytes::of(lamp)).value();
    CHECK(output(effect, "Struct") == Float4{30, 0, 31, 32});
}

EFFECT_TEST("bytes leave alone a value that lies in their padding") {
    Effect effect = load(values_fx::bundle);
    effect.setBytes("Weights", std::array<Float4, 3>{{{5}, {6}, {7, -1, -1, -1}}}).value();
    CHECK(output(effect, "Array") == Float4{5, 6, 7, 4});
}

EFFECT_TEST("a constant buffer is set as bytes, or replaced by a buffer") {
    Effect effect = load(values_fx::bundle);
    effect.setBytes("Frame", Bytes::of(values_fx::Frame{.Hour = 2})).value();
    CHECK(output(effect, "Whole") == Float4{2, 4, 6, 8});
    const std::array<float, 8> frame{1, 1, 0, 2, 7};
    effect.set("Frame", device.createBuffer({.usage = BufferUsage::Constant, .data = frame}).value()).value();
    CHECK(output(effect, "Whole") == Float4{7, 7, 0, 14});
    effect.set("Frame", Buffer()).value();
    CHECK(output(effect, "Whole") == Float4{2, 4, 6, 8});
}

EFFECT_TEST("each draw has the values of its own apply") {
    Effect effect = load(values_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(8, 1, Format::RGBA32Float)}};
    const EffectPipeline whole = effect.createPipeline(describe("Whole", canvas)).value();
    const EffectPipeline skinned = effect.createPipeline(describe("Skinned", canvas)).value();
    render(canvas.colors[0], [&](RenderPass& pass) {
        float x = 0;
        for (const auto& [pipeline, hour] : {std::pair(whole, 2), {skinned, 2}, {whole, 3}, {whole, 2}}) {
            effect.set("Hour", hour).value();
            effect.apply(pass, pipeline);
            effect.set("Sky", {100, 0, 0, 0}).value();
            pass.setViewport({std::exchange(x, x + 2), 0, 2, 1});
            drawShape(pass);
        }
    });
    const std::vector<Float4> pixels = read<Float4>(canvas.colors[0]);
    CHECK(std::vector{pixels[0][0], pixels[2][0], pixels[4][0], pixels[6][0]} == Within({2, 2, 300, 200}, 0));
}

EFFECT_TEST("a clone has values of its own, shares handles and pipelines, and outlives its source") {
    Effect effect = load(values_fx::bundle);
    const EffectParameterRef hour = effect.findParameter("Hour").value();
    const std::array targets{makeTarget(2, 1, Format::RGBA32Float), makeTarget(2, 1, Format::RGBA32Float)};
    const EffectPipeline pipeline = effect.createPipeline(describe("Whole", {.colors = {targets[0]}})).value();
    effect.set("Sky", {3, 0, 0, 0}).value();
    std::array clones{effect.clone(), effect.clone()};
    effect = {};

    std::array lists{device.record(), device.record()};
    const auto record = [&](std::size_t i) {
        RenderPass pass = lists[i].beginRenderPass({.color = {{targets[i]}}});
        clones[i].set(hour, i + 10).value();
        clones[i].apply(pass, pipeline);
        drawShape(pass);
    };
    std::thread other(record, 1);
    record(0);
    other.join();
    for (std::size_t i = 0; i < 2; ++i) {
        device.submit(std::move(lists[i])).value();
        CHECK(read<float>(targets[i])[0] == (i == 0 ? 30 : 33));
    }
}

EFFECT_TEST("a shader that assigns to a parameter changes a copy of its own") {
    Effect effect = load(values_fx::bundle);
    effect.set("Sky", {10, 20, 30, 40}).value();
    CHECK(output(effect, "Assigned") == Float4{10, 25, 30, 40});
    CHECK(output(effect, "Whole") == Float4{50, 100, 150, 200});
}

EFFECT_TEST("a vertex shader picks no layer") {
    Effect effect = load(values_fx::bundle);
    CHECK(output(effect, "Unlayered") == Within({0, 5, 0, 1}, 1e-5));
}

}  // namespace
}  // namespace tern::test
