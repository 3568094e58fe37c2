#include "support/catch.hpp"
#include "support/pixels.hpp"

#include <tern/assets/image.hpp>

#include <cmath>
#include <cstring>

namespace tern::test {
namespace {

/// Takes the file away, so that it cannot pass for the next run's.
auto takePicture(const char* file) {
    const assets::Image picture = assets::loadImage(file, assets::ImageContent::Color).value();
    std::filesystem::remove(file);
    REQUIRE(picture.data.size() == 256 * 256 * 4);
    return [picture](std::size_t x, std::size_t y) {
        Rgba pixel;
        std::memcpy(static_cast<void*>(&pixel), &picture.data[(y * 256 + x) * 4], sizeof pixel);
        return pixel;
    };
}

TEST_CASE("The first program draws a triangle with red at the top") {
    const auto at = takePicture("first.png");
    CHECK(at(10, 10) == Rgba{0, 0, 0, 255});
    for (const auto& [x, y] : {std::pair(128, 8), {20, 240}, {235, 240}, {100, 150}}) {
        const double red = 1 - (y + 0.5) / 256;
        const double blue = (x + 0.5) / 256 - red / 2;
        CHECK(at(x, y) == Within({255 * red, 255 * (1 - red - blue), 255 * blue, 255}, 1));
    }
}

TEST_CASE("The second program draws two tinted tiles") {
    const auto at = takePicture("second.png");
    CHECK(at(32, 32) == Rgba{255, 255, 0, 255});
    CHECK(at(96, 32) == Rgba{64, 64, 0, 255});
    CHECK(at(160, 224) == Rgba{0, 64, 64, 255});
    CHECK(at(224, 224) == Rgba{0, 255, 255, 255});
    CHECK(at(224, 32) == Rgba{0, 0, 0, 255});
}

// A bump is 64 pixels across and 0.25 * (1 - r² / 0.45²)² of that high. The light comes from (-1, 2, 2) / 3.
TEST_CASE("standalone lights each bump as its slopes say") {
    const auto at = takePicture("standalone.png");
    const auto encoded = [](double light) { return 255 * (1.055 * std::pow(light, 1 / 2.4) - 0.055); };
    CHECK(at(10, 10) == Within({encoded(0.01), encoded(0.01), encoded(0.02), 255}, 1));
    for (int y = 36; y < 224; y += 13) {
        for (int x = 36; x < 224; x += 13) {
            const double right = ((x - 32) % 64 + 0.5) / 64 - 0.5;
            const double up = 0.5 - ((y - 32) % 64 + 0.5) / 64;
            const double inside = 1 - (right * right + up * up) / (0.45 * 0.45);
            const double tilt = std::max(inside, 0.0) / (0.45 * 0.45);
            const double light =
                0.05 + (-tilt * right + 2 * tilt * up + 2) / 3 / std::hypot(tilt * right, tilt * up, 1);
            CAPTURE(x, y);
            // Slopes between texels round the rim off.
            if (std::abs(inside) > 0.1) {
                CHECK(at(x, y) == Within({encoded(0.8 * light), encoded(0.4 * light), encoded(0.15 * light), 255}, 3));
            }
        }
    }
}

}  // namespace
}  // namespace tern::test
