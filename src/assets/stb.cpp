#include "assets/image_formats.hpp"
#include "assets/texels.hpp"

#include <memory>

// Static, so that a program can link its own copy of stb beside Tern's.
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_NO_STDIO
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_ONLY_HDR
#define STBI_FAILURE_USERMSG
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb_image.h>
#include <stb_image_write.h>

namespace tern::assets {

Result<Image> decodeWithStb(ByteSpan file) {
    const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto size = static_cast<int>(file.size());
    int width = 0;
    int height = 0;
    int channels = 0;
    // A PNG's transparent colour is alpha that the header does not count.
    const bool grey = stbi_info_from_memory(bytes, size, &width, &height, &channels) != 0 && channels == 1 &&
                      !(asText(file).starts_with("\x89PNG") &&
                        asText(file).substr(0, asText(file).find("IDAT")).find("tRNS") != std::string_view::npos);

    Image image;
    std::unique_ptr<void, decltype(&stbi_image_free)> pixels(nullptr, &stbi_image_free);
    if (stbi_is_hdr_from_memory(bytes, size) != 0) {
        image.format = Format::RGBA32Float;
        pixels.reset(stbi_loadf_from_memory(bytes, size, &width, &height, &channels, 4));
    } else if (stbi_is_16_bit_from_memory(bytes, size) != 0) {
        image.format = grey ? Format::R16Unorm : Format::RGBA16Unorm;
        pixels.reset(stbi_load_16_from_memory(bytes, size, &width, &height, &channels, grey ? 1 : 4));
    } else {
        image.format = grey ? Format::R8Unorm : Format::RGBA8Unorm;
        pixels.reset(stbi_load_from_memory(bytes, size, &width, &height, &channels, grey ? 1 : 4));
    }
    if (!pixels) {
        const char* reason = stbi_failure_reason();
        return invalidData("the image cannot be decoded (", reason != nullptr ? reason : "damaged data", ")");
    }
    image.width = static_cast<std::uint32_t>(width);
    image.height = static_cast<std::uint32_t>(height);
    const auto* first = static_cast<const std::byte*>(pixels.get());
    image.data.assign(first, first + totalBytes(image));
    return image;
}

Result<std::vector<std::byte>> encodePng(const Image& image) {
    return withName("PNG", [&]() -> Result<std::vector<std::byte>> {
        Result<Image> picture = storedPicture(image);
        TERN_TRY(picture);
        std::vector<std::byte>& pixels = picture->data;
        bool opaque = true;
        for (std::size_t i = 3; i < pixels.size() && opaque; i += 4) {
            opaque = pixels[i] == std::byte{255};
        }
        const std::size_t channels = formatInfo(image.format).channelCount == 1 ? 1 : (opaque ? 3 : 4);
        for (std::size_t i = 0; i < pixels.size() / 4; ++i) {
            std::memmove(&pixels[i * channels], &pixels[i * 4], channels);
        }
        int size = 0;
        const std::unique_ptr<unsigned char, void (*)(void*)> png(
            stbi_write_png_to_mem(reinterpret_cast<unsigned char*>(pixels.data()), 0, static_cast<int>(image.width),
                                  static_cast<int>(image.height), static_cast<int>(channels), &size),
            [](void* memory) { STBIW_FREE(memory); });
        if (!png) {
            throw std::bad_alloc();
        }
        const auto* first = reinterpret_cast<const std::byte*>(png.get());
        return std::vector<std::byte>(first, first + size);
    });
}

}  // namespace tern::assets
