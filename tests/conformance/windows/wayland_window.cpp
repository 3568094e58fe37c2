#include "conformance/windows/window.hpp"

#include <tern/assets/image.hpp>

#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>
#include <xdg-shell.h>

// A Wayland client cannot place its windows. So one white window fills the screen, and the tests' are its subsurfaces.
namespace tern::test {
namespace {

// The size that with-display gives weston.
constexpr int screenWidth = 320;
constexpr int screenHeight = 240;

struct Desktop {
    wl_display* display = nullptr;
    wl_compositor* compositor = nullptr;
    wl_subcompositor* subcompositor = nullptr;
    wl_shm* sharedMemory = nullptr;
    xdg_wm_base* shell = nullptr;
    wl_surface* backdrop = nullptr;
};

void addGlobal(void* data, wl_registry* registry, std::uint32_t name, const char* interface,
               std::uint32_t /*version*/) {
    const auto bind = [&]<class T>(T*& global, const wl_interface& wanted, std::uint32_t version) {
        if (std::strcmp(interface, wanted.name) == 0) {
            global = static_cast<T*>(wl_registry_bind(registry, name, &wanted, version));
        }
    };
    auto& desktop = *static_cast<Desktop*>(data);
    bind(desktop.compositor, wl_compositor_interface, 4);
    bind(desktop.subcompositor, wl_subcompositor_interface, 1);
    bind(desktop.sharedMemory, wl_shm_interface, 1);
    bind(desktop.shell, xdg_wm_base_interface, 1);
}

wl_buffer* whiteBuffer(wl_shm* sharedMemory, int width, int height) {
    const int size = width * height * 4;
    const int file = memfd_create("backdrop", 0);
    const std::vector<unsigned char> white(size, 0xff);
    if (write(file, white.data(), size) != size) {
        throw std::runtime_error("no shared memory could be made");
    }
    wl_shm_pool* pool = wl_shm_create_pool(sharedMemory, file, size);
    close(file);
    return wl_shm_pool_create_buffer(pool, 0, width, height, width * 4, WL_SHM_FORMAT_XRGB8888);
}

void connect(Desktop& desktop) {
    static constexpr wl_registry_listener globals{addGlobal, [](void*, wl_registry*, std::uint32_t) {}};
    static constexpr xdg_surface_listener configures{
        [](void*, xdg_surface* surface, std::uint32_t serial) { xdg_surface_ack_configure(surface, serial); }};

    desktop.display = wl_display_connect(nullptr);
    if (desktop.display == nullptr) {
        throw std::runtime_error("no Wayland display could be opened");
    }
    wl_registry_add_listener(wl_display_get_registry(desktop.display), &globals, &desktop);
    wl_display_roundtrip(desktop.display);

    desktop.backdrop = wl_compositor_create_surface(desktop.compositor);
    xdg_surface* window = xdg_wm_base_get_xdg_surface(desktop.shell, desktop.backdrop);
    xdg_surface_add_listener(window, &configures, nullptr);
    xdg_toplevel_set_fullscreen(xdg_surface_get_toplevel(window), nullptr);
    wl_surface_commit(desktop.backdrop);
    wl_display_roundtrip(desktop.display);
    wl_display_roundtrip(desktop.display);
    wl_surface_attach(desktop.backdrop, whiteBuffer(desktop.sharedMemory, screenWidth, screenHeight), 0, 0);
    wl_surface_commit(desktop.backdrop);
}

// Never closed, since drivers keep pointers to it.
Desktop& desktop() {
    static Desktop shared;
    if (shared.display == nullptr) {
        connect(shared);
    }
    return shared;
}

assets::Image screenshot() {
    // The tool names its file by the time, in the working directory.
    if (std::system("cd \"$XDG_RUNTIME_DIR\" && XDG_PICTURES_DIR=. weston-screenshooter && mv wayland-screenshot*.png "
                    "screen.png") != 0) {
        throw std::runtime_error("weston-screenshooter failed");
    }
    const char* folder = std::getenv("XDG_RUNTIME_DIR");
    return assets::loadImage(std::filesystem::path(folder != nullptr ? folder : "") / "screen.png",
                             assets::ImageContent::Data)
        .value();
}

}  // namespace

struct TestWindow::State {
    wl_surface* surface = nullptr;
    wl_subsurface* role = nullptr;
    int left = 0;
};

// A surface takes its size from the frames that it is given.
TestWindow::TestWindow(int place, std::uint32_t width, std::uint32_t height) : state_(std::make_unique<State>()) {
    state_->left = leftOf(place);
    state_->surface = wl_compositor_create_surface(desktop().compositor);
    resize(width, height);
}

TestWindow::~TestWindow() {
    minimise();
    wl_surface_destroy(state_->surface);
    wl_display_roundtrip(desktop().display);
}

NativeWindow TestWindow::native() const {
    return NativeWindow::wayland(desktop().display, state_->surface);
}

void TestWindow::resize(std::uint32_t /*width*/, std::uint32_t /*height*/) {
    if (state_->role == nullptr) {
        state_->role = wl_subcompositor_get_subsurface(desktop().subcompositor, state_->surface, desktop().backdrop);
        wl_subsurface_set_position(state_->role, state_->left, 0);
        wl_subsurface_set_desync(state_->role);
        // Weston puts a subsurface on screen only if it has content when its parent is next drawn.
        wl_surface_attach(state_->surface, whiteBuffer(desktop().sharedMemory, 1, 1), 0, 0);
        wl_surface_commit(state_->surface);
        wl_surface_damage(desktop().backdrop, 0, 0, screenWidth, screenHeight);
        wl_surface_commit(desktop().backdrop);
        wl_display_roundtrip(desktop().display);
    }
}

// Like a minimised window, a surface with no role is never told that a frame was shown.
void TestWindow::minimise() {
    if (state_->role != nullptr) {
        wl_subsurface_destroy(std::exchange(state_->role, nullptr));
        wl_display_roundtrip(desktop().display);
    }
}

std::vector<Rgba> TestWindow::capture(std::uint32_t width, std::uint32_t height) const {
    if (wl_display_roundtrip(desktop().display) < 0) {
        throw std::runtime_error("the compositor closed the connection");
    }
    const assets::Image screen = screenshot();
    std::vector<Rgba> pixels(width * height);
    for (std::uint32_t row = 0; row < height; ++row) {
        std::memcpy(static_cast<void*>(&pixels[row * width]), &screen.data.at((row * screen.width + state_->left) * 4),
                    width * 4);
    }
    // Weston copies an opaque surface's unused byte into the screenshot.
    for (Rgba& pixel : pixels) {
        pixel.a = 255;
    }
    return pixels;
}

}  // namespace tern::test
