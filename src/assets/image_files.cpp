#include <tern/assets/image.hpp>

#include "assets/image_formats.hpp"
#include "assets/texels.hpp"

#include <cmath>

namespace tern::assets {
namespace {

template <class Channel>
void spreadGrey(Image& image, Format format) {
    std::vector<std::byte> spread(image.data.size() * 4, std::byte{0xff});
    for (std::size_t at = 0; at < image.data.size(); at += sizeof(Channel)) {
        for (std::size_t channel = 0; channel < 3; ++channel) {
            std::memcpy(&spread[at * 4 + channel * sizeof(Channel)], &image.data[at], sizeof(Channel));
        }
    }
    image.data = std::move(spread);
    image.format = format;
}

/// No 16-bit format decodes sRGB, so it is done here.
void makeLinear16(Image& image) {
    std::vector<std::uint16_t> linear(65536);
    for (std::size_t code = 0; code < linear.size(); ++code) {
        linear[code] = static_cast<std::uint16_t>(std::lround(srgbToLinear(static_cast<float>(code) / 65535) * 65535));
    }
    for (std::size_t at = 0; at < image.data.size(); at += 2) {
        if (at % 8 != 6) {
            std::memcpy(&image.data[at], &linear[loadUnaligned<std::uint16_t>(&image.data[at])], 2);
        }
    }
}

void interpretAsColor(Image& image) {
    if (image.format == Format::R8Unorm) {
        spreadGrey<std::uint8_t>(image, Format::RGBA8Unorm);
    } else if (image.format == Format::R16Unorm) {
        spreadGrey<std::uint16_t>(image, Format::RGBA16Unorm);
    }
    if (image.format == Format::RGBA16Unorm) {
        makeLinear16(image);
    }
    image.format = withSrgb(image.format);
}

}  // namespace

Result<Image> decodeImage(Bytes file, ImageContent content, std::string_view name) {
    return withName(name, [&]() -> Result<Image> {
        const ByteSpan bytes(file.data(), file.size());
        if (bytes.size() > maxFileBytes) {
            return unsupported("the file has ", bytes.size(), " bytes, and the limit is ", maxFileBytes);
        }
        const bool isDds = asText(bytes).starts_with("DDS ");
        if (!isDds) {
            TERN_TRY(checkImageFile(bytes));
        }
        Result<Image> image = isDds ? decodeDds(bytes, content) : decodeWithStb(bytes);
        if (image && content == ImageContent::Color) {
            interpretAsColor(*image);
        } else if (image && content == ImageContent::Normal) {
            image->format = withoutSrgb(image->format);
        }
        return image;
    });
}

Result<Image> loadImage(const std::filesystem::path& path, ImageContent content) {
    const auto file = readFile(path);
    TERN_TRY(file);
    return decodeImage(*file, content, toUtf8(path));
}

Result<> savePng(const std::filesystem::path& path, const Image& image) {
    const auto png = withName(toUtf8(path), [&] { return encodePng(image); });
    TERN_TRY(png);
    return replaceFile(path, *png);
}

}  // namespace tern::assets
