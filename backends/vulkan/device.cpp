#include "device.hpp"

#include "encoder.hpp"

namespace tern::vulkan {

namespace {

void enableWhatIsUsed(const FeatureChain& has, FeatureChain& enabled) {
#define TERN_ENABLE(group, name) enabled.group.name = has.group.name
    TERN_ENABLE(v10.features, robustBufferAccess);
    TERN_ENABLE(v10.features, fullDrawIndexUint32);
    TERN_ENABLE(v10.features, imageCubeArray);
    TERN_ENABLE(v10.features, independentBlend);
    TERN_ENABLE(v10.features, geometryShader);
    TERN_ENABLE(v10.features, tessellationShader);
    TERN_ENABLE(v10.features, sampleRateShading);
    TERN_ENABLE(v10.features, drawIndirectFirstInstance);
    TERN_ENABLE(v10.features, depthClamp);
    TERN_ENABLE(v10.features, depthBiasClamp);
    TERN_ENABLE(v10.features, fillModeNonSolid);
    TERN_ENABLE(v10.features, samplerAnisotropy);
    TERN_ENABLE(v10.features, textureCompressionBC);
    TERN_ENABLE(v10.features, occlusionQueryPrecise);
    TERN_ENABLE(v10.features, fragmentStoresAndAtomics);
    TERN_ENABLE(v10.features, shaderTessellationAndGeometryPointSize);
    TERN_ENABLE(v10.features, shaderImageGatherExtended);
    TERN_ENABLE(v10.features, shaderStorageImageExtendedFormats);
    TERN_ENABLE(v10.features, shaderStorageImageWriteWithoutFormat);
    TERN_ENABLE(v10.features, shaderClipDistance);
    TERN_ENABLE(v10.features, shaderCullDistance);
    TERN_ENABLE(v11, shaderDrawParameters);
    TERN_ENABLE(v12, samplerMirrorClampToEdge);
    TERN_ENABLE(v12, hostQueryReset);
    TERN_ENABLE(v12, timelineSemaphore);
    TERN_ENABLE(v13, robustImageAccess);
    TERN_ENABLE(v13, synchronization2);
    TERN_ENABLE(v13, dynamicRendering);
    TERN_ENABLE(v13, maintenance4);
    TERN_ENABLE(robustness2, robustBufferAccess2);
    TERN_ENABLE(robustness2, robustImageAccess2);
    TERN_ENABLE(lines, bresenhamLines);
    TERN_ENABLE(borders, customBorderColors);
    TERN_ENABLE(borders, customBorderColorWithoutFormat);
#undef TERN_ENABLE
}

Result<std::vector<AdapterInfo>> listAdapters() {
    Instance instance;
    TERN_TRY(instance.create(nullptr));
    return core::infosOf(instance.adapters());
}

core::Created<core::BackendDevice> createDevice(const core::BackendOptions& options) {
    return core::createAs<core::BackendDevice, Device>(options);
}

}  // namespace

Result<> Device::create() {
    TERN_TRY(instance.create(options_.messages));
    const auto adapters = instance.adapters();
    TERN_TRY(adapters);
    if (options_.adapter >= adapters->size()) {
        return core::noSuchAdapter(options_.adapter, adapters->size());
    }
    physical = (*adapters)[options_.adapter];
    adapter = physical.info;
    TERN_TRY(createLogicalDevice());
    memory.emplace(vk, physical.handle, handle);
    TERN_TRY(createPipelineCache());

    auto type = structure<VkSemaphoreTypeCreateInfo>(VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    type.semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE;
    const VkSemaphoreCreateInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type, 0};
    return make(vk.vkCreateSemaphore, handle, info, timeline_, "create a semaphore");
}

Result<> Device::createLogicalDevice() {
    const auto available =
        enumerate<VkExtensionProperties>(vk.vkEnumerateDeviceExtensionProperties, physical.handle, nullptr);
    TERN_TRY(available);
    hasSwapChains =
        instance.has(VK_KHR_SURFACE_EXTENSION_NAME) && hasExtension(*available, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    std::vector<const char*> extensions;
    for (const char* wanted : {VK_EXT_ROBUSTNESS_2_EXTENSION_NAME, VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME,
                               VK_EXT_CUSTOM_BORDER_COLOR_EXTENSION_NAME}) {
        if (hasExtension(*available, wanted)) {
            extensions.push_back(wanted);
        }
    }
    if (hasSwapChains) {
        extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    FeatureChain has(extensions);
    FeatureChain enabled(extensions);
    vk.vkGetPhysicalDeviceFeatures2(physical.handle, &has.v10);
    enableWhatIsUsed(has, enabled);
    hasDrawParameters = enabled.v11.shaderDrawParameters == VK_TRUE;
    hasBresenhamLines = enabled.lines.bresenhamLines == VK_TRUE;
    hasCustomBorders_ = enabled.borders.customBorderColorWithoutFormat == VK_TRUE;

    const float priority = 1;
    auto queueInfo = structure<VkDeviceQueueCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
    queueInfo.queueFamilyIndex = physical.queueFamily;
    queueInfo.queueCount = 1;
    queueInfo.pQueuePriorities = &priority;
    auto info = structure<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
    info.pNext = &enabled.v10;
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queueInfo;
    info.enabledExtensionCount = countOf(extensions);
    info.ppEnabledExtensionNames = extensions.data();
    TERN_TRY(make(vk.vkCreateDevice, physical.handle, info, handle, "create the device"));
    vk.loadDeviceFunctions(handle);
    vk.vkGetDeviceQueue(handle, physical.queueFamily, 0, &queue);
    return readCapabilities(enabled.v10.features);
}

// Drivers should refuse another's data by its header, but not all do.
core::ShaderCache::Key Device::pipelineCacheKey() const {
    VkPhysicalDeviceProperties driver{};
    vk.vkGetPhysicalDeviceProperties(physical.handle, &driver);
    const std::array<std::uint64_t, 4> numbers{driver.vendorID, driver.deviceID, driver.driverVersion, sizeof(void*)};
    return core::ShaderCache::Key().add("vulkan").add(numbers).add(driver.pipelineCacheUUID);
}

Result<> Device::createPipelineCache() {
    if (options_.shaderCache == nullptr) {
        return {};
    }
    const Bytes saved = options_.shaderCache->find(pipelineCacheKey());
    VkPipelineCacheCreateInfo info{VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, nullptr, 0, saved.size(),
                                   saved.data()};
    if (make(vk.vkCreatePipelineCache, handle, info, pipelineCache, "read a pipeline cache")) {
        return {};
    }
    info.initialDataSize = 0;
    return make(vk.vkCreatePipelineCache, handle, info, pipelineCache, "create a pipeline cache");
}

Result<> Device::updateShaderCache() {
    std::size_t size = 0;
    TERN_TRY(check(vk.vkGetPipelineCacheData(handle, pipelineCache, &size, nullptr), "read the pipeline cache"));
    std::vector<std::byte> data(size);
    TERN_TRY(check(vk.vkGetPipelineCacheData(handle, pipelineCache, &size, data.data()), "read the pipeline cache"));
    options_.shaderCache->store(pipelineCacheKey(), {data.data(), size});
    return {};
}

Device::~Device() {
    if (handle == VK_NULL_HANDLE) {
        return;
    }
    waitUntilIdle();
    for (VkQueryPool pool : queryPools) {
        vk.vkDestroyQueryPool(handle, pool, nullptr);
    }
    memory.reset();
    vk.vkDestroyPipelineCache(handle, pipelineCache, nullptr);
    vk.vkDestroySemaphore(handle, timeline_, nullptr);
    vk.vkDestroyDevice(handle, nullptr);
}

// Even waiting can fail for want of memory, and nothing can be destroyed until it has succeeded.
void Device::waitUntilIdle() const {
    for (int attempt = 0; attempt < 100; ++attempt) {
        if (const VkResult result = vk.vkDeviceWaitIdle(handle);
            result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST) {
            return;
        }
    }
}

std::unique_ptr<core::Encoder> Device::createEncoder() {
    return std::make_unique<Encoder>(*this);
}

Result<> Device::submit(core::Encoder& encoder, std::span<const core::BufferSpan> /*uploads*/, std::uint64_t serial) {
    auto& list = static_cast<Encoder&>(encoder);
    TERN_TRY(list.end());
    const auto use = [](VkSemaphore semaphore, std::uint64_t value) {
        return VkSemaphoreSubmitInfo{VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, nullptr, semaphore, value,
                                     VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,    0};
    };
    const VkSemaphoreSubmitInfo wait = use(list.windowImage.acquired, 0);
    const std::array signals{use(timeline_, serial), use(list.windowImage.drawn, 0)};
    const VkCommandBufferSubmitInfo commands{VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, nullptr, list.commands, 0};
    const std::uint32_t windowImages = wait.semaphore != VK_NULL_HANDLE ? 1 : 0;

    auto info = structure<VkSubmitInfo2>(VK_STRUCTURE_TYPE_SUBMIT_INFO_2);
    info.waitSemaphoreInfoCount = windowImages;
    info.pWaitSemaphoreInfos = &wait;
    info.commandBufferInfoCount = 1;
    info.pCommandBufferInfos = &commands;
    info.signalSemaphoreInfoCount = 1 + windowImages;
    info.pSignalSemaphoreInfos = signals.data();
    return check(vk.vkQueueSubmit2(queue, 1, &info, VK_NULL_HANDLE), "submit the command list");
}

Result<std::uint64_t> Device::waitFor(std::uint64_t serial) {
    std::uint64_t finished = 0;
    VkResult result = vk.vkGetSemaphoreCounterValue(handle, timeline_, &finished);
    if (result == VK_SUCCESS && finished < serial) {
        const VkSemaphoreWaitInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, nullptr, 0, 1, &timeline_, &serial};
        result = vk.vkWaitSemaphores(handle, &info, UINT64_MAX);
        finished = serial;
    }
    if (result != VK_SUCCESS) {
        waitUntilIdle();
        TERN_TRY(check(result, "wait for the GPU"));
    }
    return finished;
}

void Device::nameObject(VkObjectType type, std::uint64_t object, const std::string& name) const {
    if (!name.empty() && vk.vkSetDebugUtilsObjectNameEXT != nullptr) {
        const VkDebugUtilsObjectNameInfoEXT info{VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, nullptr, type,
                                                 object, name.c_str()};
        vk.vkSetDebugUtilsObjectNameEXT(handle, &info);
    }
}

}  // namespace tern::vulkan

const tern::core::BackendEntry tern::core::vulkanBackend{vulkan::listAdapters, vulkan::createDevice};
