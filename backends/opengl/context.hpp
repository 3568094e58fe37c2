#pragma once

#include "core/backend.hpp"

namespace tern::opengl {

/// A window as a context's default framebuffer.
class WindowSurface {
public:
    virtual ~WindowSurface() = default;

    /// With the context current, makes this the default framebuffer until `swap`.
    virtual Result<> bind(std::uint32_t width, std::uint32_t height) = 0;
    virtual Result<> swap(bool vsync) = 0;
};

/// An OpenGL 4.5 core context, through EGL or WGL.
class Context {
public:
    using Address = void (*)();

    /// Makes it on the display of `window`, or with no display when that is empty.
    static core::Created<Context> create(const NativeWindow& window, bool debug);
    virtual ~Context() = default;

    /// Makes it current. `leave` puts back what was current before, and must follow even a failure.
    virtual Result<> enter() = 0;
    virtual void leave() = 0;

    [[nodiscard]] virtual Address address(const char* name) const = 0;

    [[nodiscard]] virtual bool reaches(const NativeWindow& window) const = 0;
    virtual core::Created<WindowSurface> createSurface(const NativeWindow& window) = 0;
};

/// Runs `work` with the context current.
template <class Work>
Result<> withContext(Context& context, Work work) {
    Result<> result = context.enter();
    if (result) {
        result = work();
    }
    context.leave();
    return result;
}

}  // namespace tern::opengl
