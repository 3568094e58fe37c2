#include "api.hpp"

#include <algorithm>

namespace tern::vulkan {

void Api::loadInstanceFunctions(VkInstance instance) {
#define TERN_VK_LOAD(name) load(instance, "vk" #name, vk##name);
    TERN_VK_INSTANCE_FUNCTIONS(TERN_VK_LOAD)
#undef TERN_VK_LOAD
}

void Api::loadDeviceFunctions(VkDevice device){
#define TERN_VK_LOAD(name) vk##name = reinterpret_cast<PFN_vk##name>(vkGetDeviceProcAddr(device, "vk" #name));
    TERN_VK_DEVICE_FUNCTIONS(TERN_VK_LOAD)
#undef TERN_VK_LOAD
}

Result<> check(VkResult result, std::string_view action) {
    switch (result) {
    case VK_ERROR_DEVICE_LOST:
        return core::deviceLost();
    case VK_ERROR_OUT_OF_HOST_MEMORY:
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
    case VK_ERROR_TOO_MANY_OBJECTS:
        return core::outOfMemory(action);
    case VK_ERROR_INCOMPATIBLE_DRIVER:
        return Error{ErrorCode::Unavailable, "no Vulkan driver is installed"};
    case VK_ERROR_SURFACE_LOST_KHR:
        return core::makeError(ErrorCode::Driver, "Vulkan could not ", action, ", because the window is gone");
    default:
        if (result >= 0) {
            return {};
        }
        return core::makeError(ErrorCode::Driver, "Vulkan could not ", action, " (VkResult ", int{result}, ")");
    }
}

bool hasExtension(std::span<const VkExtensionProperties> extensions, std::string_view name) {
    return std::ranges::any_of(extensions, [&](const auto& extension) { return name == extension.extensionName; });
}

}  // namespace tern::vulkan
