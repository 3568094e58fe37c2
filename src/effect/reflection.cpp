#include "core/letter_case.hpp"
#include "effect/scalars.hpp"

#include <tern/effect_reflection.hpp>

namespace tern {

const EffectAnnotation* findAnnotation(std::span<const EffectAnnotation> annotations, std::string_view name) {
    const auto found = std::ranges::find(annotations, core::upperCase(name),
                                         [](const EffectAnnotation& each) { return core::upperCase(each.name); });
    return found != annotations.end() ? &*found : nullptr;
}

std::vector<double> EffectReflection::defaultValue(const EffectParameter& parameter) const {
    if (parameter.kind != EffectParameterKind::Value) {
        return {};
    }
    const ShaderVariable& value = variable(parameter);
    return effect::readScalars(resources[parameter.resource].defaults, value, value.offset, effect::elementsOf(value));
}

}  // namespace tern
