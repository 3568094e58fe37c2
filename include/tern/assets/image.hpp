#pragma once

#include <tern/bytes.hpp>
#include <tern/format.hpp>
#include <tern/result.hpp>
#include <tern/texture.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

namespace tern::assets {

/// The largest image that the loaders accept: its longest side, and the texels in all layers of its first mip.
inline constexpr std::uint32_t maxImageSide = 65536;
inline constexpr std::uint64_t maxImageTexels = std::uint64_t{1} << 28;

/// What an image's values mean, which few files say.
enum class ImageContent : std::uint8_t {
    Data,    ///< Numbers, such as heights. A grey file has one channel, and a DDS file the format that it names.
    Color,   ///< 8-bit and BC files take an sRGB format, 16-bit ones are made linear, and grey fills all of RGB.
    Normal,  ///< A tangent-space normal map. It never takes an sRGB format, whatever the file says.
};

/// A texture in main memory.
struct Image {
    TextureType type = TextureType::Texture2D;
    Format format = Format::RGBA8Unorm;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t depth = 1;
    std::uint32_t layerCount = 1;  ///< Six for each cube.
    std::uint32_t mipCount = 1;
    /// Every layer of mip 0, then every layer of mip 1, and so on, with tight rows and the top row first.
    std::vector<std::byte> data{};
    bool premultipliedAlpha = false;

    /// One layer of one mip, or nothing where `data` does not hold it.
    [[nodiscard]] std::span<const std::byte> bytes(std::uint32_t mip = 0, std::uint32_t layer = 0) const;
    [[nodiscard]] std::span<std::byte> bytes(std::uint32_t mip = 0, std::uint32_t layer = 0);

    /// What `Device::createTexture` takes. It points into this image.
    [[nodiscard]] TextureDesc textureDesc(std::string_view name = {}) const;
};

/// Reads PNG, JPEG, TGA, BMP, Radiance HDR or DDS. The file's first bytes decide which, never its name.
Result<Image> loadImage(const std::filesystem::path& path, ImageContent content);

/// The same for a file in memory. Errors call it `name`.
Result<Image> decodeImage(Bytes file, ImageContent content, std::string_view name = "image");

/// Writes the first layer of the first mip with 8 bits a channel. Values are written as stored, so convert linear
/// colour to `RGBA8Srgb` first. The file is replaced whole or not at all.
Result<> savePng(const std::filesystem::path& path, const Image& image);
Result<std::vector<std::byte>> encodePng(const Image& image);

/// Stores what a shader would read from `image` in another format, rounded and clamped. It reads every colour format
/// but BC6H and BC7, and writes the uncompressed ones.
Result<Image> convertImage(const Image& image, Format format);

}  // namespace tern::assets
