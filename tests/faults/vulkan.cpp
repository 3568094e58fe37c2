#include "../../backends/vulkan/api.hpp"
#include "faults/driver.hpp"

#include <cstring>
#include <tuple>

struct VkXcbSurfaceCreateInfoKHR;
struct VkXlibSurfaceCreateInfoKHR;

namespace tern::test {
namespace {

template <class Info>
using CreateSurface = VkResult(VKAPI_PTR*)(VkInstance, const Info*, const VkAllocationCallbacks*, VkSurfaceKHR*);

/// Those that the specification lets return VK_ERROR_DEVICE_LOST.
constexpr bool reportsLoss(std::string_view name) {
    return name == "vkCreateDevice" || name == "vkQueueSubmit2" || name == "vkDeviceWaitIdle" ||
           name == "vkWaitSemaphores" || name == "vkGetSemaphoreCounterValue" || name == "vkGetQueryPoolResults" ||
           name == "vkCreateSwapchainKHR" || name == "vkAcquireNextImageKHR" || name == "vkQueuePresentKHR";
}

/// What `vkCreateImage` and `vkDestroyImage` have in common.
constexpr std::string_view kindOf(std::string_view name) {
    return name.ends_with("SurfaceKHR")  ? "Surface"
           : name.ends_with("Memory")    ? "Memory"
           : name.ends_with("Pipelines") ? "Pipeline"
                                         : name.substr(name.starts_with("vkCreate") ? 8 : 9);
}

VkDevice liveDevice = VK_NULL_HANDLE;
void finishWork();

template <Name Function, class Pointer>
struct VulkanHook;

template <Name Function, class Returned, class... Arguments>
struct VulkanHook<Function, Returned(VKAPI_PTR*)(Arguments...)> {
    static constexpr std::string_view name = Function.view();
    static constexpr bool creates = name.starts_with("vkCreate") || name == "vkAllocateMemory";
    static inline Returned(VKAPI_PTR* real)(Arguments...) = nullptr;

    static Returned VKAPI_CALL call(Arguments... arguments) {
        [[maybe_unused]] const std::tuple all(arguments...);
        constexpr std::size_t count = sizeof...(Arguments);
        if constexpr (name.starts_with("vkDestroy") || name == "vkFreeMemory") {
            const std::uint64_t object = numberOf(std::get<count - 2>(all));
            liveDevice = name == "vkDestroyDevice" ? VK_NULL_HANDLE : liveDevice;
            if (object != 0 && driver.destroyed(kindOf(name), object)) {
                real(arguments...);
            }
        } else if constexpr (std::is_same_v<Returned, VkResult> && name != "vkResetDescriptorPool") {
            const VkResult injected = failure();
            const VkResult result = injected != VK_SUCCESS ? injected : real(arguments...);
            if constexpr (creates) {
                noteCreation(result, *std::get<count - 1>(all));
            }
            return result;
        } else {
            return real(arguments...);
        }
    }

    static VkResult failure() {
        if (reportsLoss(name) && (driver.strikes(Fault::DeviceLost, Function.text) || driver.lost)) {
            finishWork();
            return VK_ERROR_DEVICE_LOST;
        }
        return driver.strikes(Fault::OutOfMemory, Function.text) ? VK_ERROR_OUT_OF_DEVICE_MEMORY : VK_SUCCESS;
    }

    // A failure leaves the handle undefined, unless it is a pipeline's.
    template <class Handle>
    static void noteCreation(VkResult result, Handle& made) {
        if (result == VK_SUCCESS) {
            driver.created(kindOf(name), numberOf(made));
        } else {
            std::memset(static_cast<void*>(&made), name.ends_with("Pipelines") ? 0 : 0x5a, sizeof(std::uint64_t));
        }
        if constexpr (name == "vkCreateDevice") {
            liveDevice = result == VK_SUCCESS ? made : VK_NULL_HANDLE;
        }
    }
};

// Nothing runs on a lost device, and the real one must agree.
void finishWork() {
    if (liveDevice != VK_NULL_HANDLE) {
        VulkanHook<"vkDeviceWaitIdle", PFN_vkDeviceWaitIdle>::real(liveDevice);
    }
}

template <class Parent>
struct VulkanLookUp {
    static inline PFN_vkVoidFunction(VKAPI_PTR* real)(Parent, const char*) = nullptr;

    static PFN_vkVoidFunction VKAPI_CALL call(Parent parent, const char* name) {
        return interceptVulkan(name, real(parent, name));
    }
};

}  // namespace

Address interceptVulkan(std::string_view name, Address real) {
    if (name == "vkGetInstanceProcAddr") {
        return hook<VulkanLookUp<VkInstance>>(real);
    }
    if (name == "vkGetDeviceProcAddr") {
        return hook<VulkanLookUp<VkDevice>>(real);
    }
    if (name == "vkCreateXcbSurfaceKHR") {
        return hook<VulkanHook<"vkCreateXcbSurfaceKHR", CreateSurface<VkXcbSurfaceCreateInfoKHR>>>(real);
    }
    if (name == "vkCreateXlibSurfaceKHR") {
        return hook<VulkanHook<"vkCreateXlibSurfaceKHR", CreateSurface<VkXlibSurfaceCreateInfoKHR>>>(real);
    }
#define TERN_HOOK(Function)                                                                                            \
    if (name == "vk" #Function) {                                                                                      \
        return hook<VulkanHook<"vk" #Function, PFN_vk##Function>>(real);                                               \
    }
    TERN_HOOK(CreateInstance)
    TERN_HOOK(EnumerateInstanceExtensionProperties)
    TERN_HOOK(EnumerateInstanceLayerProperties)
    TERN_VK_INSTANCE_FUNCTIONS(TERN_HOOK)
    TERN_VK_DEVICE_FUNCTIONS(TERN_HOOK)
#undef TERN_HOOK
    return real;
}

}  // namespace tern::test
