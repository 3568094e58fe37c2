#include "common/window.hpp"

#include <GLFW/glfw3.h>
#include <tern/glfw.hpp>

#include <chrono>

struct GLFWwindow {
    std::unique_ptr<tern::examples::Window> window;
    tern::examples::Input input;
    std::chrono::steady_clock::time_point opened;
};

namespace {
GLFWwindow only;
}

GLFWwindow* glfwCreateWindow(int width, int height, const char* title, void* /*monitor*/, GLFWwindow* /*share*/) {
    only.window = tern::examples::Window::open(title, width, height);
    only.opened = std::chrono::steady_clock::now();
    glfwPollEvents();
    return &only;
}

void glfwPollEvents() {
    only.input = only.window->poll();
}

bool glfwWindowShouldClose(GLFWwindow* window) {
    return window->input.closed;
}

void glfwGetFramebufferSize(GLFWwindow* window, int* width, int* height) {
    *width = static_cast<int>(window->input.width);
    *height = static_cast<int>(window->input.height);
}

double glfwGetTime() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - only.opened).count();
}

tern::Result<tern::NativeWindow> tern::glfw::nativeWindow(GLFWwindow* window) {
    return window->window->native();
}
