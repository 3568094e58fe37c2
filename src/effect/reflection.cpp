#include "core/letter_case.hpp"
#include "core/rules.hpp"
#include "effect/scalars.hpp"
#include "effect/type_names.hpp"

#include <tern/effect_reflection.hpp>

namespace tern {

using namespace core;

namespace {

std::string brackets(std::size_t elementCount) {
    return elementCount > 0 ? concat("[", elementCount, "]") : "";
}

std::string objectName(const ShaderResource& resource) {
    switch (resource.kind) {
    case ResourceKind::ConstantBuffer:
        return "cbuffer";
    case ResourceKind::Sampler:
        return resource.comparison ? "SamplerComparisonState" : "SamplerState";
    case ResourceKind::Texture:
    case ResourceKind::WritableTexture:
        if (resource.multisampled) {
            return resource.textureType == TextureType::Texture2D ? "Texture2DMS" : "Texture2DMSArray";
        }
        return std::string(nameOf(resource.textureType));
    default:
        return resource.stride > 0 ? "StructuredBuffer" : "ByteAddressBuffer";
    }
}

}  // namespace

std::string effect::typeName(const ShaderVariable& variable, std::uint32_t elementCount) {
    if (!variable.members.empty()) {
        return concat(variable.structName.empty() ? "struct" : variable.structName, brackets(elementCount));
    }
    const std::string shape = variable.matrix        ? concat(variable.rows, "x", variable.columns)
                              : variable.columns > 1 ? concat(variable.columns)
                                                     : "";
    return concat(nameOf(variable.scalarType), shape, brackets(elementCount));
}

std::string effect::typeName(const ShaderResource& resource, std::uint32_t elementCount) {
    const bool writable =
        resource.kind == ResourceKind::WritableTexture || resource.kind == ResourceKind::WritableBuffer;
    return concat(writable ? "RW" : "", objectName(resource), brackets(elementCount));
}

const EffectAnnotation* findAnnotation(std::span<const EffectAnnotation> annotations, std::string_view name) {
    const auto found = std::ranges::find(annotations, upperCase(name),
                                         [](const EffectAnnotation& each) { return upperCase(each.name); });
    return found != annotations.end() ? &*found : nullptr;
}

std::string EffectReflection::typeName(const EffectParameter& parameter) const {
    switch (parameter.kind) {
    case EffectParameterKind::Value:
        return effect::typeName(variable(parameter), variable(parameter).elementCount);
    case EffectParameterKind::Resource:
        return effect::typeName(resources[parameter.resource], resources[parameter.resource].elementCount);
    default:
        return "string" + brackets(parameter.strings.size() > 1 ? parameter.strings.size() : 0);
    }
}

std::vector<double> EffectReflection::defaultValue(const EffectParameter& parameter) const {
    if (parameter.kind != EffectParameterKind::Value) {
        return {};
    }
    const ShaderVariable& value = variable(parameter);
    return effect::readScalars(resources[parameter.resource].defaults, value, value.offset, effect::elementsOf(value));
}

}  // namespace tern
