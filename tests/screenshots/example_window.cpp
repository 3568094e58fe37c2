#include "screenshots/example_window.hpp"

#include "screenshots/display.hpp"
#include "support/catch.hpp"

#include <tern/assets/compare.hpp>

namespace tern::test {
namespace {

Arguments onEmptyDisplay(Arguments command) {
    REQUIRE(eventually([] { return VirtualDisplay::shared().findWindow() == 0; }));
    return command;
}

void xdotool(const Arguments& command) {
    REQUIRE(Process(Arguments{"xdotool"} + command).wait() == 0);
}

}  // namespace

ExampleWindow::ExampleWindow(const Arguments& command) : process(onEmptyDisplay(command)) {
    eventually([this] {
        id_ = VirtualDisplay::shared().findWindow();
        return id_ != 0 || process.status();
    });
    if (id_ == 0) {
        FAIL("no window opened; the example printed: " << process.errors());
    }
}

void ExampleWindow::requirePicture(const std::function<bool(const assets::Image&)>& accept) {
    assets::Image picture;
    bool accepted = false;
    eventually([&] {
        Capture capture = VirtualDisplay::shared().capture(id_);
        if (!capture.pixels.empty()) {
            picture = {.width = capture.width, .height = capture.height, .data = std::move(capture.pixels)};
            accepted = accept(picture);
        }
        return accepted || process.status();
    });
    const std::filesystem::path last = scratchPath(".png");
    if (!accepted && assets::savePng(last, picture)) {
        UNSCOPED_INFO("the window showed " << keepForInspection(last, "window-" + last.stem().string()));
    }
    INFO("the example printed: " << process.errors());
    REQUIRE(accepted);
}

void ExampleWindow::requirePicture(const std::filesystem::path& screenshot) {
    const assets::Image expected = loadPicture(screenshot);
    requirePicture([&](const assets::Image& picture) {
        const Result<assets::Comparison> comparison = assets::compareImages(expected, picture);
        return comparison && comparison->agree;
    });
}

void ExampleWindow::send(const Arguments& command) const {
    const std::string id = std::to_string(id_);
    xdotool({"windowfocus", id, "mousemove", "--window", id, "50", "50"});
    xdotool(command);
}

void ExampleWindow::resize(std::uint32_t width, std::uint32_t height) const {
    xdotool({"windowsize", std::to_string(id_), std::to_string(width), std::to_string(height)});
}

int ExampleWindow::close() {
    VirtualDisplay::shared().close(id_);
    return process.wait();
}

}  // namespace tern::test
