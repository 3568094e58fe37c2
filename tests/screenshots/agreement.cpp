#include "screenshots/examples.hpp"
#include "support/catch.hpp"
#include "support/shared_assets.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace tern::test {
namespace {

/// A picture that holds only a clear colour, or flat silhouettes on it, has not been drawn properly.
void checkNotBlank(const assets::Image& picture) {
    std::map<std::array<int, 3>, std::uint32_t> counts;
    std::uint32_t commonest = 0;
    for (std::uint32_t y = 0; y < picture.height; y += 2) {
        for (std::uint32_t x = 0; x < picture.width; x += 2) {
            commonest = std::max(commonest, ++counts[pixelAt(picture, x, y)]);
        }
    }
    CHECK(counts.size() > 500);
    CHECK(commonest < 0.95 * picture.width * picture.height / 4);
}

/// Returns the first backend's picture.
std::string checkBackendsAgree(const std::string& name, const std::string& example, Arguments flags,
                               std::uint32_t width = 1280, std::uint32_t height = 720) {
    flags = flags + Arguments{"--size", std::to_string(width) + "x" + std::to_string(height)};
    Arguments pictures;
    for (const std::string& backend : allBackends()) {
        pictures.push_back(keepForInspection(screenshot(example, backend, flags), (name + '.').append(backend)));
        INFO(pictures.back());
        const assets::Image picture = loadPicture(pictures.back());
        CHECK(picture.width == width);
        CHECK(picture.height == height);
        checkNotBlank(picture);
    }
    if (pictures.size() > 1) {
        const Verdict verdict = compare(pictures);
        INFO(verdict.text);
        CHECK(verdict.status == 0);
    }
    return pictures.front();
}

TEST_CASE("every example agrees across backends", "[examples]") {
    const std::string example = GENERATE(from_range(allExamples()));
    checkBackendsAgree(example, example, {});
    checkBackendsAgree(example + "-later", example, {"--time", "2.5"});
}

TEST_CASE("each material agrees across backends at an odd size, and no two modes look alike", "[materials]") {
    const Arguments later{"--time", "7.3"};
    checkBackendsAgree("lighting-odd", "lighting", later, 701, 467);
    checkBackendsAgree("terrain-odd", "terrain", later, 701, 467);
    Arguments earlierModes;
    for (const std::string mode : {"normal", "parallax", "relief", "vertex", "tessellation"}) {
        const std::string picture =
            checkBackendsAgree("displacement-" + mode, "displacement", later + Arguments{"--mode", mode}, 701, 467);
        for (const std::string& earlier : earlierModes) {
            CAPTURE(earlier, picture);
            CHECK(compare({earlier, picture}).status == 1);
        }
        earlierModes.push_back(picture);
    }
}

TEST_CASE("the generated textures have the same bytes in the native and the Windows build", "[materials]") {
    std::set<std::string> listings;
    for (const std::string& backend : {allBackends().front(), allBackends().back()}) {
        Process process(exampleCommand("tern-test-textures", backend));
        REQUIRE(process.wait() == 0);
        std::string listing = process.output();
        std::erase(listing, '\r');
        CHECK(std::ranges::count(listing, '\n') > 12);
        listings.insert(listing);
    }
    CAPTURE(listings);
    CHECK(listings.size() == 1);
}

TEST_CASE("a screenshot has the same bytes on every run, at time 0 unless told", "[repeat]") {
    const std::string example = GENERATE(from_range(allExamples()));
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(example, backend);
    const bool same = readText(screenshot(example, backend, {"--size", "333x187"})) ==
                      readText(screenshot(example, backend, {"--size", "333x187", "--time", "0"}));
    CHECK(same);
}

TEST_CASE("public models agree across backends", "[models]") {
    const std::filesystem::path model = GENERATE("NormalTangentMirrorTest/glTF/NormalTangentMirrorTest.gltf",
                                                 "NormalTangentTest/glTF-Binary/NormalTangentTest.glb",
                                                 "WaterBottle/glTF/WaterBottle.gltf", "obj-wgpu-cube/cube.obj");
    if (const auto path = sharedAsset(model)) {
        checkBackendsAgree(model.stem(), "normal_map", {"--model", *path});
    }
}

TEST_CASE("the comparison catches the classic faults of a backend", "[faults]") {
    const Arguments size{"--size", "640x360"};
    const std::string right = screenshot("normal_map", allBackends().front(), size);
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);

    const std::string own = screenshot("normal_map", backend, size);
    REQUIRE(compare({right, own}).status == 0);

    const std::string flippedGreen = screenshot("normal_map", backend, size + Arguments{"--normal-map-y", "down"});
    CHECK(compare({right, flippedGreen}).status == 1);

    const std::string withoutMips = screenshot("normal_map", backend, size + Arguments{"--no-mips"});
    CHECK(compare({right, withoutMips}).status == 1);

    assets::Image picture = loadPicture(own);
    const auto row = [&](std::uint32_t y) { return picture.data.begin() + std::ptrdiff_t{4} * picture.width * y; };
    for (std::uint32_t y = 0; y < picture.height / 2; ++y) {
        std::swap_ranges(row(y), row(y + 1), row(picture.height - 1 - y));
    }
    const std::string upsideDown = scratchPath(".png");
    assets::savePng(upsideDown, picture).value();
    CHECK(compare({right, upsideDown}).status == 1);
}

}  // namespace
}  // namespace tern::test
