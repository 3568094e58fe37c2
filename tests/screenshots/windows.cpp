#include "screenshots/example_window.hpp"
#include "support/catch.hpp"

namespace tern::test {
namespace {

// As in the examples' references.
const Arguments frozen{"--size", "320x180", "--time", "1.5"};

TEST_CASE("a window shows what the screenshot holds, after a resize too", "[windows]") {
    const std::string example = GENERATE(from_range(allExamples()));
    const std::filesystem::path reference = TERN_SCRIPTS "/../examples/" + example + "/reference.png";
    for (const std::string& backend : allBackends()) {
        CAPTURE(example, backend);
        const auto resized = screenshot(example, backend, frozen + Arguments{"--size", "251x203"});

        ExampleWindow window(exampleCommand(example, backend) + frozen);
        window.requirePicture(reference);
        window.resize(251, 203);
        window.requirePicture(resized);
        const int status = window.close();
        INFO(window.process.errors());
        CHECK(status == 0);
    }
}

TEST_CASE("keys switch normal_map's view and normal map, and Escape closes it", "[input]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);
    const auto lit = screenshot("normal_map", backend, frozen);
    const auto flat = screenshot("normal_map", backend, frozen + Arguments{"--view", "flat"});
    REQUIRE(compare({lit, flat}).status == 1);

    ExampleWindow window(exampleCommand("normal_map", backend) + frozen);
    window.requirePicture(lit);
    window.send({"key", "n"});
    window.requirePicture(flat);
    window.send({"key", "n"});
    window.requirePicture(lit);
    window.send({"key", "v"});
    window.requirePicture(flat);
    window.send({"key", "Escape"});
    CHECK(window.process.wait() == 0);
}

TEST_CASE("keys switch displacement's mode and wireframe", "[input]") {
    const std::string backend = allBackends().front();
    const Arguments last = frozen + Arguments{"--mode", "tessellation"};
    const Arguments first = frozen + Arguments{"--mode", "normal"};
    const auto solid = screenshot("displacement", backend, first);
    const auto wires = screenshot("displacement", backend, first + Arguments{"--wireframe"});
    REQUIRE(compare({solid, wires}).status == 1);

    ExampleWindow window(exampleCommand("displacement", backend) + last);
    window.requirePicture(screenshot("displacement", backend, last));
    window.send({"key", "m"});
    window.requirePicture(solid);
    window.send({"key", "w"});
    window.requirePicture(wires);
    CHECK(window.close() == 0);
}

/// The probe paints the camera's yaw, pitch and distance as red, green and blue.
TEST_CASE("the mouse orbits and zooms", "[input]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);
    ExampleWindow window(exampleCommand("tern-test-probe", backend) + frozen);
    const auto requireColor = [&](const std::array<int, 3>& color) {
        window.requirePicture([&](const assets::Image& picture) { return pixelAt(picture, 0, 0) == color; });
    };
    requireColor({100, 100, 100});

    // 0.006 radians a pixel, at 100 levels a radian.
    window.send({"mousedown", "1", "mousemove_relative", "50", "20", "mouseup", "1", "mousemove_relative", "9", "9"});
    requireColor({70, 112, 100});

    // Each notch takes a tenth off the distance.
    window.send({"click", "--repeat", "2", "4"});
    requireColor({70, 112, 81});
}

}  // namespace
}  // namespace tern::test
