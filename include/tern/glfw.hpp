#pragma once

#include <tern/result.hpp>
#include <tern/swap_chain.hpp>

struct GLFWwindow;

namespace tern::glfw {

/// The Win32, X11 or Wayland window behind one that was made with `glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API)`.
/// Size its swap chain by `glfwGetFramebufferSize`, and drop the swap chain before destroying the window.
Result<NativeWindow> nativeWindow(GLFWwindow* window);

}  // namespace tern::glfw
