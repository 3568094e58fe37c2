#include "core/device.hpp"

#include <algorithm>
#include <cmath>

namespace tern {

using namespace core;

namespace {

Result<> checkSampler(const SamplerDesc& desc, const Limits& limits) {
    bool linear = true;
    for (const Filter filter : {desc.minFilter, desc.magFilter, desc.mipFilter}) {
        TERN_TRY(checkEnum("a filter", filter, Filter::Linear));
        linear = linear && filter == Filter::Linear;
    }
    for (const AddressMode mode : {desc.addressU, desc.addressV, desc.addressW}) {
        TERN_TRY(checkEnum("an address mode", mode, AddressMode::MirrorOnce));
    }
    TERN_TRY(checkEnum("compare", desc.compare.value_or(CompareOp::Never), CompareOp::Always));
    if (desc.maxAnisotropy == 0) {
        return invalid("maxAnisotropy is 0; 1 turns it off");
    }
    if (desc.maxAnisotropy > limits.maxAnisotropy) {
        return unsupported("an anisotropy of ", desc.maxAnisotropy, " is past the device's maxAnisotropy");
    }
    if (desc.maxAnisotropy > 1 && !linear) {
        return invalid("anisotropy needs all three filters to be linear");
    }
    if (!(std::abs(desc.lodBias) <= limits.maxLodBias)) {
        return unsupported("a bias of ", desc.lodBias, " is past the device's maxLodBias");
    }
    if (!(desc.minLod <= desc.maxLod)) {
        return invalid("minLod is ", desc.minLod, ", which is not at or below maxLod, ", desc.maxLod);
    }
    return {};
}

Result<> checkBorder(const SamplerInfo& info, const Features& features) {
    if (!std::ranges::all_of(info.borderRgba(), [](float value) { return std::isfinite(value); })) {
        return invalid("borderColor is not finite");
    }
    if (!features.customBorderColor && std::ranges::count(standardBorders, info.desc.borderColor) == 0) {
        return unsupported("this device lacks Features::customBorderColor; use transparent black, opaque black or "
                           "opaque white");
    }
    return {};
}

}  // namespace

Result<Sampler> Device::createSampler(const SamplerDesc& desc) const {
    return creating<SamplerInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<Sampler> {
        TERN_TRY(checkSampler(desc, device.limits()));
        SamplerInfo info{std::string(desc.name), desc};
        info.desc.name = {};
        if (std::ranges::count(std::array{desc.addressU, desc.addressV, desc.addressW}, AddressMode::Border) == 0) {
            info.desc.borderColor = {};
        }
        TERN_TRY(checkBorder(info, device.features()));
        return device.adopt<Sampler>(device.backend->createSampler(std::move(info)));
    });
}

}  // namespace tern
