#include "vulkan/base.hpp"

#include <stdexcept>

namespace tern::bench::vulkan {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL keepMessage(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                           VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                           const VkDebugUtilsMessengerCallbackDataEXT* data, void* kept) {
    if (auto& first = *static_cast<std::string*>(kept); first.empty()) {
        first = data->pMessage;
    }
    return VK_FALSE;
}

}  // namespace

void check(VkResult result, const char* action) {
    if (result < 0) {
        throw std::runtime_error(std::string("hand-written Vulkan could not ") + action + " (result " +
                                 std::to_string(result) + ")");
    }
}

Base::Cleanup::~Cleanup() {
    for (; !steps.empty(); steps.pop_back()) {
        steps.back()();
    }
}

Base::Base(const Setup& setup, VkExtent2D size) : extent(size) {
    createInstance(setup.debug);
    createDevice();
    fence_ = create(vkCreateFence, typed<VkFenceCreateInfo>(VK_STRUCTURE_TYPE_FENCE_CREATE_INFO), vkDestroyFence);
    for (std::size_t i = 0; i < pools_.size(); ++i) {
        pools_[i] =
            create(vkCreateCommandPool,
                   {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, 0},
                   vkDestroyCommandPool);
        const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pools_[i],
                                               VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
        check(vkAllocateCommandBuffers(device_, &info, &lists_[i]), "allocate a command buffer");
    }
    const std::array<VkDescriptorPoolSize, 3> sizes{{{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 128},
                                                     {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1},
                                                     {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, 1}}};
    descriptorPool_ =
        create(vkCreateDescriptorPool,
               {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 128, sizes.size(), sizes.data()},
               vkDestroyDescriptorPool);
    target = createImage({.width = size.width, .height = size.height, .usage = TextureUsage::RenderTarget});
}

void Base::createInstance(bool debug) {
    auto application = typed<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
    application.apiVersion = VK_API_VERSION_1_3;
    auto info = typed<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;

    const char* layer = "VK_LAYER_KHRONOS_validation";
    const std::array extensions{VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME};
    const auto synchronisation = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT checks{
        VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, nullptr, 1, &synchronisation, 0, nullptr};
    if (debug) {
        info.pNext = &checks;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &layer;
        info.enabledExtensionCount = extensions.size();
        info.ppEnabledExtensionNames = extensions.data();
    }
    check(vkCreateInstance(&info, nullptr, &instance_), debug ? "start with the validation layer" : "start");
    cleanup_.steps.emplace_back([this] { vkDestroyInstance(instance_, nullptr); });
    if (!debug) {
        return;
    }

    auto wanted = typed<VkDebugUtilsMessengerCreateInfoEXT>(VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    wanted.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    wanted.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
    wanted.pfnUserCallback = keepMessage;
    wanted.pUserData = &firstMessage_;
    const auto listen = reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
        vkGetInstanceProcAddr(instance_, "vkCreateDebugUtilsMessengerEXT"));
    const auto stop = reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
        vkGetInstanceProcAddr(instance_, "vkDestroyDebugUtilsMessengerEXT"));
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    check(listen(instance_, &wanted, nullptr, &messenger), "listen to the validation layer");
    cleanup_.steps.emplace_back([=, this] { stop(instance_, messenger, nullptr); });
}

void Base::createDevice() {
    // A ratio means something only on the adapter that Tern takes.
    const std::string wanted = listAdapters(Backend::Vulkan).value().front().name;
    std::array<VkPhysicalDevice, 16> adapters{};
    std::uint32_t count = adapters.size();
    check(vkEnumeratePhysicalDevices(instance_, &count, adapters.data()), "list the adapters");
    for (VkPhysicalDevice adapter : std::span(adapters).first(count)) {
        VkPhysicalDeviceProperties properties{};
        vkGetPhysicalDeviceProperties(adapter, &properties);
        if (adapter_ == VK_NULL_HANDLE && wanted == properties.deviceName) {
            adapter_ = adapter;
        }
    }
    VkQueueFamilyProperties firstFamily{};
    if (count = 1; adapter_ != VK_NULL_HANDLE) {
        vkGetPhysicalDeviceQueueFamilyProperties(adapter_, &count, &firstFamily);
    }
    if ((firstFamily.queueFlags & VK_QUEUE_GRAPHICS_BIT) == 0) {
        throw std::runtime_error("hand-written Vulkan needs the first queue family of " + wanted + " to draw");
    }

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
    auto features = typed<VkPhysicalDeviceVulkan13Features>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
    features.dynamicRendering = features.synchronization2 = VK_TRUE;
    auto info = typed<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
    info.pNext = &features;
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queue;
    check(vkCreateDevice(adapter_, &info, nullptr, &device_), "create a device");
    cleanup_.steps.emplace_back([this] { vkDestroyDevice(device_, nullptr); });
    vkGetDeviceQueue(device_, 0, 0, &queue_);
#define TERN_BENCH_LOAD(name) vk.name = reinterpret_cast<PFN_##name>(vkGetDeviceProcAddr(device_, #name));
    TERN_BENCH_FRAME_CALLS(TERN_BENCH_LOAD)
#undef TERN_BENCH_LOAD
}

}  // namespace tern::bench::vulkan
