#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace tern {

/// The layout of a texel or a vertex attribute. Channels are named from the lowest address, or the lowest bit.
/// The RGB32 formats are for vertices alone.
enum class Format : std::uint8_t {
    None,
    R8Unorm,
    R8Snorm,
    R8Uint,
    R8Sint,
    RG8Unorm,
    RG8Snorm,
    RG8Uint,
    RG8Sint,
    RGBA8Unorm,
    RGBA8Snorm,
    RGBA8Uint,
    RGBA8Sint,
    R16Unorm,
    R16Snorm,
    R16Uint,
    R16Sint,
    R16Float,
    RG16Unorm,
    RG16Snorm,
    RG16Uint,
    RG16Sint,
    RG16Float,
    RGBA16Unorm,
    RGBA16Snorm,
    RGBA16Uint,
    RGBA16Sint,
    RGBA16Float,
    R32Uint,
    R32Sint,
    R32Float,
    RG32Uint,
    RG32Sint,
    RG32Float,
    RGB32Uint,
    RGB32Sint,
    RGB32Float,
    RGBA32Uint,
    RGBA32Sint,
    RGBA32Float,
    RGBA8Srgb,
    BGRA8Unorm,
    BGRA8Srgb,
    RGB10A2Unorm,
    RGB10A2Uint,
    RG11B10Float,
    D16Unorm,
    D32Float,
    D24UnormS8Uint,
    D32FloatS8Uint,
    BC1Unorm,
    BC1Srgb,
    BC2Unorm,
    BC2Srgb,
    BC3Unorm,
    BC3Srgb,
    BC4Unorm,
    BC4Snorm,
    BC5Unorm,
    BC5Snorm,
    BC6HUfloat,
    BC6HSfloat,
    BC7Unorm,
    BC7Srgb,
};

/// What a shader sees when it reads a value. Normalised and depth formats read as `Float`.
enum class ScalarType : std::uint8_t { Float, Int, Uint, Bool };

struct FormatInfo {
    std::string_view name{};
    std::uint8_t blockBytes = 0;   ///< The size of a texel, or of one block of a compressed format.
    std::uint8_t blockExtent = 1;  ///< A block's width and height in texels: 4 when compressed.
    std::uint8_t channelCount = 0;
    ScalarType scalarType = ScalarType::Float;
    bool srgb = false;
    bool depth = false;
    bool stencil = false;
};

[[nodiscard]] const FormatInfo& formatInfo(Format format);

/// Every format but `None`.
[[nodiscard]] std::span<const Format> allFormats();

/// The size of an image with tight rows.
[[nodiscard]] std::uint64_t imageBytes(Format format, std::uint32_t width, std::uint32_t height,
                                       std::uint32_t depth = 1);

/// The number of levels from this size down to one texel.
[[nodiscard]] std::uint32_t fullMipCount(std::uint32_t width, std::uint32_t height, std::uint32_t depth = 1);

/// A width, height or depth at level `mip`.
[[nodiscard]] constexpr std::uint32_t mipSize(std::uint32_t size, std::uint32_t mip) {
    return mip < 32 && (size >> mip) > 0 ? size >> mip : 1;
}

}  // namespace tern
