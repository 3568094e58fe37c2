#pragma once

#include "effect/passes.hpp"
#include "effect/values.hpp"

namespace tern::effect {

/// The samplers whose filters follow parameters, as those stood at the last `update`.
class LiveSamplers {
public:
    /// Makes a sampler only where a filter has changed.
    Result<> update(const Definition& definition, const Variant& variant, const Values& values);

    /// `input` has filters, and its variant has been updated.
    [[nodiscard]] const Held& of(const Input& input) const { return samplers_.at(input.filters).held; }

private:
    struct Latest {
        std::array<double, 4> numbers{};
        Held held{};
    };

    std::map<const EffectFilters*, Latest> samplers_;
};

}  // namespace tern::effect
