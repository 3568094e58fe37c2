#include "core/letter_case.hpp"
#include "core/recorder.hpp"
#include "effect/instance.hpp"

#include <tern/effect.hpp>

namespace tern {

using namespace core;
using effect::Instance;
using effect::Location;

struct EffectParameterRef::Place : effect::Place {};
struct EffectPipeline::Passes : effect::Passes {};
struct Effect::Instance : effect::Instance {
    using effect::Instance::Instance;
};

namespace {

Error emptyEffect() {
    return invalid("the effect is empty; make one with Effect::create");
}

/// Runs `work`, whose errors then name the effect.
template <class Work>
auto with(const Instance* instance, Work work) -> decltype(work()) {
    if (instance == nullptr) {
        return emptyEffect();
    }
    auto result = work();
    if (!result) [[unlikely]] {
        result = instance->definition->about(result.error());
    }
    return result;
}

/// Runs `work(location, name)` on a parameter.
template <class Work>
auto at(const Instance* instance, std::string_view name, Work work) {
    return with(instance, [&]() -> decltype(work(Location(), name)) {
        const auto location = instance->definition->names.find(name);
        TERN_TRY(location);
        return work(*location, name);
    });
}

template <class Work>
auto at(const Instance* instance, const effect::Place* place, Work work) {
    return with(instance, [&]() -> decltype(work(Location(), "")) {
        if (place == nullptr) {
            return invalid("the parameter reference is empty");
        }
        if (place->definition != instance->definition) {
            return invalid("the reference to \"", place->name, "\" is from another effect; find it again in this one");
        }
        return work(place->location, place->name);
    });
}

template <class PassType>
void applyPass(Instance* instance, PassType& pass, const effect::Passes* passes, std::uint32_t index) {
    if (Access::recorder(pass) == nullptr) {
        return;
    }
    const Result<> applied = with(instance, [&]() -> Result<> {
        if (passes == nullptr || passes->definition != instance->definition) {
            return invalid("the pipeline is ", passes == nullptr ? "empty" : "from another effect",
                           "; make one with this effect's createPipeline");
        }
        if (index >= passes->list.size()) {
            return invalid("there is no pass ", index, "; the pipeline of ",
                           label("technique", passes->technique->name), " has ", passes->list.size());
        }
        const Result<> result = instance->apply(pass, passes->list[index]);
        return result ? result : about(passes->list[index].label, result.error());
    });
    if (Recorder* recorder = Access::recorder(pass)) {
        recorder->check("apply", applied);
    }
}

}  // namespace

std::uint32_t EffectPipeline::passCount() const {
    return passes_ ? static_cast<std::uint32_t>(passes_->list.size()) : 0;
}

const EffectTechnique& EffectPipeline::technique() const {
    static const EffectTechnique none;
    return passes_ ? *passes_->technique : none;
}

Effect::Effect() = default;
Effect::Effect(Effect&& other) noexcept = default;
Effect& Effect::operator=(Effect&& other) noexcept = default;
Effect::~Effect() = default;

Result<Effect> Effect::create(const Device& device, Bytes bundle, std::string_view name) {
    auto read = device ? readEffectBundle(bundle) : invalid("the device handle is empty");
    if (!read) {
        return about(label("effect", name), read.error());
    }
    if (!name.empty()) {
        read->name = name;
    }
    const auto definition = std::make_shared<const effect::Definition>(device, *std::move(read));
    Effect made;
    made.instance_ = std::make_unique<Instance>(definition, effect::Values(*definition));
    return made;
}

Result<EffectReflection> Effect::reflect(Bytes bundle) {
    auto read = readEffectBundle(bundle);
    TERN_TRY(read);
    return std::move(read->reflection);
}

Effect Effect::clone() const {
    Effect copy;
    if (instance_) {
        copy.instance_ = std::make_unique<Instance>(instance_->definition, instance_->values);
    }
    return copy;
}

const EffectReflection& Effect::reflection() const {
    static const EffectReflection none;
    return instance_ ? instance_->definition->reflection() : none;
}

Result<const EffectTechnique*> Effect::findTechnique(std::string_view name) const {
    return with(instance_.get(), [&] { return effect::findTechnique(reflection(), name); });
}

Result<EffectPipeline> Effect::createPipeline(const EffectPipelineDesc& desc) const {
    return with(instance_.get(), [&]() -> Result<EffectPipeline> {
        auto passes = effect::makePasses(instance_->definition, desc);
        TERN_TRY(passes);
        EffectPipeline pipeline;
        pipeline.passes_ = std::make_shared<const EffectPipeline::Passes>(EffectPipeline::Passes{*std::move(passes)});
        return pipeline;
    });
}

Result<EffectParameterRef> Effect::findParameter(std::string_view name) const {
    return at(instance_.get(), name, [&](const Location& location, std::string_view) -> Result<EffectParameterRef> {
        using Place = EffectParameterRef::Place;
        EffectParameterRef found;
        found.place_ = std::make_shared<const Place>(Place{{instance_->definition, std::string(name), location}});
        return found;
    });
}

Result<EffectParameterRef> Effect::findParameterBySemantic(std::string_view semantic) const {
    std::string list;
    for (const EffectParameter& parameter : reflection().parameters) {
        if (parameter.semantic.empty()) {
            continue;
        }
        if (upperCase(parameter.semantic) == upperCase(semantic)) {
            return findParameter(parameter.name);
        }
        appendListed(list, parameter.semantic);
    }
    return with(instance_.get(), [&]() -> Result<EffectParameterRef> {
        return invalid("no parameter has the semantic \"", semantic, "\"; it has ", list.empty() ? "none" : list);
    });
}

Result<> Effect::set(const EffectParameterRef& parameter, const EffectValue& value) {
    return at(instance_.get(), parameter.place_.get(),
              [&](auto&&... place) { return instance_->values.set(place..., value); });
}

Result<> Effect::set(std::string_view name, const EffectValue& value) {
    return at(instance_.get(), name, [&](auto&&... place) { return instance_->values.set(place..., value); });
}

Result<> Effect::setBytes(const EffectParameterRef& parameter, Bytes data) {
    return at(instance_.get(), parameter.place_.get(),
              [&](auto&&... place) { return instance_->values.setBytes(place..., data); });
}

Result<> Effect::setBytes(std::string_view name, Bytes data) {
    return at(instance_.get(), name, [&](auto&&... place) { return instance_->values.setBytes(place..., data); });
}

Result<std::vector<double>> Effect::get(const EffectParameterRef& parameter) const {
    return at(instance_.get(), parameter.place_.get(),
              [&](auto&&... place) { return instance_->values.get(place...); });
}

Result<std::vector<double>> Effect::get(std::string_view name) const {
    return at(instance_.get(), name, [&](auto&&... place) { return instance_->values.get(place...); });
}

void Effect::apply(RenderPass& pass, const EffectPipeline& pipeline, std::uint32_t passIndex) {
    applyPass(instance_.get(), pass, pipeline.passes_.get(), passIndex);
}

void Effect::apply(ComputePass& pass, const EffectPipeline& pipeline, std::uint32_t passIndex) {
    applyPass(instance_.get(), pass, pipeline.passes_.get(), passIndex);
}

}  // namespace tern
