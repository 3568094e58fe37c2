#include "screenshots/display.hpp"

#include <cstdlib>
#include <span>
#include <stdexcept>

#include <X11/Xlib.h>
#include <X11/Xutil.h>

namespace tern::test {

struct VirtualDisplay::Connection {
    Display* display;
};

VirtualDisplay& VirtualDisplay::shared() {
    static VirtualDisplay display;
    return display;
}

VirtualDisplay::VirtualDisplay()
    : server_({"Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset"}) {
    eventually([this] { return server_.status() || server_.output().ends_with('\n'); });
    if (server_.output().empty()) {
        throw std::runtime_error("Xvfb did not start: " + server_.errors());
    }
    setenv("DISPLAY", (":" + std::to_string(std::stoi(server_.output()))).c_str(), 1);
    unsetenv("WAYLAND_DISPLAY");
    connection_ = std::make_unique<Connection>(Connection{XOpenDisplay(nullptr)});
    if (connection_->display == nullptr) {
        throw std::runtime_error("cannot connect to Xvfb: " + server_.errors());
    }
    // Windows come and go between requests, which Xlib would otherwise exit for.
    XSetErrorHandler([](Display*, XErrorEvent*) { return 0; });
}

VirtualDisplay::~VirtualDisplay() {
    XCloseDisplay(connection_->display);
}

unsigned long VirtualDisplay::findWindow() const {
    Display* display = connection_->display;
    Window root = 0;
    Window parent = 0;
    Window* children = nullptr;
    unsigned count = 0;
    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);

    Window found = 0;
    for (const Window child : std::span(children, count)) {
        XWindowAttributes attributes{};
        XTextProperty title{};
        if (XGetWindowAttributes(display, child, &attributes) != 0 && attributes.map_state == IsViewable &&
            XGetWMName(display, child, &title) != 0) {
            if (std::string_view(reinterpret_cast<const char*>(title.value), title.nitems).starts_with("Tern")) {
                found = child;
            }
            XFree(title.value);
        }
    }
    XFree(children);
    return found;
}

Capture VirtualDisplay::capture(unsigned long window) const {
    Display* display = connection_->display;
    XWindowAttributes place{};
    if (XGetWindowAttributes(display, window, &place) == 0) {
        return {};
    }
    // From the screen, which is what a person would see.
    XImage* image = XGetImage(display, place.root, place.x, place.y, place.width, place.height, AllPlanes, ZPixmap);
    if (image == nullptr) {
        return {};
    }
    Capture capture{static_cast<std::uint32_t>(place.width), static_cast<std::uint32_t>(place.height)};
    for (int y = 0; y < place.height; ++y) {
        for (int x = 0; x < place.width; ++x) {
            const unsigned long pixel = XGetPixel(image, x, y);
            for (const unsigned long channel : {pixel >> 16, pixel >> 8, pixel, 255UL}) {
                capture.pixels.push_back(static_cast<std::byte>(channel));
            }
        }
    }
    XDestroyImage(image);
    return capture;
}

void VirtualDisplay::close(unsigned long window) const {
    Display* display = connection_->display;
    XEvent event{};
    event.xclient.type = ClientMessage;
    event.xclient.window = window;
    event.xclient.message_type = XInternAtom(display, "WM_PROTOCOLS", False);
    event.xclient.format = 32;
    event.xclient.data.l[0] = static_cast<long>(XInternAtom(display, "WM_DELETE_WINDOW", False));
    XSendEvent(display, window, False, NoEventMask, &event);
    XFlush(display);
}

}  // namespace tern::test
