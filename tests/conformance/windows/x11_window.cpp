#include "conformance/windows/window.hpp"

#include <stdexcept>

#include <X11/Xlib.h>
#include <X11/Xutil.h>

namespace tern::test {
namespace {

// Never closed, since drivers keep pointers to it.
Display* display() {
    static Display* const opened = XInitThreads() != 0 ? XOpenDisplay(nullptr) : nullptr;
    if (opened == nullptr) {
        throw std::runtime_error("no X display could be opened");
    }
    return opened;
}

}  // namespace

struct TestWindow::State {
    Window window = 0;
};

TestWindow::TestWindow(int place, std::uint32_t width, std::uint32_t height) : state_(std::make_unique<State>()) {
    state_->window =
        XCreateSimpleWindow(display(), DefaultRootWindow(display()), leftOf(place), 0, width, height, 0, 0, 0);
    resize(width, height);
}

TestWindow::~TestWindow() {
    XDestroyWindow(display(), state_->window);
    XSync(display(), False);
}

NativeWindow TestWindow::native() const {
    return NativeWindow::x11(display(), state_->window);
}

void TestWindow::resize(std::uint32_t width, std::uint32_t height) {
    XResizeWindow(display(), state_->window, width, height);
    XMapWindow(display(), state_->window);
    XSync(display(), False);
}

void TestWindow::minimise() {
    XUnmapWindow(display(), state_->window);
    XSync(display(), False);
}

std::vector<Rgba> TestWindow::capture(std::uint32_t width, std::uint32_t height) const {
    XImage* image = XGetImage(display(), state_->window, 0, 0, width, height, AllPlanes, ZPixmap);
    std::vector<Rgba> pixels;
    for (std::uint32_t i = 0; i < width * height; ++i) {
        const unsigned long rgb = XGetPixel(image, static_cast<int>(i % width), static_cast<int>(i / width));
        pixels.push_back({static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
                          static_cast<std::uint8_t>(rgb), 255});
    }
    XDestroyImage(image);
    return pixels;
}

}  // namespace tern::test
