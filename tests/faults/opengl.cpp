#include "../../backends/opengl/api.hpp"
#include "faults/driver.hpp"

#include <climits>
#include <tuple>

#define EGL_NO_X11
#include <EGL/egl.h>

namespace tern::test {
namespace {

GLenum raisedError = GL_NO_ERROR;
EGLint raisedEglError = EGL_SUCCESS;

/// The calls for which a driver needs memory.
constexpr bool allocates(std::string_view name) {
    for (const std::string_view part : {"Create", "Gen", "Storage", "Map", "TextureView", "Fence", "Compile", "Link",
                                        "SubData", "SubImage", "glDraw", "Dispatch", "Blit", "glProgramBinary"}) {
        if (name.find(part) != std::string_view::npos) {
            return true;
        }
    }
    return false;
}

/// The kind of object that a call makes or deletes, of those that do not last as long as their context.
constexpr std::string_view objectKindOf(std::string_view name) {
    for (const std::string_view kind : {"Buffers", "Textures", "Samplers", "Queries", "Program", "Shader", "Sync"}) {
        for (const std::string_view verb : {"glCreate", "glGen", "glFence", "glDelete"}) {
            if (name.starts_with(verb) && name.substr(verb.size()) == kind) {
                return kind;
            }
        }
    }
    return {};
}

template <Name Function, class Pointer>
struct GlHook;

template <Name Function, class Returned, class... Arguments>
struct GlHook<Function, Returned (*)(Arguments...)> {
    static constexpr std::string_view name = Function.view();
    static constexpr std::string_view kind = objectKindOf(name);
    static inline Returned (*real)(Arguments...) = nullptr;

    // After a reset, every call but two does nothing and returns 0.
    static Returned call(Arguments... arguments) {
        driver.strikes(Fault::DeviceLost, Function.text);
        if constexpr (name == "glGetError") {
            return raisedError != GL_NO_ERROR ? std::exchange(raisedError, GL_NO_ERROR) : real();
        } else if constexpr (name == "glPopDebugGroup") {
            return real();  // Mesa leaks the name of a group that is left open.
        } else if constexpr (name == "glGetGraphicsResetStatus") {
            return driver.lost ? GL_UNKNOWN_CONTEXT_RESET : real();
        } else {
            if constexpr (!kind.empty() && name.starts_with("glDelete")) {
                if (const std::uint64_t object = objectOf(arguments...); object != 0) {
                    driver.destroyed(kind, object);
                }
            }
            if (driver.lost || (allocates(name) && driver.strikes(Fault::OutOfMemory, Function.text))) {
                raisedError = driver.lost ? GL_CONTEXT_LOST : GL_OUT_OF_MEMORY;
                return Returned();
            }
            return callReal(arguments...);
        }
    }

    static Returned callReal(Arguments... arguments) {
        if constexpr (kind.empty() || name.starts_with("glDelete")) {
            return real(arguments...);
        } else if constexpr (std::is_void_v<Returned>) {
            real(arguments...);
            driver.created(kind, objectOf(arguments...));
        } else {
            const Returned made = real(arguments...);
            driver.created(kind, numberOf(made));
            return made;
        }
    }

    static std::uint64_t objectOf(Arguments... arguments) {
        const auto last = std::get<sizeof...(Arguments) - 1>(std::tuple(arguments...));
        if constexpr (sizeof...(Arguments) > 1) {
            return *last;
        } else {
            return numberOf(last);
        }
    }
};

template <Name Function, class Pointer>
struct EglHook;

template <Name Function, class Returned, class... Arguments>
struct EglHook<Function, Returned (*)(Arguments...)> {
    static constexpr std::string_view name = Function.view();
    static constexpr std::string_view kind = name.ends_with("Context") ? "Context" : "Surface";
    static inline Returned (*real)(Arguments...) = nullptr;

    static Returned call(Arguments... arguments) {
        if constexpr (name == "eglGetError") {
            return raisedEglError != EGL_SUCCESS ? std::exchange(raisedEglError, EGL_SUCCESS) : real();
        } else if constexpr (name == "eglGetProcAddress") {
            return interceptOpenGL(arguments..., real(arguments...));
        } else if constexpr (name.starts_with("eglDestroy")) {
            driver.destroyed(kind, numberOf(std::get<1>(std::tuple(arguments...))));
            if constexpr (name == "eglDestroyContext") {
                // The device leaves one buffer to its context, and the fences too once that is lost.
                driver.forget("Buffers", 1);
                driver.forget("Sync", driver.lost ? INT_MAX : 0);
                raisedError = GL_NO_ERROR;
            }
            return real(arguments...);
        } else if constexpr (name == "eglSwapBuffers") {
            const bool lost = driver.strikes(Fault::DeviceLost, Function.text) || driver.lost;
            raisedEglError = lost ? EGL_CONTEXT_LOST : EGL_SUCCESS;
            return lost ? EGL_FALSE : real(arguments...);
        } else {
            raisedEglError = driver.strikes(Fault::OutOfMemory, Function.text) ? EGL_BAD_ALLOC : EGL_SUCCESS;
            const Returned made = raisedEglError == EGL_SUCCESS ? real(arguments...) : nullptr;
            if (made != nullptr) {
                driver.created(kind, numberOf(made));
            }
            return made;
        }
    }
};

}  // namespace

Address interceptOpenGL(std::string_view name, Address real) {
#define TERN_HOOK(Hook, function)                                                                                      \
    if (name == #function) {                                                                                           \
        return hook<Hook<#function, decltype(&::function)>>(real); /* NOLINT(bugprone-macro-parentheses) */            \
    }
#define TERN_HOOK_GL(function) TERN_HOOK(GlHook, function)
    TERN_GL_FUNCTIONS(TERN_HOOK_GL)
    TERN_HOOK(EglHook, eglGetError)
    TERN_HOOK(EglHook, eglGetProcAddress)
    TERN_HOOK(EglHook, eglCreateContext)
    TERN_HOOK(EglHook, eglDestroyContext)
    TERN_HOOK(EglHook, eglCreatePlatformWindowSurface)
    TERN_HOOK(EglHook, eglDestroySurface)
    TERN_HOOK(EglHook, eglSwapBuffers)
#undef TERN_HOOK_GL
#undef TERN_HOOK
    return real;
}

}  // namespace tern::test
