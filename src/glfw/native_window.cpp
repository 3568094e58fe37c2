#include <tern/glfw.hpp>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#ifdef _WIN32
#define GLFW_EXPOSE_NATIVE_WIN32
#include <GLFW/glfw3native.h>
#else
// GLFW is built for X11, Wayland or both, and its header does not say which. Weak symbols tell at run time.
extern "C" {
[[gnu::weak]] void* glfwGetX11Display();
[[gnu::weak]] unsigned long glfwGetX11Window(GLFWwindow* window);
[[gnu::weak]] void* glfwGetWaylandDisplay();
[[gnu::weak]] void* glfwGetWaylandWindow(GLFWwindow* window);
}
#endif

namespace tern::glfw {
namespace {

WindowSystem runningSystem() {
#if defined(GLFW_PLATFORM_X11)  // From 3.4 on, one library can hold several platforms.
    switch (glfwGetPlatform()) {
    case GLFW_PLATFORM_WIN32:
        return WindowSystem::Win32;
    case GLFW_PLATFORM_X11:
        return WindowSystem::X11;
    case GLFW_PLATFORM_WAYLAND:
        return WindowSystem::Wayland;
    default:
        return WindowSystem::None;
    }
#elif defined(_WIN32)
    return WindowSystem::Win32;
#else
    if (glfwGetX11Window != nullptr) {
        return WindowSystem::X11;
    }
    return glfwGetWaylandWindow != nullptr ? WindowSystem::Wayland : WindowSystem::None;
#endif
}

}  // namespace

Result<NativeWindow> nativeWindow(GLFWwindow* window) {
    if (window == nullptr) {
        const char* cause = nullptr;
        glfwGetError(&cause);
        return Error{ErrorCode::InvalidArgument, std::string("GLFW made no window") +
                                                     (cause != nullptr ? std::string(" (") + cause + ")" : "") +
                                                     "; check that there is a display"};
    }
    if (glfwGetWindowAttrib(window, GLFW_CLIENT_API) != GLFW_NO_API) {
        return Error{ErrorCode::InvalidArgument, "the GLFW window has an OpenGL context of its own; call "
                                                 "glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API) before creating it"};
    }
    switch (runningSystem()) {
#ifdef _WIN32
    case WindowSystem::Win32:
        return NativeWindow::win32(glfwGetWin32Window(window));
#else
    case WindowSystem::X11:
        return NativeWindow::x11(glfwGetX11Display(), glfwGetX11Window(window));
    case WindowSystem::Wayland:
        return NativeWindow::wayland(glfwGetWaylandDisplay(), glfwGetWaylandWindow(window));
#endif
    default:
        return Error{ErrorCode::Unsupported, "GLFW runs on a platform other than Win32, X11 or Wayland"};
    }
}

}  // namespace tern::glfw
