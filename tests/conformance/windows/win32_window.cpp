#include "conformance/windows/window.hpp"

#include <stdexcept>

#include <windows.h>

namespace tern::test {
namespace {

void handleMessages() {
    MSG message{};
    while (PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0) {
        DispatchMessageW(&message);
    }
}

const wchar_t* windowClass() {
    WNDCLASSW description{};
    description.lpfnWndProc = DefWindowProcW;
    description.hInstance = GetModuleHandleW(nullptr);
    description.lpszClassName = L"TernTest";
    RegisterClassW(&description);
    return description.lpszClassName;
}

}  // namespace

struct TestWindow::State {
    HWND window = nullptr;
    int left = 0;
};

TestWindow::TestWindow(int place, std::uint32_t width, std::uint32_t height) : state_(std::make_unique<State>()) {
    state_->left = leftOf(place);
    state_->window = CreateWindowExW(WS_EX_TOPMOST, windowClass(), L"Tern test", WS_POPUP, state_->left, 0, 1, 1,
                                     nullptr, nullptr, GetModuleHandleW(nullptr), nullptr);
    if (state_->window == nullptr) {
        throw std::runtime_error("no window could be created");
    }
    resize(width, height);
}

TestWindow::~TestWindow() {
    DestroyWindow(state_->window);
    handleMessages();
}

NativeWindow TestWindow::native() const {
    return NativeWindow::win32(state_->window);
}

void TestWindow::resize(std::uint32_t width, std::uint32_t height) {
    ShowWindow(state_->window, SW_RESTORE);
    SetWindowPos(state_->window, HWND_TOPMOST, state_->left, 0, static_cast<int>(width), static_cast<int>(height),
                 SWP_SHOWWINDOW);
    handleMessages();
}

void TestWindow::minimise() {
    ShowWindow(state_->window, SW_MINIMIZE);
    handleMessages();
}

std::vector<Rgba> TestWindow::capture(std::uint32_t width, std::uint32_t height) const {
    handleMessages();
    const auto columns = static_cast<int>(width);
    const auto rows = static_cast<int>(height);
    BITMAPINFO info{};
    info.bmiHeader.biSize = sizeof info.bmiHeader;
    info.bmiHeader.biWidth = columns;
    info.bmiHeader.biHeight = -rows;  // Top row first.
    info.bmiHeader.biPlanes = 1;
    info.bmiHeader.biBitCount = 32;

    HDC screen = GetDC(nullptr);
    HDC memory = CreateCompatibleDC(screen);
    void* bits = nullptr;
    HBITMAP bitmap = CreateDIBSection(memory, &info, DIB_RGB_COLORS, &bits, nullptr, 0);
    SelectObject(memory, bitmap);
    BitBlt(memory, 0, 0, columns, rows, screen, state_->left, 0, SRCCOPY);
    GdiFlush();

    std::vector<Rgba> pixels;
    for (std::uint32_t i = 0; i < width * height; ++i) {
        const RGBQUAD& pixel = static_cast<const RGBQUAD*>(bits)[i];
        pixels.push_back({pixel.rgbRed, pixel.rgbGreen, pixel.rgbBlue, 255});
    }
    DeleteDC(memory);
    DeleteObject(bitmap);
    ReleaseDC(nullptr, screen);
    return pixels;
}

}  // namespace tern::test
