#include "effect/instance.hpp"

#include "core/recorder.hpp"

#include <cmath>

namespace tern::effect {

using core::invalid;

Result<const Variant*> Instance::pickVariant(const ReadyPass& ready) const {
    std::size_t index = 0;
    if (const std::optional<std::uint32_t> parameter = ready.declared->programParameter) {
        const double value = values.component(*parameter);
        if (!(value > -1 && value < static_cast<double>(ready.variants.size()))) {
            return invalid("\"", definition->reflection().parameters[*parameter].name, "\" is ", value,
                           ", and picks the shaders only from 0 to ", ready.variants.size() - 1);
        }
        index = static_cast<std::size_t>(value);
    }
    TERN_TRY(ready.variants[index]);
    return ready.variants[index]->get();
}

Result<> Instance::bind(Pass& pass, const Variant& variant) {
    // A pass loses its recorder with the first mistake, which is then the one to report.
    core::Recorder* recorder = core::Access::recorder(pass);
    if (recorder == nullptr) {
        return {};
    }
    TERN_TRY(liveSamplers_.update(*definition, variant, values));
    const auto bindings = bindings_.find(definition->device, variant, values.slots, liveSamplers_, recorder->number());
    TERN_TRY(bindings);
    for (const std::uint32_t resource : variant.constantBuffers) {
        if (!values.slots[definition->slot(resource, 0)].buffer) {
            TERN_TRY(values.constants[resource].bind(*recorder, resource));
        }
    }
    if (*bindings != nullptr) {
        pass.setBindings(**bindings);
    }
    return {};
}

Result<> Instance::apply(RenderPass& pass, const ReadyPass& ready) {
    const auto picked = pickVariant(ready);
    TERN_TRY(picked);
    const Variant& variant = **picked;
    if (!variant.pipeline) {
        return invalid("it has a compute shader; apply it to a ComputePass");
    }
    pass.setPipeline(variant.pipeline);
    if (variant.blendColor) {
        const std::optional<std::uint32_t> parameter = ready.declared->blendColorParameter;
        const auto channel = [&](std::uint32_t index) {
            return static_cast<float>(values.component(*parameter, index));
        };
        pass.setBlendColor(parameter ? Color{channel(0), channel(1), channel(2), channel(3)} : *variant.blendColor);
    }
    if (variant.stencilReference) {
        const std::optional<std::uint32_t> parameter = ready.declared->stencilReferenceParameter;
        // Direct3D keeps the low bits.
        const double low = parameter ? std::fmod(values.component(*parameter), 256) : *variant.stencilReference;
        pass.setStencilReference(static_cast<std::uint8_t>(std::isnan(low) ? 0 : static_cast<int>(low)));
    }
    return bind(pass, variant);
}

Result<> Instance::apply(ComputePass& pass, const ReadyPass& ready) {
    const auto picked = pickVariant(ready);
    TERN_TRY(picked);
    if (!(*picked)->computePipeline) {
        return invalid("it has no compute shader; apply it to a RenderPass");
    }
    pass.setPipeline((*picked)->computePipeline);
    return bind(pass, **picked);
}

}  // namespace tern::effect
