#include "effect/passes.hpp"

#include "core/rules.hpp"
#include "effect/scalars.hpp"
#include "effect/states.hpp"

namespace tern::effect {

using namespace core;

namespace {

/// A technique's or a pass's own name, or else its position.
template <class Item>
std::string nameIn(const std::vector<Item>& items, const Item& item) {
    return item.name.empty() ? concat(&item - items.data()) : item.name;
}

template <class Item>
Result<const Item*> findNamed(const std::vector<Item>& items, std::string_view name, std::string_view kind) {
    std::string list;
    for (const Item& item : items) {
        if (name.empty() || item.name == name || concat(&item - items.data()) == name) {
            return &item;
        }
        appendListed(list, nameIn(items, item));
    }
    return list.empty() ? invalid("it has no ", kind) : invalid("there is no ", kind, " \"", name, "\"; it has ", list);
}

/// The last of a pass's own samplers or textures that stands for this element, or null.
template <class Override>
const Override* findOverride(const std::vector<Override>& overrides, std::uint32_t resource, std::uint32_t element) {
    const auto found = std::find_if(overrides.rbegin(), overrides.rend(), [&](const Override& each) {
        return each.resource == resource && each.element == element;
    });
    return found != overrides.rend() ? &*found : nullptr;
}

class PassBuilder {
public:
    PassBuilder(const Definition& definition, const EffectTechnique& technique, const EffectPass& pass,
                const EffectPipelineDesc& desc)
        : definition_(definition), style_(technique.style), pass_(pass), desc_(desc),
          name_(concat(nameIn(definition.reflection().techniques, technique), "/", nameIn(technique.passes, pass))) {}

    Result<ReadyPass> build() const {
        ReadyPass ready{&pass_, label("pass", name_)};
        if (pass_.programs.empty()) {
            return invalid(ready.label, " has no shaders; leave it out with EffectPipelineDesc::passes");
        }
        for (const std::uint32_t program : pass_.programs) {
            const auto first =
                static_cast<std::size_t>(std::ranges::find(pass_.programs, program) - pass_.programs.begin());
            ready.variants.push_back(first < ready.variants.size() ? ready.variants[first] : makeVariant(program));
        }
        if (std::ranges::none_of(ready.variants, [](const auto& variant) { return variant.ok(); })) {
            return ready.variants.front().error();
        }
        return ready;
    }

private:
    Result<std::shared_ptr<const Variant>> makeVariant(std::uint32_t index) const {
        const auto program = definition_.objects.program(definition_.bundle.programs[index], name_);
        TERN_TRY(program);
        Variant variant{.program = *program};
        TERN_TRY(addPipeline(variant));
        const std::vector<ShaderResource>& resources = program->reflection().resources;
        for (std::uint32_t resource = 0; resource < resources.size(); ++resource) {
            const ShaderResource& used = resources[resource];
            for (std::uint32_t element = 0; used.stages != ShaderStage::None && element < elementsOf(used); ++element) {
                auto input = makeInput(used, resource, element);
                TERN_TRY(input);
                variant.inputs.push_back(*std::move(input));
                if (used.kind == ResourceKind::ConstantBuffer) {
                    variant.constantBuffers.push_back(resource);
                }
            }
        }
        return std::make_shared<const Variant>(std::move(variant));
    }

    Result<> addPipeline(Variant& variant) const {
        if (variant.program.reflection().stages == ShaderStage::Compute) {
            auto pipeline = definition_.device.createComputePipeline({variant.program, name_});
            TERN_TRY(pipeline);
            variant.computePipeline = *std::move(pipeline);
            return {};
        }
        const SettledStates states = settleStates(pass_.states, desc_.states, style_);
        auto described = describePipeline(variant.program, states, desc_);
        if (!described) {
            return about(label("pass", name_), described.error());
        }
        described->name = name_;
        auto pipeline = definition_.device.createPipeline(*described);
        TERN_TRY(pipeline);
        variant.pipeline = *std::move(pipeline);
        if (readsBlendColor(*described)) {
            variant.blendColor = states.blend.blendColor;
        }
        if (described->stencil) {
            variant.stencilReference = states.depthStencil.stencilReference;
        }
        return {};
    }

    Result<Input> makeInput(const ShaderResource& used, std::uint32_t resource, std::uint32_t element) const {
        Input input{.name = used.elementCount > 0 ? concat(used.name, "[", element, "]") : used.name,
                    .kind = used.kind,
                    .slot = definition_.slot(resource, element),
                    .otherwise = definition_.objects.standIn(used, style_)};
        if (const EffectPassTexture* texture = findOverride(pass_.textures, resource, element)) {
            input.slot = definition_.slot(texture->source, texture->sourceElement);
        }
        if (used.kind == ResourceKind::Sampler) {
            const EffectPassSampler* own = findOverride(pass_.samplers, resource, element);
            const EffectSampler& block = definition_.sampler(resource, element);
            const std::optional<EffectFilters>& filters = own != nullptr ? own->filters : block.filters;
            input.filters = filters ? &*filters : nullptr;
            auto sampler = definition_.objects.sampler(own != nullptr ? own->state : block.state, used);
            TERN_TRY(sampler);
            input.otherwise.sampler = *std::move(sampler);
            if (own != nullptr) {
                input.slot.reset();
            }
        }
        return input;
    }

    const Definition& definition_;
    EffectStyle style_;
    const EffectPass& pass_;
    const EffectPipelineDesc& desc_;
    std::string name_;
};

}  // namespace

Result<const EffectTechnique*> findTechnique(const EffectReflection& effect, std::string_view name) {
    return findNamed(effect.techniques, name, "technique");
}

Result<Passes> makePasses(const std::shared_ptr<const Definition>& definition, const EffectPipelineDesc& desc) {
    const std::vector<EffectTechnique>& techniques = definition->reflection().techniques;
    const auto found = findTechnique(definition->reflection(), desc.technique);
    TERN_TRY(found);
    const EffectTechnique& technique = **found;

    std::vector<const EffectPass*> chosen;
    for (const std::string_view name : desc.passes) {
        const auto pass = findNamed(technique.passes, name, "pass");
        if (!pass) {
            return about(label("technique", nameIn(techniques, technique)), pass.error());
        }
        chosen.push_back(*pass);
    }
    for (std::size_t index = 0; desc.passes.empty() && index < technique.passes.size(); ++index) {
        chosen.push_back(&technique.passes[index]);
    }

    Passes passes{definition, &technique};
    for (const EffectPass* pass : chosen) {
        auto ready = PassBuilder(*definition, technique, *pass, desc).build();
        TERN_TRY(ready);
        passes.list.push_back(*std::move(ready));
    }
    return passes;
}

}  // namespace tern::effect
