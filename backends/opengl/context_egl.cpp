#include "context.hpp"

#include "core/shared_library.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <algorithm>
#include <map>
#include <mutex>

namespace tern::opengl {

namespace {

// clang-format off
#define TERN_EGL_FUNCTIONS(X) \
    X(eglGetError) X(eglGetProcAddress) X(eglQueryString) X(eglGetPlatformDisplay) X(eglInitialize) X(eglTerminate) \
    X(eglBindAPI) X(eglQueryAPI) X(eglCreateContext) X(eglDestroyContext) X(eglMakeCurrent) X(eglGetCurrentContext) \
    X(eglGetCurrentDisplay) X(eglGetCurrentSurface) X(eglChooseConfig) X(eglGetConfigAttrib) \
    X(eglCreatePlatformWindowSurface) X(eglDestroySurface) X(eglSwapBuffers) X(eglSwapInterval)
// clang-format on

struct Egl {
#define TERN_EGL_MEMBER(name) decltype(&::name) name = nullptr;  // NOLINT(bugprone-macro-parentheses)
    TERN_EGL_FUNCTIONS(TERN_EGL_MEMBER)
#undef TERN_EGL_MEMBER

    bool load() {
        const core::SharedLibrary library{"libEGL.so.1"};
        bool found = true;
#define TERN_EGL_LOAD(name) found = library.find(#name, name) && found;
        TERN_EGL_FUNCTIONS(TERN_EGL_LOAD)
#undef TERN_EGL_LOAD
        return found;
    }

    [[nodiscard]] Error failure(std::string_view action) const {
        const EGLint code = eglGetError();
        if (code == EGL_BAD_ALLOC) {
            return core::outOfMemory(action);
        }
        return code == EGL_CONTEXT_LOST
                   ? core::deviceLost()
                   : core::makeError(ErrorCode::Driver, "EGL could not ", action, " (error ", code, ")");
    }
};

/// EGL gives the whole process one display for each connection and does not count its users, so Tern must.
struct DisplayUsers {
    std::mutex mutex;
    std::map<EGLDisplay, int> counts;

    static DisplayUsers& ofProcess() {
        // Never destroyed, since a device may be dropped at exit.
        static auto* const users = new DisplayUsers;
        return *users;
    }
};

class EglContext final : public Context {
public:
    EglContext(const NativeWindow& window, bool debug) : window_(window), debug_(debug) {}
    ~EglContext() override;
    Result<> create();

    Result<> enter() override;
    void leave() override;
    [[nodiscard]] Address address(const char* name) const override { return egl.eglGetProcAddress(name); }
    [[nodiscard]] bool reaches(const NativeWindow& window) const override {
        return window.system == window_.system && window.display == window_.display;
    }
    core::Created<WindowSurface> createSurface(const NativeWindow& window) override;

    Result<> makeCurrent(EGLSurface surface) const {
        return egl.eglMakeCurrent(display, surface, surface, handle_) == EGL_TRUE
                   ? Result<>()
                   : egl.failure("make the context current");
    }

    Egl egl;
    EGLDisplay display = EGL_NO_DISPLAY;

private:
    bool openDisplay(EGLenum platform, void* native);
    bool openHeadlessDisplay();
    [[nodiscard]] bool hasExtension(std::string_view name) const;

    struct Current {
        EGLDisplay display = EGL_NO_DISPLAY;
        EGLSurface draw = EGL_NO_SURFACE;
        EGLSurface read = EGL_NO_SURFACE;
        EGLContext context = EGL_NO_CONTEXT;
    };

    NativeWindow window_;
    bool debug_;
    EGLContext handle_ = EGL_NO_CONTEXT;
    Current previous_;
};

class EglSurface final : public WindowSurface {
public:
    EglSurface(EglContext& context, const NativeWindow& window) : context_(context), window_(window) {}
    ~EglSurface() override;
    Result<> create();
    Result<> bind(std::uint32_t width, std::uint32_t height) override;
    Result<> swap(bool vsync) override;

private:
    [[nodiscard]] std::vector<EGLConfig> eightBitConfigs() const;

    EglContext& context_;
    NativeWindow window_;
    EGLSurface handle_ = EGL_NO_SURFACE;
    void* waylandWindow_ = nullptr;
    void (*resizeWaylandWindow_)(void* window, int width, int height, int x, int y) = nullptr;
    void (*destroyWaylandWindow_)(void* window) = nullptr;
};

bool EglContext::openDisplay(EGLenum platform, void* native) {
    DisplayUsers& users = DisplayUsers::ofProcess();
    const std::scoped_lock lock(users.mutex);
    EGLDisplay found = egl.eglGetPlatformDisplay(platform, native, nullptr);
    if (found == EGL_NO_DISPLAY) {
        return false;
    }
    const bool programOwnsIt = !users.counts.contains(found) && egl.eglQueryString(found, EGL_VERSION) != nullptr;
    if (egl.eglInitialize(found, nullptr, nullptr) == EGL_FALSE) {
        return false;
    }
    users.counts[found] += programOwnsIt ? 2 : 1;
    display = found;
    return true;
}

bool EglContext::openHeadlessDisplay() {
    if (openDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY)) {
        return true;
    }
    const auto listDevices = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(address("eglQueryDevicesEXT"));
    EGLDeviceEXT first = nullptr;
    EGLint count = 0;
    return listDevices != nullptr && listDevices(1, &first, &count) == EGL_TRUE && count > 0 &&
           openDisplay(EGL_PLATFORM_DEVICE_EXT, first);
}

bool EglContext::hasExtension(std::string_view name) const {
    const char* names = egl.eglQueryString(display, EGL_EXTENSIONS);
    return names != nullptr && core::concat(" ", names, " ").find(core::concat(" ", name, " ")) != std::string::npos;
}

Result<> EglContext::create() {
    if (!egl.load()) {
        return Error{ErrorCode::Unavailable, "libEGL.so.1 with EGL 1.5 was not found; install an OpenGL driver"};
    }
    const bool opened = window_.system == WindowSystem::X11 ? openDisplay(EGL_PLATFORM_X11_KHR, window_.display)
                        : window_.system == WindowSystem::Wayland
                            ? openDisplay(EGL_PLATFORM_WAYLAND_KHR, window_.display)
                            : openHeadlessDisplay();
    if (!opened) {
        return Error{ErrorCode::Unavailable, "no EGL driver has a display; install an OpenGL driver"};
    }
    const EGLenum previousApi = egl.eglQueryAPI();
    egl.eglBindAPI(EGL_OPENGL_API);
    for (const bool robust : {true, false}) {
        // clang-format off
        std::vector<EGLint> attributes{
            EGL_CONTEXT_MAJOR_VERSION, 4,
            EGL_CONTEXT_MINOR_VERSION, 5,
            EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
            EGL_CONTEXT_OPENGL_DEBUG, debug_ ? EGL_TRUE : EGL_FALSE};
        // clang-format on
        if (robust) {
            attributes.insert(attributes.end(),
                              {EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE,
                               EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET});
        }
        // The context is released after every call, and only a submission needs a flush.
        if (hasExtension("EGL_KHR_context_flush_control")) {
            attributes.insert(attributes.end(),
                              {EGL_CONTEXT_RELEASE_BEHAVIOR_KHR, EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR});
        }
        attributes.push_back(EGL_NONE);
        if (handle_ == EGL_NO_CONTEXT) {
            handle_ = egl.eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
        }
    }
    egl.eglBindAPI(previousApi);
    if (handle_ == EGL_NO_CONTEXT) {
        return Error{ErrorCode::Unavailable, "the driver has no OpenGL 4.5 core context"};
    }
    return {};
}

EglContext::~EglContext() {
    if (handle_ != EGL_NO_CONTEXT) {
        egl.eglDestroyContext(display, handle_);
    }
    if (display != EGL_NO_DISPLAY) {
        DisplayUsers& users = DisplayUsers::ofProcess();
        const std::scoped_lock lock(users.mutex);
        if (--users.counts[display] == 0) {
            users.counts.erase(display);
            egl.eglTerminate(display);
        }
    }
}

Result<> EglContext::enter() {
    previous_ = {.context = egl.eglGetCurrentContext()};
    if (previous_.context != EGL_NO_CONTEXT) {
        previous_ = {egl.eglGetCurrentDisplay(), egl.eglGetCurrentSurface(EGL_DRAW), egl.eglGetCurrentSurface(EGL_READ),
                     previous_.context};
    }
    return makeCurrent(EGL_NO_SURFACE);
}

void EglContext::leave() {
    egl.eglMakeCurrent(previous_.context != EGL_NO_CONTEXT ? previous_.display : display, previous_.draw,
                       previous_.read, previous_.context);
}

core::Created<WindowSurface> EglContext::createSurface(const NativeWindow& window) {
    return core::createAs<WindowSurface, EglSurface>(*this, window);
}

// Those without alpha come first, so that no compositor blends the window.
std::vector<EGLConfig> EglSurface::eightBitConfigs() const {
    const Egl& egl = context_.egl;
    static constexpr std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, EGL_WINDOW_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                                                  EGL_NONE};
    EGLint count = 0;
    egl.eglChooseConfig(context_.display, wanted.data(), nullptr, 0, &count);
    std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
    egl.eglChooseConfig(context_.display, wanted.data(), configs.data(), count, &count);
    std::erase_if(configs, [&](EGLConfig config) {
        const auto value = [&](EGLint attribute) {
            EGLint found = 0;
            egl.eglGetConfigAttrib(context_.display, config, attribute, &found);
            return found;
        };
        return value(EGL_RED_SIZE) != 8 || value(EGL_SAMPLE_BUFFERS) != 0;
    });
    return configs;
}

Result<> EglSurface::create() {
    auto xWindow = static_cast<unsigned long>(window_.window);
    void* native = &xWindow;
    if (window_.system == WindowSystem::Wayland) {
        const core::SharedLibrary library{"libwayland-egl.so.1"};
        void* (*createWindow)(void* surface, int width, int height) = nullptr;
        if (!library.find("wl_egl_window_create", createWindow) ||
            !library.find("wl_egl_window_resize", resizeWaylandWindow_) ||
            !library.find("wl_egl_window_destroy", destroyWaylandWindow_)) {
            return Error{ErrorCode::Unsupported, "libwayland-egl.so.1 was not found; install it to show this window"};
        }
        native = waylandWindow_ = createWindow(reinterpret_cast<void*>(window_.window), 1, 1);
    }
    // The window's visual decides which of them fit.
    for (EGLConfig config : eightBitConfigs()) {
        handle_ = context_.egl.eglCreatePlatformWindowSurface(context_.display, config, native, nullptr);
        if (handle_ != EGL_NO_SURFACE) {
            return {};
        }
    }
    return context_.egl.failure("use the window");
}

EglSurface::~EglSurface() {
    if (handle_ != EGL_NO_SURFACE) {
        context_.egl.eglDestroySurface(context_.display, handle_);
    }
    if (waylandWindow_ != nullptr) {
        destroyWaylandWindow_(waylandWindow_);
    }
}

Result<> EglSurface::bind(std::uint32_t width, std::uint32_t height) {
    if (waylandWindow_ != nullptr) {
        resizeWaylandWindow_(waylandWindow_, static_cast<int>(width), static_cast<int>(height), 0, 0);
    }
    return context_.makeCurrent(handle_);
}

Result<> EglSurface::swap(bool vsync) {
    const Egl& egl = context_.egl;
    egl.eglSwapInterval(context_.display, vsync ? 1 : 0);
    Result<> swapped =
        egl.eglSwapBuffers(context_.display, handle_) == EGL_TRUE ? Result<>() : egl.failure("show the frame");
    TERN_TRY(context_.makeCurrent(EGL_NO_SURFACE));
    return swapped;
}

}  // namespace

core::Created<Context> Context::create(const NativeWindow& window, bool debug) {
    return core::createAs<Context, EglContext>(window, debug);
}

}  // namespace tern::opengl
