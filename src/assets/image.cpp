#include <tern/assets/image.hpp>

#include "assets/files.hpp"
#include "assets/texels.hpp"

#include <utility>

namespace tern::assets {

std::uint64_t layerBytes(const Image& image, std::uint32_t mip) {
    return imageBytes(image.format, mipSize(image.width, mip), mipSize(image.height, mip), mipSize(image.depth, mip));
}

std::uint64_t totalBytes(const Image& image) {
    std::uint64_t total = 0;
    for (std::uint32_t mip = 0; mip < image.mipCount; ++mip) {
        total += layerBytes(image, mip) * image.layerCount;
    }
    return total;
}

std::span<const std::byte> Image::bytes(std::uint32_t mip, std::uint32_t layer) const {
    if (mip >= mipCount || layer >= layerCount) {
        return {};
    }
    const std::uint64_t size = layerBytes(*this, mip);
    std::uint64_t offset = size * layer;
    for (std::uint32_t above = 0; above < mip; ++above) {
        offset += layerBytes(*this, above) * layerCount;
    }
    if (offset > data.size() || size > data.size() - offset) {
        return {};
    }
    return std::span(data).subspan(offset, size);
}

std::span<std::byte> Image::bytes(std::uint32_t mip, std::uint32_t layer) {
    const std::span<const std::byte> found = std::as_const(*this).bytes(mip, layer);
    return {const_cast<std::byte*>(found.data()), found.size()};
}

TextureDesc Image::textureDesc(std::string_view name) const {
    return {.type = type,
            .format = format,
            .width = width,
            .height = height,
            .depth = depth,
            .layerCount = layerCount,
            .mipCount = mipCount,
            .data = data,
            .name = name};
}

Result<> checkImageSize(std::uint64_t width, std::uint64_t height, std::uint64_t slices) {
    if (width == 0 || height == 0 || slices == 0) {
        return invalidData("the image has no texels");
    }
    if (width > maxImageSide || height > maxImageSide || slices > maxImageSide ||
        width * height * slices > maxImageTexels) {
        return unsupported("the image is ", width, "x", height, slices > 1 ? core::concat("x", slices) : "",
                           ", and the limits are ", maxImageSide, " a side and ", maxImageTexels, " texels in all");
    }
    return {};
}

Result<> checkImage(const Image& image) {
    if (formatInfo(image.format).channelCount == 0) {
        return invalidArgument("the image has no format");
    }
    TERN_TRY(checkImageSize(image.width, image.height, std::uint64_t{image.depth} * image.layerCount));
    const std::uint32_t fullChain = fullMipCount(image.width, image.height, image.depth);
    if (image.mipCount == 0 || image.mipCount > fullChain) {
        return invalidArgument("the image has ", image.mipCount, " mips, but its size allows 1 to ", fullChain);
    }
    if (image.data.size() != totalBytes(image)) {
        return invalidArgument("the image holds ", image.data.size(), " bytes, but its size and format need ",
                               totalBytes(image));
    }
    return {};
}

Result<> checkDecodable(const Image& image) {
    TERN_TRY(checkImage(image));
    if (!canDecode(image.format)) {
        return unsupported("only a GPU can read the texels of a ", formatInfo(image.format).name, " image");
    }
    return {};
}

Result<Image> convertImage(const Image& image, Format format) {
    return withName("convertImage", [&]() -> Result<Image> {
        TERN_TRY(checkDecodable(image));
        if (format == image.format) {
            return image;
        }
        if (!canEncode(format)) {
            return unsupported("it writes uncompressed colour formats, and ", formatInfo(format).name, " is not one");
        }
        Image result{image.type,     format,      image.width,
                     image.height,   image.depth, image.layerCount,
                     image.mipCount, {},          image.premultipliedAlpha};
        result.data.resize(totalBytes(result));
        std::byte* destination = result.data.data();
        for (std::uint32_t mip = 0; mip < image.mipCount; ++mip) {
            const std::size_t rows = std::size_t{mipSize(image.height, mip)} * mipSize(image.depth, mip);
            for (std::uint32_t layer = 0; layer < image.layerCount; ++layer) {
                RowReader reader(image, mip, layer);
                for (std::size_t y = 0; y < rows; ++y) {
                    encodeTexels(format, reader.row(y), destination);
                    destination += imageBytes(format, mipSize(image.width, mip), 1);
                }
            }
        }
        return result;
    });
}

Result<Image> storedPicture(const Image& image) {
    TERN_TRY(checkDecodable(image));
    Image picture{.width = image.width, .height = image.height};
    picture.data.resize(totalBytes(picture));
    if (withoutSrgb(image.format) == picture.format) {
        std::memcpy(picture.data.data(), image.data.data(), picture.data.size());
        return picture;
    }
    RowReader reader(image, withoutSrgb(image.format), 0, 0);
    for (std::size_t y = 0; y < image.height; ++y) {
        encodeTexels(picture.format, reader.row(y), &picture.data[y * image.width * 4]);
    }
    return picture;
}

}  // namespace tern::assets
