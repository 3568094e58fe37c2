#include "probe.hpp"

#include "../../backends/vulkan/device.hpp"
#include "core/native_access.hpp"

#include <tern/native/vulkan.hpp>

namespace tern::test {

namespace {

using vulkan::structure;

class VulkanProbe final : public Probe {
public:
    explicit VulkanProbe(const Device& device)
        : device_(device), vk_(core::backendDevice<vulkan::Device>(device, Backend::Vulkan).value()->vk) {
        vk_.vkSetDebugUtilsObjectNameEXT = [](VkDevice, const VkDebugUtilsObjectNameInfoEXT* info) {
            names[info->objectHandle] = info->pObjectName;
            return VK_SUCCESS;
        };
        vk_.vkCmdBeginDebugUtilsLabelEXT = [](VkCommandBuffer, const VkDebugUtilsLabelEXT* label) {
            groups += std::string(label->pLabelName) + "(";
        };
        vk_.vkCmdEndDebugUtilsLabelEXT = [](VkCommandBuffer) { groups += ")"; };
    }

    void loseDevice() override {
        // The real device lives on, and its layer would object to the teardown of work that has not finished.
        vk_.vkDeviceWaitIdle(native::vulkanDevice(device_).value().device);
        vk_.vkQueueSubmit2 = [](VkQueue, std::uint32_t, const VkSubmitInfo2*, VkFence) { return VK_ERROR_DEVICE_LOST; };
        vk_.vkGetSemaphoreCounterValue = [](VkDevice, VkSemaphore, std::uint64_t*) { return VK_ERROR_DEVICE_LOST; };
    }

    std::string nameOf(const Buffer& buffer) override { return nameOf(native::vulkanBuffer(buffer).value()); }
    std::string nameOf(const Texture& texture) override { return nameOf(native::vulkanImage(texture).value().image); }
    std::string nameOf(const Sampler& sampler) override { return nameOf(native::vulkanSampler(sampler).value()); }

    void fill(const Buffer& buffer, std::uint32_t word) override { fillTimes(buffer, word, 1); }

    std::string provokeDebugLayer() override {
        fillTimes(device_.createBuffer({.size = 16}).value(), 0, 2);
        return "SYNC-HAZARD-WRITE-AFTER-WRITE";
    }

private:
    static std::string nameOf(const void* handle) { return names[reinterpret_cast<std::uintptr_t>(handle)]; }

    void fillTimes(const Buffer& buffer, std::uint32_t word, int times) const {
        const native::VulkanDevice own = native::vulkanDevice(device_).value();
        VkBuffer target = native::vulkanBuffer(buffer).value();
#define CALL(name) reinterpret_cast<PFN_##name>(own.getInstanceProcAddr(own.instance, #name))
        CALL(vkQueueWaitIdle)(own.queue);
        auto poolInfo = structure<VkCommandPoolCreateInfo>(VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO);
        poolInfo.queueFamilyIndex = own.queueFamily;
        auto allocation = structure<VkCommandBufferAllocateInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO);
        allocation.commandBufferCount = 1;
        CALL(vkCreateCommandPool)(own.device, &poolInfo, nullptr, &allocation.commandPool);
        VkCommandBuffer commands = VK_NULL_HANDLE;
        CALL(vkAllocateCommandBuffers)(own.device, &allocation, &commands);
        const auto begin = structure<VkCommandBufferBeginInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO);
        CALL(vkBeginCommandBuffer)(commands, &begin);
        for (int i = 0; i < times; ++i) {
            CALL(vkCmdFillBuffer)(commands, target, 0, VK_WHOLE_SIZE, word);
        }
        CALL(vkEndCommandBuffer)(commands);
        auto submit = structure<VkSubmitInfo>(VK_STRUCTURE_TYPE_SUBMIT_INFO);
        submit.commandBufferCount = 1;
        submit.pCommandBuffers = &commands;
        CALL(vkQueueSubmit)(own.queue, 1, &submit, VK_NULL_HANDLE);
        CALL(vkQueueWaitIdle)(own.queue);
        CALL(vkDestroyCommandPool)(own.device, allocation.commandPool, nullptr);
#undef CALL
    }

    static inline std::map<std::uint64_t, std::string> names;
    Device device_;
    vulkan::Api& vk_;
};

}  // namespace

std::unique_ptr<Probe> probeVulkan(const Device& device) {
    return std::make_unique<VulkanProbe>(device);
}

}  // namespace tern::test
