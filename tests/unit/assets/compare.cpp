#include "unit/assets/fixtures.hpp"

#include <cmath>

namespace tern::test {
namespace {

using namespace assets;

/// A grey picture of 10,000 pixels, of which the first `count` have one channel raised.
Image picture(std::size_t count = 0, int raisedBy = 0, std::size_t channel = 1) {
    std::vector<std::uint8_t> bytes(40000, 100);
    for (std::size_t pixel = 0; pixel < count; ++pixel) {
        bytes[pixel * 4 + channel] = static_cast<std::uint8_t>(100 + raisedBy);
    }
    return imageOf(Format::RGBA8Unorm, 100, 100, bytes);
}

TEST_CASE("Pictures agree when at most 0.01% of pixels differ by more than 2", "[compare]") {
    const auto against = [](const Image& other, const CompareOptions& options = {}) {
        return compareImages(picture(), other, options).value();
    };
    CHECK(against(picture(10000, 2)).agree);
    CHECK(against(picture(1, 100)).agree);
    CHECK_FALSE(against(picture(2, 3)).agree);
    CHECK_FALSE(against(picture(2, -3, 3)).agree);
    CHECK(against(picture(2, 3), {.tolerance = 3}).agree);
    CHECK(against(picture(3, 50), {.outlierFraction = 0.0003}).agree);
    CHECK_FALSE(against(picture(1, 1), {.tolerance = 0, .outlierFraction = 0}).agree);

    CHECK(describe(against(picture(3, 100))) ==
          "DIFFER: largest difference 100, outliers 3 of 10000 (0.0300%), PSNR 48.1 dB");
    CHECK(std::isinf(against(picture()).psnr));
}

TEST_CASE("What cannot be compared is an error", "[compare]") {
    Image tall = picture();
    tall.width = 50;
    tall.height = 200;
    CHECK_THAT(errorOf(compareImages(picture(), tall)), ContainsSubstring("100x100 and 50x200"));
    CHECK_THAT(errorOf(compareImages(Image(), Image())), ContainsSubstring("no texels"));
    CHECK_THAT(errorOf(compareImages(picture(), picture(), {.outlierFraction = 2})), ContainsSubstring("from 0 to 1"));
}

TEST_CASE("A report holds its pictures, and keeps their names as text", "[compare]") {
    const Image map = makeHeatMap(picture(), picture(1, 10)).value();
    CHECK(levelBytes(map)[0] == 255);
    CHECK(levelBytes(map)[4] == 25);

    const TempFolder folder;
    const std::vector<NamedImage> pictures{{"<b>.png", picture()}, {"c.png", picture(1, 10)}};
    saveComparisonReport(folder.path("report.html"), pictures).value();
    const std::string page = readWholeFile(folder.path("report.html"));
    CHECK_THAT(page, ContainsSubstring("&#60;b&#62;.png") && !ContainsSubstring("<b>"));
    CHECK_THAT(page, ContainsSubstring(base64(pngOf(picture())) + '"') && ContainsSubstring(base64(pngOf(map)) + '"'));
}

}  // namespace
}  // namespace tern::test
