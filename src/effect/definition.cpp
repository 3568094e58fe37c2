#include "effect/definition.hpp"

#include "core/rules.hpp"
#include "effect/scalars.hpp"

namespace tern::effect {

Definition::Definition(const Device& owner, core::EffectBundle read)
    : device(owner), bundle(std::move(read)), names(bundle.reflection), objects(owner) {
    for (const ShaderResource& declared : reflection().resources) {
        Resource resource{.firstSlot = slotCount_};
        slotCount_ += elementsOf(declared);
        for (const ProgramReflection& program : reflection().programs) {
            const ShaderResource& use = program.resources[resources_.size()];
            if (use.stages != ShaderStage::None &&
                std::ranges::count(resource.uses, use.textureType, &ShaderResource::textureType) == 0) {
                resource.uses.push_back(&use);
            }
        }
        resources_.push_back(std::move(resource));
    }
    for (const EffectParameter& parameter : reflection().parameters) {
        if (!parameter.samplers.empty()) {
            resources_[parameter.resource].samplers = parameter.samplers;
        }
    }
}

const EffectSampler& Definition::sampler(std::uint32_t resource, std::uint32_t element) const {
    static const EffectSampler byDefault;
    const std::span<const EffectSampler> blocks = resources_[resource].samplers;
    return element < blocks.size() ? blocks[element] : byDefault;
}

Error Definition::about(const Error& error) const {
    return core::about(core::label("effect", bundle.name), error);
}

}  // namespace tern::effect
