#pragma once

#include "api.hpp"

namespace tern::vulkan {

/// The feature structures that Tern reads and enables, chained.
struct FeatureChain {
    /// The structure of an extension is left out unless `extensions` names it.
    explicit FeatureChain(std::span<const char* const> extensions = {});
    FeatureChain(const FeatureChain&) = delete;
    FeatureChain& operator=(const FeatureChain&) = delete;

    VkPhysicalDeviceFeatures2 v10{};
    VkPhysicalDeviceVulkan11Features v11{};
    VkPhysicalDeviceVulkan12Features v12{};
    VkPhysicalDeviceVulkan13Features v13{};
    VkPhysicalDeviceRobustness2FeaturesEXT robustness2{};
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines{};
    VkPhysicalDeviceCustomBorderColorFeaturesEXT borders{};
};

struct Adapter {
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    AdapterInfo info{};
    std::uint32_t queueFamily = 0;
    std::uint32_t timestampBits = 0;
};

class Instance {
public:
    Instance() = default;
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    Result<> create(core::DriverMessages* messages);

    /// Those that can run Tern, the fastest kind first. Never empty.
    [[nodiscard]] Result<std::vector<Adapter>> adapters() const;

    [[nodiscard]] bool has(std::string_view extension) const;

    Api vk;
    VkInstance handle = VK_NULL_HANDLE;
    bool validating = false;

private:
    std::vector<const char*> extensions_;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

}  // namespace tern::vulkan
