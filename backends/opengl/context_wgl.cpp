#include "context.hpp"

#include "core/shared_library.hpp"

#include <windows.h>

#include <GL/glcorearb.h>
#include <GL/wglext.h>

namespace tern::opengl {

namespace {

// clang-format off
#define TERN_WGL_FUNCTIONS(X) \
    X(wglCreateContext) X(wglDeleteContext) X(wglMakeCurrent) X(wglGetCurrentContext) X(wglGetCurrentDC) \
    X(wglGetProcAddress)
// clang-format on

Error failure(std::string_view action) {
    return core::makeError(ErrorCode::Driver, "WGL could not ", action, " (error ", GetLastError(), ")");
}

PIXELFORMATDESCRIPTOR wantedPixels() {
    PIXELFORMATDESCRIPTOR pixels{};
    pixels.nSize = sizeof pixels;
    pixels.nVersion = 1;
    pixels.dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER;
    pixels.iPixelType = PFD_TYPE_RGBA;
    pixels.cColorBits = 24;
    return pixels;
}

class WglContext final : public Context {
public:
    explicit WglContext(bool debug) : debug_(debug) {}
    ~WglContext() override;
    Result<> create();

    Result<> enter() override;
    void leave() override { wglMakeCurrent(previousTarget_, previous_); }
    [[nodiscard]] Address address(const char* name) const override;
    [[nodiscard]] bool reaches(const NativeWindow& /*window*/) const override { return true; }
    core::Created<WindowSurface> createSurface(const NativeWindow& window) override;

    /// With no target, on the hidden window.
    Result<> makeCurrent(HDC target = nullptr) const {
        return wglMakeCurrent(target != nullptr ? target : hiddenTarget_, handle_) != FALSE
                   ? Result<>()
                   : failure("make the context current");
    }

    int pixelFormat = 0;
    PFNWGLSWAPINTERVALEXTPROC swapInterval = nullptr;

private:
    [[nodiscard]] HGLRC createCoreContext() const;

    // NOLINTBEGIN(readability-identifier-naming)
#define TERN_WGL_MEMBER(name) decltype(&::name) name = nullptr;  // NOLINT(bugprone-macro-parentheses)
    TERN_WGL_FUNCTIONS(TERN_WGL_MEMBER)
#undef TERN_WGL_MEMBER
    // NOLINTEND(readability-identifier-naming)

    core::SharedLibrary library_{"opengl32.dll"};
    bool debug_;
    HWND hiddenWindow_ = nullptr;  // WGL has no context without a window.
    HDC hiddenTarget_ = nullptr;
    HGLRC handle_ = nullptr;
    HDC previousTarget_ = nullptr;
    HGLRC previous_ = nullptr;
};

class WglSurface final : public WindowSurface {
public:
    WglSurface(WglContext& context, HWND window) : context_(context), window_(window), target_(GetDC(window)) {}
    ~WglSurface() override {
        if (target_ != nullptr) {
            ReleaseDC(window_, target_);
        }
    }

    Result<> create() {
        // A window's pixel format can be set only once.
        const PIXELFORMATDESCRIPTOR pixels = wantedPixels();
        if (target_ == nullptr ||
            (GetPixelFormat(target_) == 0 && SetPixelFormat(target_, context_.pixelFormat, &pixels) == FALSE)) {
            return failure("use the window");
        }
        return {};
    }

    Result<> bind(std::uint32_t /*width*/, std::uint32_t /*height*/) override {
        Result<> bound = context_.makeCurrent(target_);
        if (!bound) {
            // A failure leaves no context current.
            TERN_TRY(context_.makeCurrent());
        }
        return bound;
    }

    Result<> swap(bool vsync) override {
        if (context_.swapInterval != nullptr) {
            context_.swapInterval(vsync ? 1 : 0);
        }
        Result<> swapped = SwapBuffers(target_) != FALSE ? Result<>() : failure("show the frame");
        TERN_TRY(context_.makeCurrent());
        return swapped;
    }

private:
    WglContext& context_;
    HWND window_;
    HDC target_;
};

Result<> WglContext::create() {
    bool found = true;
#define TERN_WGL_LOAD(name) found = library_.find(#name, name) && found;
    TERN_WGL_FUNCTIONS(TERN_WGL_LOAD)
#undef TERN_WGL_LOAD
    if (!found) {
        return Error{ErrorCode::Unavailable, "opengl32.dll was not found"};
    }
    hiddenWindow_ = CreateWindowExW(0, L"STATIC", L"", WS_POPUP | WS_CLIPSIBLINGS | WS_CLIPCHILDREN, 0, 0, 1, 1,
                                    nullptr, nullptr, GetModuleHandleW(nullptr), nullptr);
    if (hiddenWindow_ == nullptr) {
        return Error{ErrorCode::Unavailable, "no window can be opened, and WGL needs one"};
    }
    hiddenTarget_ = GetDC(hiddenWindow_);
    const PIXELFORMATDESCRIPTOR pixels = wantedPixels();
    pixelFormat = ChoosePixelFormat(hiddenTarget_, &pixels);
    if (pixelFormat != 0 && SetPixelFormat(hiddenTarget_, pixelFormat, &pixels) != FALSE) {
        handle_ = wglCreateContext(hiddenTarget_);
    }
    // Only an old context can find the function that makes a new one.
    HGLRC modern = nullptr;
    if (handle_ != nullptr) {
        static_cast<void>(withContext(*this, [&] {
            modern = createCoreContext();
            swapInterval = reinterpret_cast<PFNWGLSWAPINTERVALEXTPROC>(address("wglSwapIntervalEXT"));
            return Result<>();
        }));
        wglDeleteContext(std::exchange(handle_, modern));
    }
    return modern != nullptr ? Result<>() : Error{ErrorCode::Unavailable, "the driver has no OpenGL 4.5 core context"};
}

HGLRC WglContext::createCoreContext() const {
    const auto createContext =
        reinterpret_cast<PFNWGLCREATECONTEXTATTRIBSARBPROC>(address("wglCreateContextAttribsARB"));
    HGLRC created = nullptr;
    for (const bool robust : {true, false}) {
        const int flags = (debug_ ? WGL_CONTEXT_DEBUG_BIT_ARB : 0) | (robust ? WGL_CONTEXT_ROBUST_ACCESS_BIT_ARB : 0);
        // clang-format off
        const std::array<int, 11> attributes{
            WGL_CONTEXT_MAJOR_VERSION_ARB, 4,
            WGL_CONTEXT_MINOR_VERSION_ARB, 5,
            WGL_CONTEXT_PROFILE_MASK_ARB, WGL_CONTEXT_CORE_PROFILE_BIT_ARB,
            WGL_CONTEXT_FLAGS_ARB, flags,
            robust ? WGL_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB : 0, WGL_LOSE_CONTEXT_ON_RESET_ARB,
            0};
        // clang-format on
        if (created == nullptr && createContext != nullptr) {
            created = createContext(hiddenTarget_, nullptr, attributes.data());
        }
    }
    return created;
}

WglContext::~WglContext() {
    if (handle_ != nullptr) {
        wglDeleteContext(handle_);
    }
    if (hiddenWindow_ != nullptr) {
        ReleaseDC(hiddenWindow_, hiddenTarget_);
        // Only its own thread can destroy a window.
        if (DestroyWindow(hiddenWindow_) == FALSE) {
            PostMessageW(hiddenWindow_, WM_CLOSE, 0, 0);
        }
    }
}

Result<> WglContext::enter() {
    previousTarget_ = wglGetCurrentDC();
    previous_ = wglGetCurrentContext();
    return makeCurrent();
}

Context::Address WglContext::address(const char* name) const {
    // OpenGL 1.1 comes from the library itself, and the rest from the driver.
    Address found = nullptr;
    return library_.find(name, found) ? found : reinterpret_cast<Address>(wglGetProcAddress(name));
}

core::Created<WindowSurface> WglContext::createSurface(const NativeWindow& window) {
    return core::createAs<WindowSurface, WglSurface>(*this, reinterpret_cast<HWND>(window.window));
}

}  // namespace

core::Created<Context> Context::create(const NativeWindow& /*window*/, bool debug) {
    return core::createAs<Context, WglContext>(debug);
}

}  // namespace tern::opengl
