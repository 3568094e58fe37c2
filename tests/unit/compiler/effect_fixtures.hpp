#pragma once

#include "core/bundle_effect.hpp"
#include "unit/compiler/fixtures.hpp"

namespace tern::test {

inline constexpr std::string_view vertex9 = "float4 vs(float4 p : POSITION) : POSITION { return p; }";
inline constexpr std::string_view vertex11 = "float4 vs(float4 p : POSITION) : SV_Position { return p; }";

inline Result<CompiledShader> tryEffect(const std::string& source) {
    return compileShader({.file = "test.fx", .sources = {{"test.fx", source}}});
}

inline CompiledShader compiledEffect(const std::string& source) {
    Result<CompiledShader> shader = tryEffect(source);
    REQUIRE(errorOf(shader) == "no error");
    return std::move(shader).value();
}

/// As it comes back from the bundle.
inline EffectReflection effectOf(const std::string& source) {
    return core::readEffectBundle(compiledEffect(source).bundle).value().reflection;
}

inline const EffectParameter& parameterOf(const EffectReflection& effect, std::string_view name) {
    const auto found = std::ranges::find(effect.parameters, name, &EffectParameter::name);
    INFO(name);
    REQUIRE(found != effect.parameters.end());
    return *found;
}

/// The names of the resources that one program uses.
inline std::vector<std::string> usedBy(const EffectReflection& effect, std::size_t program) {
    std::vector<std::string> names;
    for (const ShaderResource& resource : effect.programs.at(program).resources) {
        if (resource.stages != ShaderStage::None) {
            names.push_back(resource.name);
        }
    }
    return names;
}

}  // namespace tern::test
