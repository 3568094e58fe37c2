#pragma once

#include <tern/sampler.hpp>

#include <algorithm>

namespace tern::core {

/// A Direct3D 9 sampler's filters by Direct3D's numbers. The compiler and `Effect` both turn them into Tern's.
struct LegacyFilters {
    static constexpr std::uint32_t none = 0;
    static constexpr std::uint32_t point = 1;
    static constexpr std::uint32_t anisotropic = 3;

    std::uint32_t min = point;
    std::uint32_t mag = point;
    std::uint32_t mip = none;
    std::uint32_t maxAnisotropy = 1;

    /// `sampler` already has its `minLod`.
    void applyTo(SamplerDesc& sampler) const {
        const auto filter = [](std::uint32_t number) { return number > point ? Filter::Linear : Filter::Nearest; };
        const bool isAnisotropic = min == anisotropic && maxAnisotropy > 1 && mag > point;
        sampler.minFilter = filter(min);
        sampler.magFilter = filter(mag);
        sampler.mipFilter = isAnisotropic ? Filter::Linear : filter(mip);
        sampler.maxAnisotropy = isAnisotropic ? std::min(maxAnisotropy, 16U) : 1;
        // A level above 0 that still rounds down keeps the choice between the minifying and the magnifying filter.
        sampler.maxLod =
            mip != none ? SamplerDesc{}.maxLod : sampler.minLod + (sampler.minFilter == sampler.magFilter ? 0 : 0.25F);
    }
};

}  // namespace tern::core
