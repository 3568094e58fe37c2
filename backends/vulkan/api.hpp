#pragma once

#include "core/backend.hpp"

#define VK_NO_PROTOTYPES
#include <vulkan/vulkan_core.h>

// Tern keeps its own tables of functions: volk's global ones would clash with those of a user's own copy of volk.
namespace tern::vulkan {

// clang-format off
#define TERN_VK_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) X(CreateDevice) \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceFeatures2) \
    X(GetPhysicalDeviceQueueFamilyProperties) X(GetPhysicalDeviceMemoryProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceImageFormatProperties) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR) \
    X(GetPhysicalDeviceSurfaceFormatsKHR) X(GetPhysicalDeviceSurfacePresentModesKHR) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) X(SetDebugUtilsObjectNameEXT) \
    X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT)

#define TERN_VK_DEVICE_FUNCTIONS(X) \
    X(DestroyDevice) X(GetDeviceQueue) X(DeviceWaitIdle) X(QueueSubmit2) \
    X(CreateSemaphore) X(DestroySemaphore) X(WaitSemaphores) X(GetSemaphoreCounterValue) \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) \
    X(CreateBuffer) X(DestroyBuffer) X(GetBufferMemoryRequirements) X(BindBufferMemory) \
    X(CreateImage) X(DestroyImage) X(GetImageMemoryRequirements) X(BindImageMemory) \
    X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
    X(CreateShaderModule) X(DestroyShaderModule) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
    X(CreateGraphicsPipelines) X(CreateComputePipelines) X(DestroyPipeline) \
    X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
    X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) X(CreateDescriptorPool) X(DestroyDescriptorPool) \
    X(ResetDescriptorPool) X(AllocateDescriptorSets) X(UpdateDescriptorSets) \
    X(CreateQueryPool) X(DestroyQueryPool) X(ResetQueryPool) X(GetQueryPoolResults) \
    X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
    X(BeginCommandBuffer) X(EndCommandBuffer) X(CmdPipelineBarrier2) X(CmdBeginRendering) X(CmdEndRendering) \
    X(CmdBindPipeline) X(CmdBindDescriptorSets) X(CmdPushConstants) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
    X(CmdSetViewport) X(CmdSetScissor) X(CmdSetBlendConstants) X(CmdSetStencilReference) \
    X(CmdDraw) X(CmdDrawIndexed) X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) X(CmdDispatch) X(CmdDispatchIndirect) \
    X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImage) X(CmdCopyImageToBuffer) X(CmdBlitImage) \
    X(CmdResolveImage) \
    X(CmdWriteTimestamp2) X(CmdBeginQuery) X(CmdEndQuery) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(QueuePresentKHR)
// clang-format on

/// The functions of an extension that is not enabled are null.
struct Api {
    PFN_vkGetInstanceProcAddr vkGetInstanceProcAddr = nullptr;
#define TERN_VK_MEMBER(name) PFN_vk##name vk##name = nullptr;
    TERN_VK_INSTANCE_FUNCTIONS(TERN_VK_MEMBER)
    TERN_VK_DEVICE_FUNCTIONS(TERN_VK_MEMBER)
#undef TERN_VK_MEMBER

    template <class Function>
    void load(VkInstance instance, const char* name, Function& function) const {
        function = reinterpret_cast<Function>(vkGetInstanceProcAddr(instance, name));
    }
    void loadInstanceFunctions(VkInstance instance);
    void loadDeviceFunctions(VkDevice device);
};

/// Makes a failure into an error that says what was being done.
Result<> check(VkResult result, std::string_view action);

/// A zeroed structure with its type set.
template <class Structure>
Structure structure(VkStructureType type) {
    Structure made{};
    made.sType = type;
    return made;
}

template <class Range>
std::uint32_t countOf(const Range& range) {
    return static_cast<std::uint32_t>(std::size(range));
}

/// Calls a function such as vkCreateImage. A failure leaves its output undefined, so only a success sets `made`.
template <class Function, class Parent, class Info, class Handle>
Result<> make(Function function, Parent parent, const Info& info, Handle& made, std::string_view action) {
    Handle output = VK_NULL_HANDLE;
    const VkResult result = function(parent, &info, nullptr, &output);
    if (result == VK_SUCCESS) {
        made = output;
    }
    return check(result, action);
}

/// Calls a function that ends in a count and an array, once for each.
template <class Item, class Function, class... Arguments>
Result<std::vector<Item>> enumerate(Function function, Arguments... arguments) {
    std::uint32_t count = 0;
    std::vector<Item> items;
    for (const bool counted : {false, true}) {
        if constexpr (std::is_void_v<decltype(function(arguments..., &count, nullptr))>) {
            function(arguments..., &count, counted ? items.data() : nullptr);
        } else {
            TERN_TRY(check(function(arguments..., &count, counted ? items.data() : nullptr), "list what it has"));
        }
        items.resize(counted ? std::min<std::size_t>(count, items.size()) : count);
    }
    return items;
}

bool hasExtension(std::span<const VkExtensionProperties> extensions, std::string_view name);

}  // namespace tern::vulkan
