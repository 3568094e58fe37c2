#include <tern/format.hpp>

#include <algorithm>
#include <array>
#include <bit>

namespace tern {
namespace {

using enum ScalarType;

constexpr FormatInfo plain(std::string_view name, std::uint8_t bytes, std::uint8_t channels, ScalarType type) {
    return {.name = name, .blockBytes = bytes, .channelCount = channels, .scalarType = type};
}

constexpr FormatInfo srgb(std::string_view name, std::uint8_t bytes, std::uint8_t channels) {
    return {.name = name, .blockBytes = bytes, .channelCount = channels, .srgb = true};
}

constexpr FormatInfo depth(std::string_view name, std::uint8_t bytes, bool stencil) {
    return {.name = name, .blockBytes = bytes, .channelCount = 1, .depth = true, .stencil = stencil};
}

constexpr FormatInfo compressed(std::string_view name, std::uint8_t bytes, std::uint8_t channels) {
    return {
        .name = name, .blockBytes = bytes, .blockExtent = 4, .channelCount = channels, .srgb = name.ends_with("Srgb")};
}

// In the order of the enum.
// clang-format off
constexpr std::array infos{
    FormatInfo{.name = "None"},
    plain("R8Unorm", 1, 1, Float),
    plain("R8Snorm", 1, 1, Float),
    plain("R8Uint", 1, 1, Uint),
    plain("R8Sint", 1, 1, Int),
    plain("RG8Unorm", 2, 2, Float),
    plain("RG8Snorm", 2, 2, Float),
    plain("RG8Uint", 2, 2, Uint),
    plain("RG8Sint", 2, 2, Int),
    plain("RGBA8Unorm", 4, 4, Float),
    plain("RGBA8Snorm", 4, 4, Float),
    plain("RGBA8Uint", 4, 4, Uint),
    plain("RGBA8Sint", 4, 4, Int),
    plain("R16Unorm", 2, 1, Float),
    plain("R16Snorm", 2, 1, Float),
    plain("R16Uint", 2, 1, Uint),
    plain("R16Sint", 2, 1, Int),
    plain("R16Float", 2, 1, Float),
    plain("RG16Unorm", 4, 2, Float),
    plain("RG16Snorm", 4, 2, Float),
    plain("RG16Uint", 4, 2, Uint),
    plain("RG16Sint", 4, 2, Int),
    plain("RG16Float", 4, 2, Float),
    plain("RGBA16Unorm", 8, 4, Float),
    plain("RGBA16Snorm", 8, 4, Float),
    plain("RGBA16Uint", 8, 4, Uint),
    plain("RGBA16Sint", 8, 4, Int),
    plain("RGBA16Float", 8, 4, Float),
    plain("R32Uint", 4, 1, Uint),
    plain("R32Sint", 4, 1, Int),
    plain("R32Float", 4, 1, Float),
    plain("RG32Uint", 8, 2, Uint),
    plain("RG32Sint", 8, 2, Int),
    plain("RG32Float", 8, 2, Float),
    plain("RGB32Uint", 12, 3, Uint),
    plain("RGB32Sint", 12, 3, Int),
    plain("RGB32Float", 12, 3, Float),
    plain("RGBA32Uint", 16, 4, Uint),
    plain("RGBA32Sint", 16, 4, Int),
    plain("RGBA32Float", 16, 4, Float),
    srgb("RGBA8Srgb", 4, 4),
    plain("BGRA8Unorm", 4, 4, Float),
    srgb("BGRA8Srgb", 4, 4),
    plain("RGB10A2Unorm", 4, 4, Float),
    plain("RGB10A2Uint", 4, 4, Uint),
    plain("RG11B10Float", 4, 3, Float),
    depth("D16Unorm", 2, false),
    depth("D32Float", 4, false),
    depth("D24UnormS8Uint", 4, true),
    depth("D32FloatS8Uint", 8, true),
    compressed("BC1Unorm", 8, 4),
    compressed("BC1Srgb", 8, 4),
    compressed("BC2Unorm", 16, 4),
    compressed("BC2Srgb", 16, 4),
    compressed("BC3Unorm", 16, 4),
    compressed("BC3Srgb", 16, 4),
    compressed("BC4Unorm", 8, 1),
    compressed("BC4Snorm", 8, 1),
    compressed("BC5Unorm", 16, 2),
    compressed("BC5Snorm", 16, 2),
    compressed("BC6HUfloat", 16, 3),
    compressed("BC6HSfloat", 16, 3),
    compressed("BC7Unorm", 16, 4),
    compressed("BC7Srgb", 16, 4),
};
// clang-format on
static_assert(infos.size() == static_cast<std::size_t>(Format::BC7Srgb) + 1);

constexpr auto formats = [] {
    std::array<Format, infos.size() - 1> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i] = static_cast<Format>(i + 1);
    }
    return all;
}();

}  // namespace

const FormatInfo& formatInfo(Format format) {
    const auto index = static_cast<std::size_t>(format);
    return infos[index < infos.size() ? index : 0];
}

std::span<const Format> allFormats() {
    return formats;
}

std::uint64_t imageBytes(Format format, std::uint32_t width, std::uint32_t height, std::uint32_t depth) {
    const FormatInfo& info = formatInfo(format);
    const auto blocks = [&](std::uint64_t texels) { return (texels + info.blockExtent - 1) / info.blockExtent; };
    return blocks(width) * blocks(height) * depth * info.blockBytes;
}

std::uint32_t fullMipCount(std::uint32_t width, std::uint32_t height, std::uint32_t depth) {
    return static_cast<std::uint32_t>(std::bit_width(std::max({width, height, depth, 1U})));
}

}  // namespace tern
