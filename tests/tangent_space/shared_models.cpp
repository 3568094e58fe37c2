#include "tangent_space/drawing.hpp"

#include "support/shared_assets.hpp"

#include <algorithm>
#include <cmath>

namespace tern::test {
namespace {

/// The places below are pixels of a picture of this size.
constexpr std::uint32_t pictureSide = 546;

std::optional<Picture> drawShared(const GpuTest& gpu, const char* name, View view,
                                  const assets::ModelOptions& options = {}) {
    const auto path = sharedAsset(name);
    return path ? std::optional(drawModel(gpu, assets::loadModel(*path, options).value(), view, pictureSide))
                : std::nullopt;
}

/// Domes in a grid, of which some are geometry and the others are normal maps.
struct Domes {
    std::vector<double> columns;
    std::vector<double> rows;
    double radius;
};

/// The largest angle between a dome's normals and a sphere's, half way out in four directions.
double worstDegrees(const Picture& picture, const Domes& domes) {
    double worst = 0;
    for (const double x : domes.columns) {
        for (const double y : domes.rows) {
            for (const glm::dvec2 out : {glm::dvec2(0.5, 0), {-0.5, 0}, {0, 0.5}, {0, -0.5}}) {
                const glm::vec3 normal = picture.vectorAt((x + out.x * domes.radius) / pictureSide,
                                                          (y - out.y * domes.radius) / pictureSide);
                worst = std::max(worst, degreesBetween(normal, glm::vec3(out, std::sqrt(0.75))));
            }
        }
    }
    return worst;
}

GPU_TEST("Khronos's normal-mapped domes face the same ways as its real ones", "[shared models]") {
    const auto [name, domes] = GENERATE(table<const char*, Domes>({
        {"NormalTangentMirrorTest/glTF/NormalTangentMirrorTest.gltf",
         {{28.9, 90.4, 153, 218, 331.6, 393.4, 455, 517.1}, {104.4, 181.4, 258.3, 335.1, 412.1}, 19}},
        {"NormalTangentTest/glTF-Binary/NormalTangentTest.glb",
         {{37, 116, 234, 313, 431, 509}, {45, 144, 242, 340, 439}, 25}},
    }));
    CAPTURE(name);
    if (const auto picture = drawShared(*this, name, View::Normal)) {
        // A pixel is three degrees of a dome.
        CHECK(worstDegrees(*picture, domes) < 6);
        CHECK(worstDegrees(*drawShared(*this, name, View::Normal, {.normalMapY = assets::NormalMapY::Down}), domes) >
              50);
    }
}

GPU_TEST("Mirrored spheres face the same ways as plain ones", "[shared models]") {
    if (const auto picture = drawShared(*this, "NegativeScaleTest/glTF-Binary/NegativeScaleTest.glb", View::Normal)) {
        CHECK(worstDegrees(*picture, {{326, 432}, {325, 391.5, 458}, 26}) < 6);
    }
}

GPU_TEST("Khronos's culling and sampler charts show ticks and no crosses", "[shared models]") {
    const char* name = GENERATE("NegativeScaleTest/glTF-Binary/NegativeScaleTest.glb",
                                "TextureSettingsTest/glTF-Binary/TextureSettingsTest.glb");
    CAPTURE(name);
    if (const auto picture = drawShared(*this, name, View::Lit)) {
        CHECK(std::ranges::count_if(picture->pixels, [](Rgba p) { return p.g > p.r + 60 && p.g > p.b + 60; }) > 1000);
        CHECK(std::ranges::count_if(picture->pixels, [](Rgba p) { return p.r > p.g + 60; }) == 0);
    }
}

GPU_TEST("Khronos's UV chart has its origin at the top left", "[shared models]") {
    if (const auto picture =
            drawShared(*this, "TextureCoordinateTest/glTF-Binary/TextureCoordinateTest.glb", View::Uv)) {
        CHECK(picture->at(0, 0) == Within({0, 0, 0, 255}, 2));
        CHECK(picture->at(0.999, 0) == Within({255, 0, 0, 255}, 2));
        CHECK(picture->at(0, 0.999) == Within({0, 255, 0, 255}, 2));
    }
}

}  // namespace
}  // namespace tern::test
