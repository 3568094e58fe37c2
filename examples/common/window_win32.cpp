#include "common/window.hpp"

#include <windows.h>
#include <windowsx.h>

#include <filesystem>
#include <stdexcept>
#include <utility>

namespace tern::examples {
namespace {

std::wstring widen(const std::string& utf8) {
    return std::filesystem::path(std::u8string(utf8.begin(), utf8.end())).wstring();
}

class Win32Window final : public Window {
public:
    Win32Window(const std::string& title, LONG width, LONG height) {
        SetProcessDPIAware();  // Or Windows would stretch the frames on a dense display.

        WNDCLASSW windowClass{};
        windowClass.style = CS_OWNDC;
        windowClass.lpfnWndProc = receive;
        windowClass.hInstance = GetModuleHandleW(nullptr);
        windowClass.hCursor = LoadCursor(nullptr, IDC_ARROW);
        windowClass.lpszClassName = L"TernExample";
        RegisterClassW(&windowClass);

        constexpr DWORD style = WS_OVERLAPPEDWINDOW | WS_CLIPCHILDREN | WS_CLIPSIBLINGS;
        RECT frame{0, 0, width, height};
        AdjustWindowRect(&frame, style, FALSE);
        window_ = CreateWindowW(windowClass.lpszClassName, widen(title).c_str(), style, CW_USEDEFAULT, CW_USEDEFAULT,
                                frame.right - frame.left, frame.bottom - frame.top, nullptr, nullptr,
                                windowClass.hInstance, nullptr);
        if (window_ == nullptr) {
            throw std::runtime_error("no window can be opened (Windows error " + std::to_string(GetLastError()) + ")");
        }
        SetWindowLongPtrW(window_, GWLP_USERDATA, reinterpret_cast<LONG_PTR>(this));
        ShowWindow(window_, SW_SHOW);
    }

    ~Win32Window() override { DestroyWindow(window_); }

    [[nodiscard]] NativeWindow native() const override { return NativeWindow::win32(window_); }

    void setTitle(const std::string& title) override { SetWindowTextW(window_, widen(title).c_str()); }

    Input poll() override {
        for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0;) {
            TranslateMessage(&message);
            DispatchMessageW(&message);
        }
        if (RECT client; IsIconic(window_) == 0 && GetClientRect(window_, &client) != 0) {
            input_.width = static_cast<std::uint32_t>(client.right);
            input_.height = static_cast<std::uint32_t>(client.bottom);
        }
        return std::exchange(input_, {.closed = input_.closed});
    }

private:
    static LRESULT CALLBACK receive(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
        auto* self = reinterpret_cast<Win32Window*>(GetWindowLongPtrW(window, GWLP_USERDATA));
        return self != nullptr && self->handle(message, wParam, lParam)
                   ? 0
                   : DefWindowProcW(window, message, wParam, lParam);
    }

    bool handle(UINT message, WPARAM wParam, LPARAM lParam) {
        const POINT cursor{GET_X_LPARAM(lParam), GET_Y_LPARAM(lParam)};
        switch (message) {
        case WM_CLOSE:
            input_.closed = true;
            return true;
        case WM_CHAR:
            if (wParam == VK_ESCAPE) {
                input_.closed = true;
            } else if (wParam >= ' ' && wParam < 127) {
                input_.typed += static_cast<char>(wParam);
            }
            return true;
        case WM_LBUTTONDOWN:
            SetCapture(window_);
            cursor_ = cursor;
            return true;
        case WM_LBUTTONUP:
            ReleaseCapture();
            return true;
        case WM_MOUSEMOVE:
            if (GetCapture() == window_) {
                input_.dragRight += static_cast<float>(cursor.x - cursor_.x);
                input_.dragDown += static_cast<float>(cursor.y - cursor_.y);
                cursor_ = cursor;
            }
            return true;
        case WM_MOUSEWHEEL:
            input_.wheel += static_cast<float>(GET_WHEEL_DELTA_WPARAM(wParam)) / WHEEL_DELTA;
            return true;
        default:
            return false;
        }
    }

    HWND window_ = nullptr;
    Input input_;
    POINT cursor_{};
};

}  // namespace

std::unique_ptr<Window> Window::open(const std::string& title, std::uint32_t width, std::uint32_t height) {
    return std::make_unique<Win32Window>(title, static_cast<LONG>(width), static_cast<LONG>(height));
}

}  // namespace tern::examples
