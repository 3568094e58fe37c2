#include "core/bundle_check.hpp"
#include "core/bundle_effect.hpp"

#include <algorithm>
#include <cmath>

namespace tern::core {
namespace {

using std::ranges::all_of;

constexpr std::uint32_t registerBytes = 16;

/// Whether walking the variables by their shapes and strides stays within `size` bytes, and meets no byte twice.
bool scalarsFit(const std::vector<ShaderVariable>& variables, std::uint64_t size) {
    std::uint64_t taken = 0;
    for (const ShaderVariable& variable : variables) {
        const bool byColumn = variable.matrix && !variable.rowMajor;
        const std::uint64_t lines = byColumn ? variable.columns : variable.rows;
        const std::uint64_t across = byColumn ? variable.rows : variable.columns;
        const std::uint64_t beforeLast = (std::max(variable.elementCount, 1U) - 1ULL) * variable.elementStride;
        if (beforeLast >= variable.size || variable.offset % 4 != 0 || variable.elementStride % 4 != 0) {
            return false;
        }
        const std::uint64_t elementSize = variable.size - beforeLast;
        if ((variable.elementCount > 1 && elementSize > variable.elementStride) ||
            (variable.members.empty() ? (lines - 1) * registerBytes + across * 4 > elementSize
                                      : !scalarsFit(variable.members, elementSize)) ||
            std::uint64_t{variable.offset} + variable.size > size) {
            return false;
        }
        taken += variable.size;
    }
    return taken <= size;
}

bool isSound(const SamplerDesc& sampler) {
    return std::max({sampler.minFilter, sampler.magFilter, sampler.mipFilter}) <= Filter::Linear &&
           std::max({sampler.addressU, sampler.addressV, sampler.addressW}) <= AddressMode::MirrorOnce &&
           sampler.compare.value_or(CompareOp::Never) <= CompareOp::Always && !std::isnan(sampler.lodBias) &&
           std::isfinite(sampler.borderColor.r + sampler.borderColor.g + sampler.borderColor.b +
                         sampler.borderColor.a) &&
           !std::isunordered(sampler.minLod, sampler.maxLod);
}

bool isSound(const EffectRasterState& raster) {
    return raster.cull <= CullMode::Back && raster.frontFace <= Winding::Clockwise && std::isfinite(raster.depthOffset);
}

bool isSound(const EffectBlendState& blend) {
    const auto isEquation = [](const BlendEquation& equation) {
        return std::max(equation.src, equation.dst) <= BlendFactor::OneMinusConstant && equation.op <= BlendOp::Max;
    };
    return all_of(blend.targets, [&](const EffectBlendTarget& target) {
        return target.writeMask <= ColorMask::All &&
               (!target.blend || (isEquation(target.blend->color) && isEquation(target.blend->alpha)));
    });
}

bool isSound(const EffectDepthStencilState& state) {
    const auto isFace = [](const StencilFace& face) {
        return face.compare <= CompareOp::Always &&
               std::max({face.pass, face.fail, face.depthFail}) <= StencilOp::DecrementWrap;
    };
    return state.depthCompare <= CompareOp::Always &&
           (!state.stencil || (isFace(state.stencil->front) && isFace(state.stencil->back)));
}

bool isSound(const EffectStates& states) {
    return (!states.raster || isSound(*states.raster)) && (!states.blend || isSound(*states.blend)) &&
           (!states.depthStencil || isSound(*states.depthStencil));
}

bool isSound(const std::vector<EffectAnnotation>& annotations) {
    return all_of(annotations, [](const EffectAnnotation& each) { return each.scalarType <= ScalarType::Bool; });
}

bool names(const EffectReflection& effect, std::uint32_t index, std::uint32_t element, ResourceKind kind) {
    return index < effect.resources.size() && effect.resources[index].kind == kind &&
           element < std::max(effect.resources[index].elementCount, 1U);
}

bool isSoundValue(const EffectParameter& parameter, const EffectReflection& effect) {
    return parameter.kind == EffectParameterKind::Value &&
           names(effect, parameter.resource, 0, ResourceKind::ConstantBuffer) &&
           parameter.member < effect.resources[parameter.resource].members.size();
}

bool isVectorOrNone(std::optional<std::uint32_t> index, std::uint32_t components, const EffectReflection& effect) {
    if (!index) {
        return true;
    }
    if (*index >= effect.parameters.size() || !isSoundValue(effect.parameters[*index], effect)) {
        return false;
    }
    const ShaderVariable& variable = effect.variable(effect.parameters[*index]);
    return variable.members.empty() && !variable.matrix && variable.elementCount == 0 && variable.columns == components;
}

bool isSoundSampler(const auto& sampler, const EffectReflection& effect) {
    const EffectFilters filters = sampler.filters.value_or(EffectFilters());
    return isSound(sampler.state) &&
           all_of(std::array{filters.minFilter, filters.magFilter, filters.mipFilter, filters.maxAnisotropy},
                  [&](const EffectStateValue& value) { return isVectorOrNone(value.parameter, 1, effect); });
}

bool isSound(const EffectParameter& parameter, const EffectReflection& effect) {
    const auto lastSampler = static_cast<std::uint32_t>(parameter.samplers.size() - 1);
    if (!isSound(parameter.annotations) ||
        !all_of(parameter.samplers, [&](const EffectSampler& sampler) { return isSoundSampler(sampler, effect); }) ||
        (!parameter.samplers.empty() && !names(effect, parameter.resource, lastSampler, ResourceKind::Sampler))) {
        return false;
    }
    switch (parameter.kind) {
    case EffectParameterKind::Value:
        return isSoundValue(parameter, effect);
    case EffectParameterKind::Resource:
        return parameter.resource < effect.resources.size();
    default:
        return parameter.kind == EffectParameterKind::String;
    }
}

bool isSound(const EffectPass& pass, const EffectBundle& bundle) {
    const EffectReflection& effect = bundle.reflection;
    const auto isSampler = [&](const EffectPassSampler& sampler) {
        return names(effect, sampler.resource, sampler.element, ResourceKind::Sampler) &&
               isSoundSampler(sampler, effect);
    };
    const auto isTexture = [&](const EffectPassTexture& texture) {
        return names(effect, texture.resource, texture.element, ResourceKind::Texture) &&
               names(effect, texture.source, texture.sourceElement, ResourceKind::Texture);
    };
    return isSound(pass.annotations) && isSound(pass.states) && all_of(pass.samplers, isSampler) &&
           all_of(pass.textures, isTexture) &&
           all_of(pass.programs, [&](std::uint32_t index) { return index < bundle.programs.size(); }) &&
           (pass.programParameter ? !pass.programs.empty() : pass.programs.size() <= 1) &&
           isVectorOrNone(pass.programParameter, 1, effect) && isVectorOrNone(pass.blendColorParameter, 4, effect) &&
           isVectorOrNone(pass.stencilReferenceParameter, 1, effect);
}

bool isSameResource(const ShaderResource& a, const ShaderResource& b) {
    return a.name == b.name && a.kind == b.kind && a.elementCount == b.elementCount && a.size == b.size &&
           a.stride == b.stride;
}

}  // namespace

std::string_view findEffectFault(const EffectBundle& bundle) {
    const EffectReflection& effect = bundle.reflection;
    if (!all_of(effect.resources, [](const ShaderResource& resource) {
            return isSoundResource(resource, resource.stages) &&
                   (resource.kind != ResourceKind::ConstantBuffer ||
                    (resource.elementCount == 0 && resource.size > 0 && scalarsFit(resource.members, resource.size)));
        })) {
        return "a resource of the effect is out of range";
    }
    if (!all_of(bundle.programs, [&](const ProgramCode& program) {
            return std::ranges::equal(program.reflection.resources, effect.resources, isSameResource);
        })) {
        return "a program's resources are not the effect's";
    }
    if (!all_of(effect.parameters, [&](const EffectParameter& parameter) { return isSound(parameter, effect); })) {
        return "a parameter is out of range";
    }
    for (const EffectTechnique& technique : effect.techniques) {
        if (technique.style > EffectStyle::Direct3D11 || !isSound(technique.annotations) ||
            !all_of(technique.passes, [&](const EffectPass& pass) { return isSound(pass, bundle); })) {
            return "a technique is out of range";
        }
    }
    return {};
}

}  // namespace tern::core
