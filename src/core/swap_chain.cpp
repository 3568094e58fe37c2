#include "core/recorder.hpp"

#include <algorithm>

namespace tern {

using namespace core;

namespace {

bool isSameWindow(const NativeWindow& a, const NativeWindow& b) {
    return a.system == b.system && a.display == b.display && a.window == b.window;
}

Result<> checkSize(const DeviceObject& device, std::uint32_t width, std::uint32_t height) {
    if (std::max(width, height) > device.limits().maxTextureSize) {
        return unsupported("a size of ", width, "x", height, " is past the device's maxTextureSize");
    }
    return {};
}

Result<> checkSwapChain(const DeviceObject& device, const SwapChainDesc& desc) {
    const NativeWindow& window = desc.window;
    TERN_TRY(checkEnum("window.system", window.system, WindowSystem::Wayland));
    if (window.system == WindowSystem::None || window.window == 0 ||
        (window.system != WindowSystem::Win32 && window.display == nullptr)) {
        return invalid("the window or its display is null; use NativeWindow::win32, x11 or wayland");
    }
#ifdef _WIN32
    const bool native = window.system == WindowSystem::Win32;
#else
    const bool native = window.system != WindowSystem::Win32;
#endif
    if (!native) {
        return unsupported("the window is of another platform's window system");
    }
    if (desc.format != Format::RGBA8Unorm && desc.format != Format::RGBA8Srgb && desc.format != Format::BGRA8Unorm &&
        desc.format != Format::BGRA8Srgb) {
        return invalid("a window cannot show ", nameOf(desc.format), "; use RGBA8 or BGRA8, Unorm or Srgb");
    }
    if (std::ranges::any_of(device.windowsInUse,
                            [&](const NativeWindow& used) { return isSameWindow(used, window); })) {
        return invalid("the window already has a swap chain; drop that one first");
    }
    return checkSize(device, desc.width, desc.height);
}

/// Runs `work(chain, device)` in the device's turn.
template <class Work>
auto withSwapChain(const SwapChain& handle, Work work) -> decltype(work(*unwrap(handle), *unwrap(handle)->owner)) {
    SwapChainObject* chain = unwrap(handle);
    if (chain == nullptr) {
        return notOurs(chain);
    }
    auto result = chain->owner->run([&] { return work(*chain, *chain->owner); });
    if (!result.ok()) {
        result = about(label(*chain), result.error());
    }
    return result;
}

}  // namespace

// Not put off like other objects' ends, since the user may destroy the window next.
void SwapChainObject::dropped() noexcept {
    DeviceObject& device = *owner;
    {
        const DeviceObject::Turn turn(device);
        if (const Result<> idle = device.queue.waitFor(device.queue.lastSerial()); !idle) {
            device.noteLoss(idle.error());
        }
        std::erase_if(device.windowsInUse, [&](const NativeWindow& used) { return isSameWindow(used, window); });
        delete this;
    }
    device.release();
}

Result<SwapChain> Device::createSwapChain(const SwapChainDesc& desc) const {
    return creating<SwapChainInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<SwapChain> {
        TERN_TRY(checkSwapChain(device, desc));
        auto chain = device.adopt<SwapChain>(
            device.backend->createSwapChain({std::string(desc.name), desc.window, desc.format, std::max(desc.width, 1U),
                                             std::max(desc.height, 1U), desc.vsync}));
        TERN_TRY(chain);
        unwrap(*chain)->minimised = desc.width == 0 || desc.height == 0;
        device.windowsInUse.push_back(desc.window);
        return chain;
    });
}

Result<Texture> SwapChain::acquire() const {
    return withSwapChain(*this, [](SwapChainObject& chain, DeviceObject& device) -> Result<Texture> {
        if (chain.target.width() != chain.width || chain.target.height() != chain.height) {
            auto target = createTexture(device, {.format = chain.format,
                                                 .width = chain.width,
                                                 .height = chain.height,
                                                 .usage = TextureUsage::RenderTarget,
                                                 .name = chain.name.empty() ? "frame" : std::string_view(chain.name)});
            TERN_TRY(target);
            chain.target = *std::move(target);
        }
        chain.acquired = true;
        return chain.target;
    });
}

Result<> SwapChain::present() const {
    return withSwapChain(*this, [](SwapChainObject& chain, DeviceObject& device) -> Result<> {
        if (!std::exchange(chain.acquired, false)) {
            return invalid("there is no frame to present; call acquire first");
        }
        TERN_TRY(device.queue.flushSetup());
        TERN_TRY(device.queue.waitFor(chain.recentFrames[0]));
        if (!chain.minimised) {
            const TextureObject& frame = *unwrap(chain.target);
            Recorder& recorder = device.queue.open();
            if (!recorder.failed()) {
                recorder.check("present", chain.prepare(recorder.encoder(), frame));
            }
            TERN_TRY(device.queue.submit(recorder));
            TERN_TRY(chain.show(frame));
        }
        chain.recentFrames = {chain.recentFrames[1], device.queue.lastSerial()};
        return device.takeDriverMessage();
    });
}

Result<> SwapChain::resize(std::uint32_t width, std::uint32_t height) const {
    return withSwapChain(*this, [&](SwapChainObject& chain, const DeviceObject& device) -> Result<> {
        TERN_TRY(checkSize(device, width, height));
        chain.minimised = width == 0 || height == 0;
        if (!chain.minimised) {
            chain.width = width;
            chain.height = height;
        }
        return {};
    });
}

Result<> SwapChain::setVsync(bool vsync) const {
    return withSwapChain(*this, [&](SwapChainObject& chain, const DeviceObject&) {
        chain.vsync = vsync;
        return Result<>();
    });
}

Format SwapChain::format() const {
    return *this ? unwrap(*this)->format : Format::None;
}

}  // namespace tern
