#include "effects/fixture.hpp"

#include <algorithm>
#include <fstream>

// Bundles as a release wrote them. They are never compiled again: every later release must open these very bytes.
namespace tern::test {
namespace {

std::string storedBundle(const std::string& name) {
    std::ifstream file(TERN_STORED_BUNDLES "/" + name, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

EFFECT_TEST("A program of bundle version 1 opens whole and draws") {
    const Program program = device.createProgram(storedBundle("version-1/program.tsb")).value();
    const ProgramReflection& reflection = program.reflection();
    REQUIRE(reflection.resources.size() == 3);
    const auto paint = std::ranges::find(reflection.resources, "Paint", &ShaderResource::name);
    REQUIRE(paint != reflection.resources.end());
    CHECK(paint->members.at(1).offset == 16);
    CHECK(reflection.vertexInputs == std::vector<VertexInput>{{"POSITION", 0, ScalarType::Float, 2}});

    const Texture target = makeTarget(1, 1);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(device
                             .createPipeline({.program = program,
                                              .vertexLayout = {{Semantic::Position, Format::RG32Float}},
                                              .colorTargets = {{target.format()}}})
                             .value());
        const Sampler sharp = device.createSampler({.magFilter = Filter::Nearest}).value();
        pass.setBindings(
            device.createBindings(program, {{"image", makeTexture(Sketch{"C"})}, {"sharp", sharp}}).value());
        pass.setVertexData(0, std::array<float, 6>{-1, -1, 3, -1, -1, 3});
        pass.draw({3});
    });
    CHECK(sketch(target) == Sketch{"G"});  // Cyan, times the yellow that the constants start as.
}

EFFECT_TEST("An effect of bundle version 1 opens whole and draws") {
    Effect effect = load(storedBundle("version-1/effect.tsb"));
    const EffectParameter& tint = effect.reflection().parameters.at(0);
    CHECK(tint.semantic == "DIFFUSE");
    CHECK(tint.annotations.at(0).strings == std::vector<std::string>{"Tint"});
    CHECK(effect.get("Tint").value() == std::vector<double>{0, 1, 1, 1});
    CHECK(effect.findTechnique("Twice").value()->annotations.at(0).numbers == std::vector<double>{7});

    effect.set("Picture", makeTexture(Sketch{"KB", "KK"})).value();
    CHECK(halves(effect, "Twice") == Sketch{"M."});
}

}  // namespace
}  // namespace tern::test
