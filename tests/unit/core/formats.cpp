#include "support/catch.hpp"

#include <tern/format.hpp>

#include <regex>
#include <set>

namespace tern {

TEST_CASE("A plain format's facts follow from its name") {
    const std::regex plain("([RGBA]+)(8|16|32)(Unorm|Snorm|Uint|Sint|Float|Srgb)");
    int checked = 0;
    for (const Format format : allFormats()) {
        const FormatInfo& info = formatInfo(format);
        const std::string name(info.name);
        if (std::smatch parts; std::regex_match(name, parts, plain)) {
            CAPTURE(name);
            CHECK(info.channelCount == parts.length(1));
            CHECK(info.blockBytes == parts.length(1) * std::stoi(parts[2]) / 8);
            CHECK(info.srgb == (parts[3] == "Srgb"));
            CHECK((info.scalarType == ScalarType::Uint) == (parts[3] == "Uint"));
            CHECK((info.scalarType == ScalarType::Int) == (parts[3] == "Sint"));
            ++checked;
        }
    }
    CHECK(checked == 42);
}

TEST_CASE("Each format has its own name") {
    std::set<std::string_view> names;
    for (const Format format : allFormats()) {
        names.insert(formatInfo(format).name);
    }
    CHECK(names.size() == 63);
    CHECK(formatInfo(Format::RG16Float).name == "RG16Float");
    CHECK(formatInfo(Format::D24UnormS8Uint).name == "D24UnormS8Uint");
    CHECK(formatInfo(Format::BC7Srgb).name == "BC7Srgb");
    CHECK(formatInfo(static_cast<Format>(200)).name == "None");
}

TEST_CASE("An image's size counts whole blocks, in 64 bits") {
    CHECK(imageBytes(Format::R8Unorm, 3, 3) == 9);
    CHECK(imageBytes(Format::RG11B10Float, 2, 3, 4) == 96);
    CHECK(imageBytes(Format::BC1Unorm, 1, 1) == 8);
    CHECK(imageBytes(Format::BC7Unorm, 5, 8) == 64);
    CHECK(imageBytes(Format::RGBA32Float, 65536, 65536) == std::uint64_t{1} << 36);
}

TEST_CASE("Mips halve, rounding down, until one texel is left") {
    CHECK(fullMipCount(1, 1) == 1);
    CHECK(fullMipCount(37, 23) == 6);
    CHECK(fullMipCount(1, 256) == 9);
    CHECK(fullMipCount(2, 2, 255) == 8);
    CHECK(mipSize(37, 1) == 18);
    CHECK(mipSize(37, 6) == 1);
    CHECK(mipSize(37, 32) == 1);
}

}  // namespace tern
