#include "surface.hpp"

#include "core/shared_library.hpp"

#ifdef _WIN32
#include <windows.h>

#include <vulkan/vulkan_win32.h>
#else
// All that Vulkan's headers need of the window systems' own, which Tern can thus build without.
// NOLINTBEGIN(readability-identifier-naming)
struct Display;
using Window = unsigned long;
using VisualID = unsigned long;
struct xcb_connection_t;
using xcb_window_t = std::uint32_t;
using xcb_visualid_t = std::uint32_t;
// NOLINTEND(readability-identifier-naming)

#include <vulkan/vulkan_wayland.h>
#include <vulkan/vulkan_xcb.h>
#include <vulkan/vulkan_xlib.h>
#endif

namespace tern::vulkan {

namespace {

template <class Info>
Result<VkSurfaceKHR> createWith(const Instance& instance, const char* extension, const char* name, const Info& info) {
    if (!instance.has(extension)) {
        return core::makeError(ErrorCode::Unsupported, "the Vulkan driver lacks ", extension,
                               ", so it cannot show this window");
    }
    VkResult(VKAPI_PTR * create)(VkInstance, const Info*, const VkAllocationCallbacks*, VkSurfaceKHR*) = nullptr;
    instance.vk.load(instance.handle, name, create);
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    TERN_TRY(make(create, instance.handle, info, surface, "use the window"));
    return surface;
}

}  // namespace

Result<VkSurfaceKHR> createSurface(const Instance& instance, const NativeWindow& window) {
#ifdef _WIN32
    return createWith(instance, VK_KHR_WIN32_SURFACE_EXTENSION_NAME, "vkCreateWin32SurfaceKHR",
                      VkWin32SurfaceCreateInfoKHR{VK_STRUCTURE_TYPE_WIN32_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                                  GetModuleHandleW(nullptr), reinterpret_cast<HWND>(window.window)});
#else
    if (window.system == WindowSystem::Wayland) {
        return createWith(instance, VK_KHR_WAYLAND_SURFACE_EXTENSION_NAME, "vkCreateWaylandSurfaceKHR",
                          VkWaylandSurfaceCreateInfoKHR{VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                                        static_cast<wl_display*>(window.display),
                                                        reinterpret_cast<wl_surface*>(window.window)});
    }
    // More drivers have XCB surfaces than Xlib ones.
    xcb_connection_t* (*connectionOf)(void*) = nullptr;
    if (instance.has(VK_KHR_XCB_SURFACE_EXTENSION_NAME) &&
        core::SharedLibrary{"libX11-xcb.so.1"}.find("XGetXCBConnection", connectionOf)) {
        return createWith(instance, VK_KHR_XCB_SURFACE_EXTENSION_NAME, "vkCreateXcbSurfaceKHR",
                          VkXcbSurfaceCreateInfoKHR{VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                                    connectionOf(window.display),
                                                    static_cast<xcb_window_t>(window.window)});
    }
    return createWith(instance, VK_KHR_XLIB_SURFACE_EXTENSION_NAME, "vkCreateXlibSurfaceKHR",
                      VkXlibSurfaceCreateInfoKHR{VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR, nullptr, 0,
                                                 static_cast<Display*>(window.display), window.window});
#endif
}

}  // namespace tern::vulkan
