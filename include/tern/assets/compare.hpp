#pragma once

#include <tern/assets/image.hpp>
#include <tern/result.hpp>

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace tern::assets {

/// By default, two pictures agree when at most 0.01% of their pixels differ by more than 2 of 255.
struct CompareOptions {
    std::uint32_t tolerance = 2;      ///< A pixel is an outlier when any channel, alpha too, differs by more.
    double outlierFraction = 0.0001;  ///< The share of pixels that may be outliers, from 0 to 1.
};

struct Comparison {
    bool agree = false;
    std::uint32_t largestDifference = 0;  ///< In any channel, out of 255.
    std::uint64_t outlierCount = 0;
    std::uint64_t pixelCount = 0;
    double psnr = 0;  ///< In decibels, over red, green and blue; infinite when those are equal.
};

/// Compares the 8-bit values that `savePng` would write. Pictures of different sizes are an error.
Result<Comparison> compareImages(const Image& a, const Image& b, const CompareOptions& options = {});

/// Shows `a` in dim grey, with differences within the tolerance in blue and outliers from red to yellow.
Result<Image> makeHeatMap(const Image& a, const Image& b, const CompareOptions& options = {});

/// The result as one line of text.
[[nodiscard]] std::string describe(const Comparison& comparison);

struct NamedImage {
    std::string name{};
    Image image{};
};

/// Writes one self-contained HTML page of two or more pictures, with a heat map of each pair, a wipe between any two,
/// and the values under the pointer. The file is replaced whole or not at all.
Result<> saveComparisonReport(const std::filesystem::path& path, std::span<const NamedImage> pictures,
                              const CompareOptions& options = {});

}  // namespace tern::assets
