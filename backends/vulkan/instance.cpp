#include "instance.hpp"

#include "core/shared_library.hpp"

#include <algorithm>
#include <cstdlib>

namespace tern::vulkan {

namespace {

constexpr const char* validationLayer = "VK_LAYER_KHRONOS_validation";

VKAPI_ATTR VkBool32 VKAPI_CALL reportMessage(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                             VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                                             const VkDebugUtilsMessengerCallbackDataEXT* data, void* messages) {
    static_cast<core::DriverMessages*>(messages)->report(data->pMessage);
    return VK_FALSE;
}

// Given the extension, Mesa looks for a compositor, and libwayland prints an error where there can be none.
bool mayHaveWayland() {
    return std::getenv("XDG_RUNTIME_DIR") != nullptr || std::getenv("WAYLAND_DISPLAY") != nullptr ||
           std::getenv("WAYLAND_SOCKET") != nullptr;
}

AdapterType typeOf(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return AdapterType::Discrete;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return AdapterType::Integrated;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return AdapterType::Software;
    default:
        return AdapterType::Unknown;
    }
}

/// The first feature of Tern's baseline that the adapter lacks, or null. Vulkan 1.3 itself promises the rest.
const char* missingFeature(const Api& vk, VkPhysicalDevice handle) {
    FeatureChain has;
    vk.vkGetPhysicalDeviceFeatures2(handle, &has.v10);
#define TERN_REQUIRE(group, name)                                                                                      \
    if (has.group.name == VK_FALSE) {                                                                                  \
        return #name;                                                                                                  \
    }
    TERN_REQUIRE(v10.features, imageCubeArray)
    TERN_REQUIRE(v10.features, independentBlend)
    TERN_REQUIRE(v10.features, fullDrawIndexUint32)
    TERN_REQUIRE(v10.features, drawIndirectFirstInstance)
    TERN_REQUIRE(v10.features, occlusionQueryPrecise)
    TERN_REQUIRE(v10.features, fragmentStoresAndAtomics)
    TERN_REQUIRE(v12, samplerMirrorClampToEdge)
#undef TERN_REQUIRE
    return nullptr;
}

Result<Adapter> describeAdapter(const Api& vk, VkPhysicalDevice handle) {
    VkPhysicalDeviceProperties properties{};
    vk.vkGetPhysicalDeviceProperties(handle, &properties);
    Adapter adapter{handle,
                    {Backend::Vulkan, properties.deviceName, typeOf(properties.deviceType), properties.vendorID,
                     properties.deviceID}};
    const char* missing = properties.apiVersion < VK_API_VERSION_1_3 ? "Vulkan 1.3" : missingFeature(vk, handle);
    if (missing == nullptr) {
        constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
        for (const auto& family :
             *enumerate<VkQueueFamilyProperties>(vk.vkGetPhysicalDeviceQueueFamilyProperties, handle)) {
            if ((family.queueFlags & needed) == needed) {
                adapter.timestampBits = family.timestampValidBits;
                return adapter;
            }
            ++adapter.queueFamily;
        }
        missing = "a graphics queue";
    }
    return core::makeError(ErrorCode::Unavailable, adapter.info.name, " lacks ", missing);
}

}  // namespace

FeatureChain::FeatureChain(std::span<const char* const> extensions) {
    v10.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
    v10.pNext = &v11;
    v11.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES;
    v11.pNext = &v12;
    v12.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
    v12.pNext = &v13;
    v13.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;
    robustness2.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT;
    lines.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT;
    borders.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT;
    const auto chain = [&](auto& features, std::string_view extension) {
        if (std::ranges::count(extensions, extension) > 0) {
            features.pNext = std::exchange(v13.pNext, &features);
        }
    };
    chain(robustness2, VK_EXT_ROBUSTNESS_2_EXTENSION_NAME);
    chain(lines, VK_EXT_LINE_RASTERIZATION_EXTENSION_NAME);
    chain(borders, VK_EXT_CUSTOM_BORDER_COLOR_EXTENSION_NAME);
}

Instance::~Instance() {
    if (messenger_ != VK_NULL_HANDLE) {
        vk.vkDestroyDebugUtilsMessengerEXT(handle, messenger_, nullptr);
    }
    if (handle != VK_NULL_HANDLE) {
        vk.vkDestroyInstance(handle, nullptr);
    }
}

Result<> Instance::create(core::DriverMessages* messages) {
#ifdef _WIN32
    constexpr const char* loader = "vulkan-1.dll";
#else
    constexpr const char* loader = "libvulkan.so.1";
#endif
    if (!core::SharedLibrary{loader}.find("vkGetInstanceProcAddr", vk.vkGetInstanceProcAddr)) {
        return core::makeError(ErrorCode::Unavailable, loader, " was not found; install a Vulkan driver");
    }
    PFN_vkEnumerateInstanceExtensionProperties listExtensions = nullptr;
    PFN_vkEnumerateInstanceLayerProperties listLayers = nullptr;
    PFN_vkCreateInstance createInstance = nullptr;
    vk.load(nullptr, "vkEnumerateInstanceExtensionProperties", listExtensions);
    vk.load(nullptr, "vkEnumerateInstanceLayerProperties", listLayers);
    vk.load(nullptr, "vkCreateInstance", createInstance);
    if (listExtensions == nullptr || listLayers == nullptr || createInstance == nullptr) {
        return check(VK_ERROR_INCOMPATIBLE_DRIVER, "start");
    }

    const auto available = enumerate<VkExtensionProperties>(listExtensions, nullptr);
    TERN_TRY(available);
    for (const char* name : {"VK_EXT_debug_utils", "VK_KHR_surface", "VK_KHR_win32_surface", "VK_KHR_xlib_surface",
                             "VK_KHR_xcb_surface", "VK_KHR_wayland_surface"}) {
        if (hasExtension(*available, name) &&
            (name != std::string_view("VK_KHR_wayland_surface") || mayHaveWayland())) {
            extensions_.push_back(name);
        }
    }
    const bool reporting = messages != nullptr && has("VK_EXT_debug_utils");
    const auto layers = reporting ? enumerate<VkLayerProperties>(listLayers) : std::vector<VkLayerProperties>();
    TERN_TRY(layers);
    validating = std::ranges::any_of(
        *layers, [](const auto& layer) { return std::string_view(layer.layerName) == validationLayer; });

    // General messages are left out: the loader sends them about drivers that are not in use.
    auto messenger =
        structure<VkDebugUtilsMessengerCreateInfoEXT>(VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    messenger.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    messenger.messageType =
        VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    messenger.pfnUserCallback = reportMessage;
    messenger.pUserData = messages;

    const auto synchronisation = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    auto validation = structure<VkValidationFeaturesEXT>(VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT);
    validation.enabledValidationFeatureCount = 1;
    validation.pEnabledValidationFeatures = &synchronisation;

    auto application = structure<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
    application.pEngineName = "Tern";
    application.apiVersion = VK_API_VERSION_1_3;
    auto info = structure<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;
    if (validating) {
        extensions_.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
        info.pNext = &validation;
        info.enabledLayerCount = 1;
        info.ppEnabledLayerNames = &validationLayer;
    }
    info.enabledExtensionCount = countOf(extensions_);
    info.ppEnabledExtensionNames = extensions_.data();
    VkInstance created = VK_NULL_HANDLE;
    if (const Result<> started = check(createInstance(&info, nullptr, &created), "start"); !started) {
        return Error{ErrorCode::Unavailable, started.error().message};
    }
    handle = created;
    vk.loadInstanceFunctions(handle);
    if (!has("VK_EXT_debug_utils")) {
        vk.vkSetDebugUtilsObjectNameEXT = nullptr;
        vk.vkCmdBeginDebugUtilsLabelEXT = nullptr;
    }
    return reporting ? make(vk.vkCreateDebugUtilsMessengerEXT, handle, messenger, messenger_, "report messages")
                     : Result<>();
}

bool Instance::has(std::string_view extension) const {
    return std::ranges::find(extensions_, extension) != extensions_.end();
}

Result<std::vector<Adapter>> Instance::adapters() const {
    constexpr const char* noAdapter = "no Vulkan driver has an adapter";
    std::vector<Adapter> usable;
    std::string refusals;
    const auto found = enumerate<VkPhysicalDevice>(vk.vkEnumeratePhysicalDevices, handle);
    if (!found) {
        // The loader fails so where no driver has an adapter.
        return found.error().code == ErrorCode::OutOfMemory ? found.error() : Error{ErrorCode::Unavailable, noAdapter};
    }
    for (VkPhysicalDevice physicalDevice : *found) {
        if (auto adapter = describeAdapter(vk, physicalDevice)) {
            usable.push_back(*std::move(adapter));
        } else {
            core::appendListed(refusals, adapter.error().message);
        }
    }
    if (usable.empty()) {
        return Error{ErrorCode::Unavailable, refusals.empty() ? noAdapter : refusals};
    }
    std::vector<Adapter> ordered;
    for (const auto type :
         {AdapterType::Discrete, AdapterType::Integrated, AdapterType::Unknown, AdapterType::Software}) {
        std::ranges::copy_if(usable, std::back_inserter(ordered),
                             [&](const Adapter& one) { return one.info.type == type; });
    }
    return ordered;
}

}  // namespace tern::vulkan
