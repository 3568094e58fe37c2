#include "conformance/validation/refusals.hpp"
#include "conformance/windows/window.hpp"

#include <chrono>
#include <thread>

namespace tern::test {
namespace {

class WindowTest : public ConformanceTest {
public:
    // OpenGL presents in one way when its device was told of a window, and in another when it was not.
    WindowTest() {
        if (GENERATE(false, true)) {
            DeviceDesc desc = checkedDeviceDesc();
            desc.window = window.native();
            device = Device::create(desc).value();
        }
    }

    [[nodiscard]] SwapChain chainFor(const TestWindow& shown, Format format = Format::RGBA8Srgb) const {
        return device.createSwapChain({.window = shown.native(), .width = 64, .height = 64, .format = format}).value();
    }

    void show(const SwapChain& chain, const Vertices& vertices, const char* name = "smoothColor",
              RasterState raster = {}) {
        drawTo(chain.acquire().value(), pipeline(name, {.raster = raster, .colorTargets = {{chain.format()}}}),
               vertices);
        chain.present().value();
    }

    // The window's four corner pixels, once they are as expected or it is clear that they never will be.
    template <class Expected>
    static std::vector<Rgba> settledCorners(const TestWindow& shown, const SwapChain& chain, const Expected& expected,
                                            std::uint32_t width, std::uint32_t height) {
        const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(10);
        for (;;) {
            const std::vector<Rgba> pixels = shown.capture(width, height);
            std::vector<Rgba> corners{pixels.front(), pixels[width - 1], pixels[pixels.size() - width], pixels.back()};
            if (corners == expected || std::chrono::steady_clock::now() > deadline) {
                return corners;
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            // Wine may paint over a frame while it sets up the X window, so there the same frame is shown again.
            if (underWine()) {
                chain.acquire().value();
                chain.present().value();
            }
        }
    }

    static void checkCorners(const TestWindow& shown, const SwapChain& chain, const Sketch& expected,
                             std::uint32_t width = 64, std::uint32_t height = 64) {
        CHECK(Sketch::of(settledCorners(shown, chain, expected.pixels(), width, height), 2) == expected);
    }

    TestWindow window{0, 64, 64};
};

}  // namespace

TEST_CASE_METHOD(WindowTest, "Row 0 is the top in a window, and sRGB encoding follows the format", "[contract]") {
    for (const Format format : {Format::RGBA8Unorm, Format::RGBA8Srgb, Format::BGRA8Unorm, Format::BGRA8Srgb}) {
        CAPTURE(formatInfo(format).name);
        const SwapChain chain = chainFor(window, format);
        CHECK(chain.format() == format);
        show(chain, fourCorners());
        checkCorners(window, chain, {"RG", "BW"});

        show(chain, quad({}, {0.5F, 0, 1, 1}));
        const double half = formatInfo(format).srgb ? 187.5 : 127.5;
        const Within expected({half, 0, 255, 255, half, 0, 255, 255, half, 0, 255, 255, half, 0, 255, 255}, 0.5);
        CHECK(settledCorners(window, chain, expected, 64, 64) == expected);
    }
}

TEST_CASE_METHOD(WindowTest, "Winding is judged in a window as in a texture", "[contract]") {
    const SwapChain chain = chainFor(window);
    show(chain, bothWindings(), "facing", {CullMode::None});
    checkCorners(window, chain, {"GR", "GR"});

    // The cleared half has an alpha of 0, and is black because a window is opaque.
    show(chain, bothWindings(), "facing", {CullMode::Back});
    checkCorners(window, chain, {"GK", "GK"});
    show(chain, bothWindings(), "facing", {CullMode::Front});
    checkCorners(window, chain, {"KR", "KR"});
}

TEST_CASE_METHOD(WindowTest, "Windows resize and minimise", "[contract]") {
    const SwapChain chain = chainFor(window);
    show(chain, quad({}, red));
    checkCorners(window, chain, {"RR", "RR"});

    window.minimise();
    chain.resize(0, 0).value();
    for (int frame = 0; frame < 10; ++frame) {
        show(chain, quad({}, blue));
    }
    CHECK(chain.acquire().value().width() == 64);
    chain.present().value();

    for (const auto& [width, height] : {std::pair{33U, 17U}, std::pair{90U, 70U}}) {
        window.resize(width, height);
        chain.resize(width, height).value();
        const Texture target = chain.acquire().value();
        CHECK(Words{target.width(), target.height()} == Words{width, height});
        drawTo(target, pipeline("smoothColor", {.colorTargets = {{chain.format()}}}), fourCorners());
        chain.present().value();
        checkCorners(window, chain, {"RG", "BW"}, width, height);
    }
}

TEST_CASE_METHOD(WindowTest, "A window may change size before its swap chain is told", "[window]") {
    const SwapChain chain = chainFor(window);
    show(chain, quad({}, red));
    window.resize(40, 80);
    for (int frame = 0; frame < 3; ++frame) {
        show(chain, quad({}, blue));
    }
    chain.resize(40, 80).value();
    show(chain, fourCorners());
    checkCorners(window, chain, {"RG", "BW"}, 40, 80);
}

TEST_CASE_METHOD(WindowTest, "Several windows share a device, with and without vsync", "[window]") {
    const TestWindow second(1, 64, 64);
    const SwapChain left = chainFor(window);
    SwapChain right = chainFor(second, Format::BGRA8Unorm);
    for (const bool vsync : {false, true}) {
        left.setVsync(vsync).value();
        for (int frame = 0; frame < 6; ++frame) {
            show(left, quad({}, frame < 5 ? white : vsync ? red : green));
            show(right, quad({}, frame < 5 ? white : vsync ? blue : red));
        }
        checkCorners(window, left, Sketch::filled(vsync ? 'R' : 'G', 2, 2));
        checkCorners(second, right, Sketch::filled(vsync ? 'B' : 'R', 2, 2));
    }

    const Texture unshown = right.acquire().value();
    right = {};
    show(left, fourCorners());
    checkCorners(window, left, {"RG", "BW"});
}

TEST_CASE_METHOD(WindowTest, "A frame takes a resolve and a depth buffer, and is read back", "[window]") {
    const SwapChain chain = chainFor(window);
    const Texture frame = chain.acquire().value();
    render({.color = {{.texture = makeTarget(64, 64, chain.format(), 4), .resolve = frame}},
            .depth = {makeTarget(64, 64, Format::D32Float, 4)}},
           [&](RenderPass& pass) {
               pass.setPipeline(pipeline(
                   "smoothColor", {.colorTargets = {{chain.format()}}, .depth = {Format::D32Float}, .sampleCount = 4}));
               drawVertices(pass, fourCorners() + quad({}, red, 0.5F));
           });
    CHECK(read(frame, {.x = 31, .y = 31, .width = 2, .height = 2}) == Sketch{"RG", "BW"}.pixels());
    chain.present().value();
    checkCorners(window, chain, {"RG", "BW"});
}

TEST_CASE_METHOD(WindowTest, "A swap chain's misuse is refused, and it still shows frames", "[validation]") {
    const auto made = [&](Format format, std::uint32_t width) {
        return outcome(
            device.createSwapChain({.window = window.native(), .width = width, .height = 64, .format = format}));
    };
    const std::string tooWide =
        unsupported("unnamed swap chain: a size of 16385x64 is past the device's maxTextureSize");
    CHECK(made(Format::R8Unorm, 64) ==
          invalid("unnamed swap chain: a window cannot show R8Unorm; use RGBA8 or BGRA8, Unorm or Srgb"));
    CHECK(made(Format::RGBA8Srgb, 16385) == tooWide);

    const SwapChain chain = chainFor(window);
    CHECK(made(Format::RGBA8Srgb, 64) ==
          invalid("unnamed swap chain: the window already has a swap chain; drop that one first"));
    CHECK(outcome(chain.resize(16385, 64)) == tooWide);
    CHECK(outcome(chain.present()) == invalid("unnamed swap chain: there is no frame to present; call acquire first"));
    show(chain, fourCorners());
    checkCorners(window, chain, {"RG", "BW"});
}

}  // namespace tern::test
