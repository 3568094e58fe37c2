#include "screenshots/examples.hpp"
#include "support/catch.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <cmath>

namespace tern::test {
namespace {

constexpr std::uint32_t width = 640;
constexpr std::uint32_t height = 360;

assets::Image draw(const std::string& example, const std::string& backend, const std::string& time = "0") {
    return loadPicture(screenshot(example, backend, {"--size", "640x360", "--time", time}));
}

struct Pixel {
    std::uint32_t x, y;
};

void checkColor(const assets::Image& picture, Pixel pixel, const glm::dvec3& linear) {
    const std::array<int, 3> stored = pixelAt(picture, pixel.x, pixel.y);
    for (int channel = 0; channel < 3; ++channel) {
        const double value = linear[channel];
        const double encoded = value <= 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
        CAPTURE(pixel.x, pixel.y, channel);
        CHECK(stored[channel] == Approx(255 * encoded).margin(1.5));
    }
}

struct Camera {
    glm::dvec3 target;
    double distance, yaw, pitch, fieldOfView;

    [[nodiscard]] Pixel project(const glm::dvec3& point) const {
        const glm::dvec3 back(std::sin(yaw) * std::cos(pitch), std::sin(pitch), std::cos(yaw) * std::cos(pitch));
        const glm::dvec3 right(std::cos(yaw), 0, -std::sin(yaw));
        const glm::dvec3 ray = point - (target + distance * back);
        const double scale = height / 2.0 / std::tan(fieldOfView / 2) / -glm::dot(ray, back);
        return {static_cast<std::uint32_t>(width / 2.0 + scale * glm::dot(ray, right)),
                static_cast<std::uint32_t>(height / 2.0 - scale * glm::dot(ray, glm::cross(back, right)))};
    }
};

TEST_CASE("the triangle blends its corners in linear light, and turns to the left", "[known-values]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    const double angle = GENERATE(0.0, 2.0);
    CAPTURE(backend, angle);
    const assets::Image picture = draw("triangle", backend, std::to_string(angle));

    for (const Pixel pixel : {Pixel{320, 180}, Pixel{320, 125}, Pixel{275, 200}, Pixel{360, 215}}) {
        const double right = (pixel.x + 0.5 - width / 2.0) / (height / 2.0);
        const double up = (height / 2.0 - pixel.y - 0.5) / (height / 2.0);
        const double x = right * std::cos(angle) + up * std::sin(angle);
        const double y = up * std::cos(angle) - right * std::sin(angle);
        // Red is at (0, 0.8), green at (-0.7, -0.4) and blue at (0.7, -0.4).
        const double red = (y + 0.4) / 1.2;
        checkColor(picture, pixel, {red, (1 - red) / 2 - x / 1.4, (1 - red) / 2 + x / 1.4});
    }
    checkColor(picture, {0, 0}, {0.01, 0.01, 0.02});
}

TEST_CASE("the ball's shadow falls where the sun's ray through it meets the floor", "[known-values]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);
    const assets::Image picture = draw("shadows", backend);
    const Camera camera{{0, 0.3, 0}, 10, 0, 0.55, 0.6};
    const glm::dvec3 shade = 0.7 * glm::dvec3(0.16, 0.22, 0.36);
    const glm::dvec3 sunny = shade + 0.7 * 0.6 * glm::dvec3(1.25, 1.0, 0.72);

    // The ball has radius 0.7 and is at height 1, and the sun lies toward (-0.8, 0.6, 0). So the shadow is an ellipse
    // about x = 4/3 that reaches 7/6 along X and 0.7 along Z.
    for (const glm::dvec3& point : {glm::dvec3(1.33, 0, 0), glm::dvec3(2.4, 0, 0), glm::dvec3(1.33, 0, 0.62)}) {
        checkColor(picture, camera.project(point), shade);
    }
    for (const glm::dvec3& point : {glm::dvec3(0.05, 0, 0.1), glm::dvec3(2.6, 0, 0), glm::dvec3(1.33, 0, 0.8)}) {
        checkColor(picture, camera.project(point), sunny);
    }

    // Multisampling: along the ball's upper left outline, pixels lie between its red and the floor's grey.
    const Pixel center = camera.project({0, 1, 0});
    int blended = 0;
    for (std::uint32_t y = center.y - 30; y < center.y; ++y) {
        std::uint32_t x = center.x;
        while (pixelAt(picture, x, y)[0] > 2 * pixelAt(picture, x, y)[2]) {
            --x;
        }
        blended += std::abs(pixelAt(picture, x, y)[2] - pixelAt(picture, x - 1, y)[2]) > 8 ? 1 : 0;
    }
    CHECK(blended >= 15);
}

TEST_CASE("the galaxy has a warm core at the origin, a blue disc that turns, and empty sky", "[known-values]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);
    const assets::Image picture = draw("particles", backend);
    const Camera camera{{0, -0.16, 0}, 2.1, 0.4, 0.62, 0.7};
    const auto meanAround = [&](const glm::dvec3& point) {
        const Pixel center = camera.project(point);
        glm::dvec3 sum(0);
        for (std::uint32_t i = 0; i < 81; ++i) {
            const std::array<int, 3> color = pixelAt(picture, center.x - 4 + i % 9, center.y - 4 + i / 9);
            sum += glm::dvec3(color[0], color[1], color[2]);
        }
        return sum / 81.0;
    };

    const glm::dvec3 core = meanAround({0, 0, 0});
    CHECK(core.r > 240);
    CHECK(core.r >= core.b);
    for (const glm::dvec3& point : {glm::dvec3(0.55, 0, 0), glm::dvec3(-0.55, 0, 0), glm::dvec3(0, 0, 0.55)}) {
        const glm::dvec3 disc = meanAround(point);
        CHECK(disc.b > disc.r + 20);
    }
    checkColor(picture, {0, 0}, {0.001, 0.0013, 0.004});

    const bool moves = draw("particles", backend, "1").data != picture.data;
    CHECK(moves);
}

}  // namespace
}  // namespace tern::test
