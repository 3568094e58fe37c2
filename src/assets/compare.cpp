#include <tern/assets/compare.hpp>

#include "assets/files.hpp"
#include "assets/texels.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace tern::assets {
namespace {

using PicturePair = std::pair<Image, Image>;

Result<PicturePair> comparablePictures(const Image& a, const Image& b, const CompareOptions& options) {
    if (!(options.outlierFraction >= 0 && options.outlierFraction <= 1)) {
        return invalidArgument("the fraction of outliers is ", options.outlierFraction, ", and must be from 0 to 1");
    }
    Result<Image> first = storedPicture(a);
    TERN_TRY(first);
    Result<Image> second = storedPicture(b);
    TERN_TRY(second);
    if (a.width != b.width || a.height != b.height) {
        return invalidArgument("the sizes differ, ", a.width, "x", a.height, " and ", b.width, "x", b.height);
    }
    return PicturePair(*std::move(first), *std::move(second));
}

std::uint32_t channelDifference(const PicturePair& pair, std::size_t at) {
    return static_cast<std::uint32_t>(std::abs(int(pair.first.data[at]) - int(pair.second.data[at])));
}

std::uint32_t pixelDifference(const PicturePair& pair, std::size_t at) {
    return std::max({channelDifference(pair, at), channelDifference(pair, at + 1), channelDifference(pair, at + 2),
                     channelDifference(pair, at + 3)});
}

std::string withDecimals(double value, int decimals) {
    std::array<char, 32> text{};
    const auto end = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed, decimals);
    return {text.data(), end.ptr};
}

}  // namespace

Result<Comparison> compareImages(const Image& a, const Image& b, const CompareOptions& options) {
    return withName("cannot compare", [&]() -> Result<Comparison> {
        const auto pair = comparablePictures(a, b, options);
        TERN_TRY(pair);
        Comparison result{.pixelCount = std::uint64_t{a.width} * a.height};
        std::uint64_t squares = 0;
        for (std::size_t at = 0; at < result.pixelCount * 4; at += 4) {
            const std::uint32_t difference = pixelDifference(*pair, at);
            result.largestDifference = std::max(result.largestDifference, difference);
            result.outlierCount += difference > options.tolerance ? 1 : 0;
            for (std::size_t channel = 0; channel < 3; ++channel) {
                squares += channelDifference(*pair, at + channel) * channelDifference(*pair, at + channel);
            }
        }
        const auto pixels = static_cast<double>(result.pixelCount);
        result.agree = static_cast<double>(result.outlierCount) / pixels <= options.outlierFraction;
        result.psnr = squares == 0 ? std::numeric_limits<double>::infinity()
                                   : 10 * std::log10(255.0 * 255 * 3 * pixels / static_cast<double>(squares));
        return result;
    });
}

Result<Image> makeHeatMap(const Image& a, const Image& b, const CompareOptions& options) {
    return withName("cannot compare", [&]() -> Result<Image> {
        const auto pair = comparablePictures(a, b, options);
        TERN_TRY(pair);
        Image map = pair->first;
        map.format = Format::RGBA8Srgb;
        for (std::size_t at = 0; at < map.data.size(); at += 4) {
            const std::uint32_t difference = pixelDifference(*pair, at);
            const std::uint32_t grey =
                (unsigned(map.data[at]) + unsigned(map.data[at + 1]) + unsigned(map.data[at + 2])) / 12;
            std::array<std::uint32_t, 4> color{grey, grey, grey, 255};
            if (difference > options.tolerance) {
                color = {255, std::min(difference * 4, 255U), 0, 255};
            } else if (difference > 0) {
                color = {30, 70, 200, 255};
            }
            std::ranges::transform(color, &map.data[at], [](std::uint32_t value) { return std::byte(value); });
        }
        return map;
    });
}

std::string describe(const Comparison& comparison) {
    const double percent = 100.0 * static_cast<double>(comparison.outlierCount) /
                           static_cast<double>(std::max<std::uint64_t>(comparison.pixelCount, 1));
    return core::concat(comparison.agree ? "agree" : "DIFFER", ": largest difference ", comparison.largestDifference,
                        ", outliers ", comparison.outlierCount, " of ", comparison.pixelCount, " (",
                        withDecimals(percent, 4), "%), PSNR ",
                        std::isinf(comparison.psnr) ? "infinite" : withDecimals(comparison.psnr, 1) + " dB");
}

}  // namespace tern::assets
