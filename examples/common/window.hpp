#pragma once

#include <tern/swap_chain.hpp>

#include <cstdint>
#include <memory>
#include <string>

namespace tern::examples {

/// What happened in a window since it was last polled.
struct Input {
    bool closed = false;      ///< By its button or by Escape.
    std::uint32_t width = 0;  ///< In pixels; 0 while minimised.
    std::uint32_t height = 0;
    float dragRight = 0;  ///< With the left button held.
    float dragDown = 0;
    float wheel = 0;      ///< Notches away from the user.
    std::string typed{};  ///< Printable ASCII.
};

class Window {
public:
    /// Through GLFW, or plain Win32 in a build without it. Throws on failure.
    static std::unique_ptr<Window> open(const std::string& title, std::uint32_t width, std::uint32_t height);

    Window() = default;
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    virtual ~Window() = default;

    [[nodiscard]] virtual NativeWindow native() const = 0;
    virtual void setTitle(const std::string& title) = 0;
    virtual Input poll() = 0;
};

}  // namespace tern::examples
