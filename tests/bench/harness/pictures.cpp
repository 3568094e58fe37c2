#include "harness/pictures.hpp"

#include "scenes/draws.hpp"
#include "scenes/normal_map.hpp"
#include "scenes/upload.hpp"

#include <tern/assets/compare.hpp>

#include <cstring>
#include <stdexcept>
#include <unordered_set>

namespace tern::bench {
namespace {

template <class Scene>
assets::Image asImage(std::vector<std::byte> pixels) {
    assets::Image image{.width = Scene::width, .height = Scene::height};
    image.data = std::move(pixels);
    return image;
}

template <class Scene>
void requireAll(std::span<const ContenderPtr> contenders, std::vector<std::byte> pixels,
                const assets::CompareOptions& options) {
    const assets::Image expected = asImage<Scene>(std::move(pixels));
    for (const ContenderPtr& contender : contenders) {
        contender->drawFrame();
        const assets::Image drawn = asImage<Scene>(contender->picture());
        if (const auto comparison = assets::compareImages(drawn, expected, options).value(); !comparison.agree) {
            const std::string stem = TERN_BENCH_BUILD_FOLDER "/wrong";
            assets::savePng(stem + ".png", drawn).value();
            assets::savePng(stem + ".expected.png", expected).value();
            throw std::runtime_error(std::string(contender->author()) + " drew a wrong picture, saved as " + stem +
                                     ".png: " + assets::describe(comparison));
        }
    }
}

std::size_t countColors(const std::vector<std::byte>& pixels) {
    std::vector<std::uint32_t> colors(pixels.size() / 4);
    std::memcpy(colors.data(), pixels.data(), pixels.size());
    return std::unordered_set(colors.begin(), colors.end()).size();
}

constexpr assets::CompareOptions exactly{.tolerance = 0, .outlierFraction = 0};

}  // namespace

void checkPictures(const DrawScene& scene, std::span<const ContenderPtr> contenders) {
    requireAll<DrawScene>(contenders, scene.expectedPicture(), exactly);
}

void checkPictures(UploadScene& scene, std::span<const ContenderPtr> contenders) {
    for (int frame = 0; frame < 2; ++frame) {
        scene.change();
        requireAll<UploadScene>(contenders, scene.expectedPicture(), exactly);
    }
}

void checkPictures(const NormalMapScene& /*scene*/, std::span<const ContenderPtr> contenders) {
    Contender& first = *contenders.front();
    first.drawFrame();
    std::vector<std::byte> pixels = first.picture();
    if (countColors(pixels) < 10'000) {
        throw std::runtime_error(std::string(first.author()) + " drew too few colours for normal_map");
    }
    requireAll<NormalMapScene>(contenders.subspan(1), std::move(pixels), {});
}

}  // namespace tern::bench
