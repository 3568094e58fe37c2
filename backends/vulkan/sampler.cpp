#include "formats.hpp"
#include "objects.hpp"

#include <algorithm>

namespace tern::vulkan {

Result<> Sampler::create() {
    static constexpr std::array filters{VK_FILTER_NEAREST, VK_FILTER_LINEAR};
    static constexpr std::array mipFilters{VK_SAMPLER_MIPMAP_MODE_NEAREST, VK_SAMPLER_MIPMAP_MODE_LINEAR};
    static constexpr std::array modes{VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
                                      VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                                      VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE};
    static constexpr std::array borders{VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK,
                                        VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT};
    auto info = structure<VkSamplerCreateInfo>(VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO);
    info.magFilter = core::lookUp(filters, desc.magFilter);
    info.minFilter = core::lookUp(filters, desc.minFilter);
    info.mipmapMode = core::lookUp(mipFilters, desc.mipFilter);
    info.addressModeU = core::lookUp(modes, desc.addressU);
    info.addressModeV = core::lookUp(modes, desc.addressV);
    info.addressModeW = core::lookUp(modes, desc.addressW);
    info.mipLodBias = desc.lodBias;
    info.anisotropyEnable = desc.maxAnisotropy > 1;
    info.maxAnisotropy = static_cast<float>(desc.maxAnisotropy);
    info.compareEnable = desc.compare.has_value();
    info.compareOp = toVulkan(desc.compare.value_or(CompareOp::Never));
    info.minLod = desc.minLod;
    info.maxLod = desc.maxLod;
    info.borderColor = core::lookUp(borders, std::ranges::find(core::standardBorders, desc.borderColor) -
                                                 core::standardBorders.begin());
    auto custom = structure<VkSamplerCustomBorderColorCreateInfoEXT>(
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT);
    std::ranges::copy(borderRgba(), custom.customBorderColor.float32);
    info.pNext = info.borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ? &custom : nullptr;
    TERN_TRY(make(device_.vk.vkCreateSampler, device_.handle, info, handle, "create a sampler"));
    device_.setName(VK_OBJECT_TYPE_SAMPLER, handle, name);
    return {};
}

Sampler::~Sampler() {
    device_.vk.vkDestroySampler(device_.handle, handle, nullptr);
}

core::Created<core::SamplerObject> Device::createSampler(core::SamplerInfo info) {
    return core::createAs<core::SamplerObject, Sampler>(*this, std::move(info));
}

}  // namespace tern::vulkan
