#include "core/bundle_effect.hpp"
#include "core/bundle_sections.hpp"
#include "effects/fixture.hpp"
#include "legacy_fx.tern.hpp"
#include "small_fx.tern.hpp"
#include "states_fx.tern.hpp"

#include <cmath>

namespace tern::test {
namespace {

using ByteList = std::vector<std::byte>;
using core::EffectBundle;

ShaderVariable& pairsOf(EffectBundle& bundle) {
    return bundle.reflection.resources.at(bundle.reflection.parameters.at(0).resource).members.at(0);
}

EffectPass& passOf(EffectBundle& bundle) {
    return bundle.reflection.techniques.at(0).passes.at(0);
}

TEST_CASE("an effect's bundle reads back as it was written") {
    for (const Bytes bundle : {small_fx::bundle, states_fx::bundle, legacy_fx::bundle}) {
        const ByteList again = core::writeEffectBundle(core::readEffectBundle(bundle).value());
        CHECK((again == ByteList(bundle.data(), bundle.data() + bundle.size())));
    }
}

TEST_CASE("an effect's section is laid out as documented") {
    EffectBundle bundle{.name = "e"};
    bundle.reflection.parameters = {
        {.name = "s", .annotations = {{.name = "a", .numbers = {-2}}}, .kind = EffectParameterKind::String}};
    bundle.reflection.techniques = {{.style = EffectStyle::Direct3D10}};
    const ByteList bytes = core::writeEffectBundle(bundle);
    using namespace std::string_literals;
    const std::string none = "\0\0\0\0"s;
    const std::string one = "\1\0\0\0"s;
    const std::string annotation = one + "a" + '\0' + one + "\0\0\0\0\0\0\0\xC0"s + none;
    const std::string parameter = one + "s" + none + one + annotation + '\2' + none + none + none + none;
    const std::string technique = none + none + '\1' + none;
    const std::string section = one + "e" + none + one + parameter + one + technique;
    CHECK(std::string(reinterpret_cast<const char*>(bytes.data()), bytes.size()).substr(16) ==
          "EFCT"s + static_cast<char>(section.size()) + "\0\0\0"s + section);
    CHECK(Effect::reflect(bytes).value().parameters.at(0).annotations.at(0).numbers == std::vector{-2.0});
}

TEST_CASE("an inconsistent effect is refused") {
    const std::vector<std::function<void(EffectBundle&)>> faults{
        [](EffectBundle& b) { b.programs.clear(); },
        [](EffectBundle& b) { b.reflection.resources.pop_back(); },
        [](EffectBundle& b) { b.programs[0].reflection.resources[0].name = "other"; },
        [](EffectBundle& b) { b.reflection.parameters[0].member = 99; },
        [](EffectBundle& b) { b.reflection.parameters[0].resource = 99; },
        [](EffectBundle& b) { b.reflection.parameters[0].samplers.emplace_back(); },
        [](EffectBundle& b) { b.reflection.parameters.back().samplers.emplace_back(); },
        [](EffectBundle& b) { b.reflection.parameters.back().samplers.at(0).state.minLod = std::nanf(""); },
        [](EffectBundle& b) { b.reflection.parameters.back().samplers.at(0).filters = {{.mipFilter = {0, 99}}}; },
        [](EffectBundle& b) { pairsOf(b).elementCount = 3; },
        [](EffectBundle& b) { pairsOf(b).elementStride = 0; },
        [](EffectBundle& b) { pairsOf(b).members[0].columns = 4; },
        [](EffectBundle& b) { pairsOf(b).members.push_back(pairsOf(b).members[0]); },
        [](EffectBundle& b) { passOf(b).programs = {1}; },
        [](EffectBundle& b) { passOf(b).programs.clear(); },
        [](EffectBundle& b) { passOf(b).programParameter = 0; },
        [](EffectBundle& b) { passOf(b).blendColorParameter = passOf(b).programParameter; },
        [](EffectBundle& b) { passOf(b).stencilReferenceParameter = 99; },
        [](EffectBundle& b) { passOf(b).samplers.emplace_back(); },
        [](EffectBundle& b) { passOf(b).textures.emplace_back(); },
        [](EffectBundle& b) { passOf(b).states.raster->cull = CullMode{3}; },
        [](EffectBundle& b) { passOf(b).states.blend->targets[0].blend->alpha.op = BlendOp{5}; },
        [](EffectBundle& b) { passOf(b).states.depthStencil->stencil->back.fail = StencilOp{8}; },
    };
    for (std::size_t i = 0; i < faults.size(); ++i) {
        CAPTURE(i);
        EffectBundle bundle = core::readEffectBundle(small_fx::bundle).value();
        faults[i](bundle);
        CHECK_THAT(errorOf(Effect::reflect(core::writeEffectBundle(bundle))), ContainsSubstring("corrupt"));
    }
}

EFFECT_TEST("an effect whose section is cut or has any byte changed is refused, or is safe to use") {
    const core::Sections sections = core::readSections(small_fx::bundle).value();
    const ByteList whole(sections.effect->begin(), sections.effect->end());
    std::size_t accepted = 0;
    for (std::size_t at = 1; at < whole.size(); ++at) {
        const ByteList cut(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(at));
        REQUIRE_THAT(errorOf(Effect::reflect(core::writeSections(sections.programs, cut))),
                     ContainsSubstring("past its section"));
        for (const std::byte flip : {std::byte{1}, std::byte{4}, std::byte{0xff}}) {
            ByteList changed = whole;
            changed[at] ^= flip;
            Result<Effect> effect = Effect::create(device, core::writeSections(sections.programs, changed));
            if (!effect) {
                REQUIRE(effect.error().code == ErrorCode::InvalidData);
                continue;
            }
            ++accepted;
            for (const EffectParameter& parameter : effect->reflection().parameters) {
                if (const auto numbers = effect->get(parameter.name); numbers) {
                    REQUIRE(effect->set(parameter.name, *numbers).ok());
                }
            }
        }
    }
    CHECK(accepted > 0);
}

}  // namespace
}  // namespace tern::test
