#pragma once

#include <tern/format.hpp>
#include <tern/handle.hpp>
#include <tern/result.hpp>
#include <tern/texture.hpp>

#include <cstdint>
#include <string_view>

namespace tern {

enum class WindowSystem : std::uint8_t { None, Win32, X11, Wayland };

/// A window that the program owns. It must outlive its swap chain.
struct NativeWindow {
    WindowSystem system = WindowSystem::None;
    void* display = nullptr;
    std::uintptr_t window = 0;

    static NativeWindow win32(void* hwnd) {
        return {WindowSystem::Win32, nullptr, reinterpret_cast<std::uintptr_t>(hwnd)};
    }
    static NativeWindow x11(void* xlibDisplay, unsigned long xlibWindow) {
        return {WindowSystem::X11, xlibDisplay, xlibWindow};
    }
    static NativeWindow wayland(void* wlDisplay, void* wlSurface) {
        return {WindowSystem::Wayland, wlDisplay, reinterpret_cast<std::uintptr_t>(wlSurface)};
    }
};

struct SwapChainDesc {
    NativeWindow window{};
    std::uint32_t width = 0;  ///< The window's, in pixels.
    std::uint32_t height = 0;
    Format format = Format::RGBA8Srgb;  ///< RGBA8 or BGRA8, Unorm or Srgb. The window shows the stored bytes.
    bool vsync = true;
    std::string_view name{};
};

/// Shows frames in one window. A window has at most one at a time.
class SwapChain : public Handle {
public:
    SwapChain() = default;

    /// The next frame's target. Draw all of it, submit, and present; do not use it after that.
    Result<Texture> acquire() const;

    /// Shows the acquired target as the lists submitted so far leave it, and waits if the GPU is two frames behind.
    Result<> present() const;

    /// Gives the window's size; the same size again costs nothing. With a width or height of 0 the window counts as
    /// minimised: frames keep their last size and are not shown.
    Result<> resize(std::uint32_t width, std::uint32_t height) const;

    Result<> setVsync(bool vsync) const;

    [[nodiscard]] Format format() const;
};

}  // namespace tern
