#include "effect/live_samplers.hpp"

#include "core/legacy_filters.hpp"
#include "core/rules.hpp"

#include <cmath>

namespace tern::effect {

namespace {

constexpr std::array filterNumbers{0.0, 1.0, 2.0, 3.0, 6.0, 7.0};

}  // namespace

Result<> LiveSamplers::update(const Definition& definition, const Variant& variant, const Values& values) {
    for (const Input& input : variant.inputs) {
        if (input.filters == nullptr) {
            continue;
        }
        const auto& [min, mag, mip, anisotropy] = *input.filters;
        const auto valueOf = [&](const EffectStateValue& state) -> double {
            return state.parameter ? values.component(*state.parameter) : state.constant;
        };
        const std::array numbers{valueOf(min), valueOf(mag), valueOf(mip),
                                 std::fmin(std::fmax(valueOf(anisotropy), 1), 16)};
        Latest& latest = samplers_[input.filters];
        if (latest.held.sampler && latest.numbers == numbers) {
            continue;
        }
        for (const EffectStateValue* filter : {&min, &mag, &mip}) {
            if (filter->parameter && std::ranges::count(filterNumbers, valueOf(*filter)) == 0) {
                return core::invalid("\"", definition.reflection().parameters[*filter->parameter].name, "\" is ",
                                     valueOf(*filter), ", and as a filter of \"", input.name,
                                     "\" must be 0 (None), 1 (Point), 2 (Linear) or 3 (Anisotropic)");
            }
        }
        const auto whole = [&](std::size_t index) { return static_cast<std::uint32_t>(numbers[index]); };
        SamplerDesc state = core::unwrap(input.otherwise.sampler)->desc;
        core::LegacyFilters{whole(0), whole(1), whole(2), whole(3)}.applyTo(state);
        auto sampler = definition.objects.sampler(state, {.name = input.name});
        TERN_TRY(sampler);
        latest = {numbers, {.sampler = *std::move(sampler)}};
    }
    return {};
}

}  // namespace tern::effect
