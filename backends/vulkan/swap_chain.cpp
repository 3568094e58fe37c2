#include "encoder.hpp"
#include "formats.hpp"
#include "surface.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

// A compositor may hold every image of a hidden window for as long as it is hidden.
constexpr std::uint64_t acquireTimeoutNanoseconds = 1'000'000'000;

class SwapChain final : public core::SwapChainObject {
public:
    SwapChain(Device& device, core::SwapChainInfo info)
        : SwapChainObject(std::move(info)), device_(device), vk_(device.vk) {}
    ~SwapChain() override;
    Result<> create();
    Result<> prepare(core::Encoder& encoder, const core::TextureObject& frame) override;
    Result<> show(const core::TextureObject& frame) override;

private:
    Result<> chooseFormat();
    Result<VkPresentModeKHR> choosePresentMode() const;
    Result<> rebuild(const core::TextureObject& frame);
    Result<> addSemaphore();
    void destroySemaphores();

    // One more than the frames that the core lets run, so a semaphore's last wait is over when its turn comes again.
    static constexpr std::size_t acquireSemaphoreCount = 3;

    Device& device_;
    const Api& vk_;
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
    VkSurfaceFormatKHR surfaceFormat_{};
    VkSwapchainKHR handle_ = VK_NULL_HANDLE;
    VkExtent2D size_{};
    std::vector<VkImage> images_;
    std::vector<VkSemaphore> semaphores_;  // Those for acquiring, then one for each image.
    std::size_t acquireCount_ = 0;
    std::optional<std::uint32_t> imageIndex_;
    std::optional<std::tuple<std::uint32_t, std::uint32_t, bool>> builtFor_;
};

Result<> SwapChain::create() {
    if (!device_.hasSwapChains) {
        return Error{ErrorCode::Unsupported, "the Vulkan driver lacks VK_KHR_swapchain, so it cannot show a window"};
    }
    const auto surface = createSurface(device_.instance, window);
    TERN_TRY(surface);
    surface_ = *surface;
    VkBool32 supported = VK_FALSE;
    TERN_TRY(check(vk_.vkGetPhysicalDeviceSurfaceSupportKHR(device_.physical.handle, device_.physical.queueFamily,
                                                            surface_, &supported),
                   "use the window"));
    if (supported == VK_FALSE) {
        return Error{ErrorCode::Unsupported, "this adapter cannot show this window; choose another from listAdapters"};
    }
    return chooseFormat();
}

// With the frame's own encoding, a blit leaves the bytes as they are.
Result<> SwapChain::chooseFormat() {
    const auto offered =
        enumerate<VkSurfaceFormatKHR>(vk_.vkGetPhysicalDeviceSurfaceFormatsKHR, device_.physical.handle, surface_);
    TERN_TRY(offered);
    const bool srgb = formatInfo(format).srgb;
    for (const Format wanted :
         {format, srgb ? Format::BGRA8Srgb : Format::BGRA8Unorm, srgb ? Format::RGBA8Srgb : Format::RGBA8Unorm}) {
        for (const VkSurfaceFormatKHR& candidate : *offered) {
            if (candidate.format == toVulkan(wanted) && candidate.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                surfaceFormat_ = candidate;
                return {};
            }
        }
    }
    return core::makeError(ErrorCode::Unsupported, "the window has no 8-bit format like ", formatInfo(format).name);
}

Result<VkPresentModeKHR> SwapChain::choosePresentMode() const {
    const auto offered =
        enumerate<VkPresentModeKHR>(vk_.vkGetPhysicalDeviceSurfacePresentModesKHR, device_.physical.handle, surface_);
    TERN_TRY(offered);
    for (const VkPresentModeKHR mode : {VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR}) {
        if (!vsync && std::ranges::find(*offered, mode) != offered->end()) {
            return mode;
        }
    }
    return VK_PRESENT_MODE_FIFO_KHR;
}

Result<> SwapChain::addSemaphore() {
    const auto info = structure<VkSemaphoreCreateInfo>(VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO);
    VkSemaphore semaphore = VK_NULL_HANDLE;
    TERN_TRY(make(vk_.vkCreateSemaphore, device_.handle, info, semaphore, "create a semaphore"));
    semaphores_.push_back(semaphore);
    return {};
}

void SwapChain::destroySemaphores() {
    device_.waitUntilIdle();
    for (VkSemaphore semaphore : std::exchange(semaphores_, {})) {
        vk_.vkDestroySemaphore(device_.handle, semaphore, nullptr);
    }
}

// Leaves `builtFor_` empty while the window has no area.
Result<> SwapChain::rebuild(const core::TextureObject& frame) {
    builtFor_.reset();
    destroySemaphores();
    VkSurfaceCapabilitiesKHR can{};
    TERN_TRY(check(vk_.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device_.physical.handle, surface_, &can),
                   "use the window"));
    if (can.maxImageExtent.width == 0 || can.maxImageExtent.height == 0) {
        return {};
    }
    if ((can.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
        return Error{ErrorCode::Unsupported, "the Vulkan driver cannot copy to this window"};
    }
    size_ = can.currentExtent;
    if (size_.width == UINT32_MAX) {
        size_ = {std::clamp(frame.width, can.minImageExtent.width, can.maxImageExtent.width),
                 std::clamp(frame.height, can.minImageExtent.height, can.maxImageExtent.height)};
    }

    auto info = structure<VkSwapchainCreateInfoKHR>(VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = surface_;
    info.minImageCount = std::clamp(3U, can.minImageCount, can.maxImageCount != 0 ? can.maxImageCount : UINT32_MAX);
    info.imageFormat = surfaceFormat_.format;
    info.imageColorSpace = surfaceFormat_.colorSpace;
    info.imageExtent = size_;
    info.imageArrayLayers = 1;
    info.imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    info.preTransform = (can.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR) != 0
                            ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            : can.currentTransform;
    // The lowest bit, which is opaque where that is offered.
    info.compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(1U << std::countr_zero(can.supportedCompositeAlpha));
    const auto mode = choosePresentMode();
    TERN_TRY(mode);
    info.presentMode = *mode;
    info.clipped = VK_TRUE;
    info.oldSwapchain = std::exchange(handle_, VK_NULL_HANDLE);
    const Result<> created =
        make(vk_.vkCreateSwapchainKHR, device_.handle, info, handle_, "create the window's images");
    vk_.vkDestroySwapchainKHR(device_.handle, info.oldSwapchain, nullptr);
    TERN_TRY(created);

    auto images = enumerate<VkImage>(vk_.vkGetSwapchainImagesKHR, device_.handle, handle_);
    TERN_TRY(images);
    images_ = *std::move(images);
    while (semaphores_.size() < acquireSemaphoreCount + images_.size()) {
        TERN_TRY(addSemaphore());
    }
    builtFor_ = {frame.width, frame.height, vsync};
    return {};
}

Result<> SwapChain::prepare(core::Encoder& encoder, const core::TextureObject& frame) {
    // An image that is still held was never shown, and only a rebuild gives it back.
    bool stale = std::exchange(imageIndex_, std::nullopt) || builtFor_ != std::tuple(frame.width, frame.height, vsync);
    for (int attempt = 0; attempt < 2; ++attempt, stale = true) {
        if (stale) {
            TERN_TRY(rebuild(frame));
            if (!builtFor_) {
                return {};
            }
        }
        VkSemaphore acquiredImage = semaphores_[acquireCount_ % acquireSemaphoreCount];
        std::uint32_t index = 0;
        const VkResult result = vk_.vkAcquireNextImageKHR(device_.handle, handle_, acquireTimeoutNanoseconds,
                                                          acquiredImage, VK_NULL_HANDLE, &index);
        if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
            ++acquireCount_;
            imageIndex_ = index;
            static_cast<Encoder&>(encoder).copyToWindow(
                frame, {images_[index], size_, acquiredImage, semaphores_[acquireSemaphoreCount + index]});
        }
        if (result != VK_ERROR_OUT_OF_DATE_KHR) {
            return check(result, "take the window's next image");
        }
    }
    builtFor_.reset();
    return {};
}

Result<> SwapChain::show(const core::TextureObject& /*frame*/) {
    const auto index = std::exchange(imageIndex_, std::nullopt);
    if (!index) {
        return {};
    }
    auto info = structure<VkPresentInfoKHR>(VK_STRUCTURE_TYPE_PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &semaphores_[acquireSemaphoreCount + *index];
    info.swapchainCount = 1;
    info.pSwapchains = &handle_;
    info.pImageIndices = &*index;
    const VkResult result = vk_.vkQueuePresentKHR(device_.queue, &info);
    if (result != VK_SUCCESS) {
        builtFor_.reset();
    }
    return result == VK_ERROR_OUT_OF_DATE_KHR ? Result<>() : check(result, "show the frame");
}

SwapChain::~SwapChain() {
    if (surface_ != VK_NULL_HANDLE) {
        destroySemaphores();
        vk_.vkDestroySwapchainKHR(device_.handle, handle_, nullptr);
        vk_.vkDestroySurfaceKHR(device_.instance.handle, surface_, nullptr);
    }
}

}  // namespace

core::Created<core::SwapChainObject> Device::createSwapChain(core::SwapChainInfo info) {
    return core::createAs<core::SwapChainObject, SwapChain>(*this, std::move(info));
}

}  // namespace tern::vulkan
