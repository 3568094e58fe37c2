#pragma once

#include "effect/binding_cache.hpp"
#include "effect/values.hpp"

namespace tern::effect {

/// What is behind one `Effect`.
class Instance {
public:
    Instance(std::shared_ptr<const Definition> shared, Values start)
        : definition(std::move(shared)), values(std::move(start)) {}

    Result<> apply(RenderPass& pass, const ReadyPass& ready);
    Result<> apply(ComputePass& pass, const ReadyPass& ready);

    const std::shared_ptr<const Definition> definition;
    Values values;

private:
    Result<const Variant*> pickVariant(const ReadyPass& ready) const;
    Result<> bind(Pass& pass, const Variant& variant);

    LiveSamplers liveSamplers_;
    BindingCache bindings_;
};

}  // namespace tern::effect
