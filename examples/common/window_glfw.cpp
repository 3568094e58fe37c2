#include "common/window.hpp"

#include <tern/glfw.hpp>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <stdexcept>
#include <utility>

namespace tern::examples {
namespace {

struct GlfwLibrary {
    GlfwLibrary() {
        if (glfwInit() == GLFW_FALSE) {
            const char* cause = nullptr;
            glfwGetError(&cause);
            throw std::runtime_error(std::string("no window can be opened (") + (cause != nullptr ? cause : "") +
                                     "); --screenshot FILE.png needs no display");
        }
    }
    GlfwLibrary(const GlfwLibrary&) = delete;
    GlfwLibrary& operator=(const GlfwLibrary&) = delete;
    ~GlfwLibrary() { glfwTerminate(); }  // Destroys the window too.
};

class GlfwWindow final : public Window {
public:
    GlfwWindow(const std::string& title, int width, int height) {
        glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
        window_ = glfwCreateWindow(width, height, title.c_str(), nullptr, nullptr);
        native_ = glfw::nativeWindow(window_).value();

        glfwSetWindowUserPointer(window_, this);
        glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
            of(window).moveCursor(static_cast<float>(x), static_cast<float>(y));
        });
        glfwSetScrollCallback(window_, [](GLFWwindow* window, double, double notches) {
            of(window).input_.wheel += static_cast<float>(notches);
        });
        glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned letter) {
            if (letter < 127) {
                of(window).input_.typed += static_cast<char>(letter);
            }
        });
        glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int, int action, int) {
            if (key == GLFW_KEY_ESCAPE && action == GLFW_PRESS) {
                glfwSetWindowShouldClose(window, GLFW_TRUE);
            }
        });
    }

    [[nodiscard]] NativeWindow native() const override { return native_; }

    void setTitle(const std::string& title) override { glfwSetWindowTitle(window_, title.c_str()); }

    Input poll() override {
        glfwPollEvents();
        input_.closed = glfwWindowShouldClose(window_) == GLFW_TRUE;
        if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_FALSE) {
            int width = 0;
            int height = 0;
            glfwGetFramebufferSize(window_, &width, &height);
            input_.width = static_cast<std::uint32_t>(width);
            input_.height = static_cast<std::uint32_t>(height);
        }
        return std::exchange(input_, {});
    }

private:
    static GlfwWindow& of(GLFWwindow* window) { return *static_cast<GlfwWindow*>(glfwGetWindowUserPointer(window)); }

    void moveCursor(float x, float y) {
        if (glfwGetMouseButton(window_, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS) {
            input_.dragRight += x - cursorX_;
            input_.dragDown += y - cursorY_;
        }
        cursorX_ = x;
        cursorY_ = y;
    }

    GlfwLibrary library_;
    GLFWwindow* window_ = nullptr;
    NativeWindow native_;
    Input input_;
    float cursorX_ = 0;
    float cursorY_ = 0;
};

}  // namespace

std::unique_ptr<Window> Window::open(const std::string& title, std::uint32_t width, std::uint32_t height) {
    return std::make_unique<GlfwWindow>(title, static_cast<int>(width), static_cast<int>(height));
}

}  // namespace tern::examples
