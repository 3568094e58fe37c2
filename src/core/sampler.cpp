#include "core/device.hpp"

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
    TERN_TRY(checkEnum("borderColor", desc.borderColor, BorderColor::OpaqueWhite));
    TERN_TRY(checkEnum("compare", desc.compare.value_or(Compare::Never), Compare::Always));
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

}  // namespace

Result<Sampler> Device::createSampler(const SamplerDesc& desc) const {
    return creating<SamplerInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<Sampler> {
        TERN_TRY(checkSampler(desc, device.limits()));
        SamplerInfo info{std::string(desc.name), desc};
        info.desc.name = {};
        return device.adopt<Sampler>(device.backend->createSampler(std::move(info)));
    });
}

}  // namespace tern
