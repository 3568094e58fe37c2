#include "unit/assets/fixtures.hpp"

#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

namespace tern::test {
namespace {

using namespace assets;

using Values = std::vector<int>;

std::string bigEndian(std::uint32_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

std::string pngChunk(const std::string& kindAndData) {
    std::uint32_t crc = ~0U;
    for (const char letter : kindAndData) {
        crc ^= static_cast<unsigned char>(letter);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
        }
    }
    return bigEndian(static_cast<std::uint32_t>(kindAndData.size() - 4)) + kindAndData + bigEndian(~crc);
}

/// One unfiltered row in a stored deflate block.
std::string rawPng(std::uint32_t width, std::uint32_t height, char bits, char colorType, const std::string& row,
                   const std::string& otherChunks = {}) {
    const auto size = static_cast<std::uint16_t>(row.size() + 1);
    return "\x89PNG\r\n\x1a\n" +
           pngChunk("IHDR" + bigEndian(width) + bigEndian(height) + std::string{bits, colorType, 0, 0, 0}) +
           otherChunks +
           pngChunk("IDAT\x78\x01\x01" + bytesOf<std::uint16_t>({size, static_cast<std::uint16_t>(~size)}) + '\0' +
                    row + bigEndian(0)) +
           pngChunk("IEND");
}

/// A 16x16 picture, red above blue.
std::string twoColorFile(std::string_view kind) {
    std::vector<std::uint8_t> pixels;
    std::vector<float> radiance;
    for (int i = 0; i < 256; ++i) {
        pixels.insert(pixels.end(), {std::uint8_t(i < 128 ? 255 : 0), 0, std::uint8_t(i < 128 ? 0 : 255)});
        radiance.insert(radiance.end(), {i < 128 ? 1.0F : 0, 0, i < 128 ? 0 : 1.0F});
    }
    std::string file;
    const auto append = [](void* text, void* data, int size) {
        static_cast<std::string*>(text)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
    };
    stbi_write_tga_with_rle = kind == "packed TGA" ? 1 : 0;
    if (kind == "PNG") {
        stbi_write_png_to_func(append, &file, 16, 16, 3, pixels.data(), 0);
    } else if (kind == "JPEG") {
        stbi_write_jpg_to_func(append, &file, 16, 16, 3, pixels.data(), 100);
    } else if (kind == "BMP") {
        stbi_write_bmp_to_func(append, &file, 16, 16, 3, pixels.data());
    } else if (kind == "HDR") {
        stbi_write_hdr_to_func(append, &file, 16, 16, 3, radiance.data());
    } else {
        stbi_write_tga_to_func(append, &file, 16, 16, 3, pixels.data());
    }
    return file;
}

TEST_CASE("Every kind of image file loads with its top row first, and none when cut", "[images]") {
    const std::string kind = GENERATE("PNG", "JPEG", "BMP", "HDR", "TGA", "packed TGA");
    CAPTURE(kind);
    const std::string file = twoColorFile(kind);
    const Image image = decodeImage(file, ImageContent::Color).value();
    CHECK(image.format == (kind == "HDR" ? Format::RGBA32Float : Format::RGBA8Srgb));
    CHECK(texelAt(image, 3, 0) == Near(1, 0, 0, 1).within(0.02F));
    CHECK(texelAt(image, 3, 15) == Near(0, 0, 1, 1).within(0.02F));

    for (std::size_t size = 0; size < file.size(); ++size) {
        CAPTURE(size);
        REQUIRE_THAT(errorOf(decodeImage(file.substr(0, size), ImageContent::Color, "stone.img")),
                     ContainsSubstring("stone.img: ") && ContainsSubstring(size >= 18 ? "cut short" : ""));
    }
}

TEST_CASE("What an image holds decides its format", "[images]") {
    const std::string grey16 = rawPng(2, 1, 16, 0, "\x12\x34\x80\x01");
    const Image heights = decodeImage(grey16, ImageContent::Data).value();
    CHECK(heights.format == Format::R16Unorm);
    CHECK(levelBytes(heights) == Values{0x34, 0x12, 0x01, 0x80});
    CHECK(texelAt(decodeImage(grey16, ImageContent::Color).value(), 1) == Near(0.2141, 0.2141, 0.2141, 1));

    const Image normals = decodeImage(rawPng(1, 1, 16, 2, "\xcc\xcd\x80\x01\xe6\x67"), ImageContent::Normal).value();
    CHECK(normals.format == Format::RGBA16Unorm);
    CHECK(texelAt(normals) == Near(0.8, 0.5, 0.9, 1));

    const std::string grey8 = rawPng(2, 1, 8, 0, "\x10\x20");
    CHECK(levelBytes(decodeImage(grey8, ImageContent::Data).value()) == Values{16, 32});
    CHECK(levelBytes(decodeImage(grey8, ImageContent::Color).value()) == Values{16, 16, 16, 255, 32, 32, 32, 255});
    CHECK(decodeImage(solidPng(1, 2, 3), ImageContent::Normal).value().format == Format::RGBA8Unorm);

    const std::string keyed = rawPng(2, 1, 8, 0, "\x10\x20", pngChunk(std::string("tRNS\0\x20", 6)));
    CHECK(levelBytes(decodeImage(keyed, ImageContent::Color).value()) == Values{16, 16, 16, 255, 32, 32, 32, 0});
}

TEST_CASE("A header that claims more than the file holds is refused", "[images]") {
    const auto errorFor = [](const std::string& file) { return errorOf(decodeImage(file, ImageContent::Color)); };
    CHECK_THAT(errorFor(rawPng(16000, 16000, 8, 6, "abcd")), ContainsSubstring("claims 16000x16000 pixels"));
    CHECK_THAT(errorFor(rawPng(100000, 100000, 8, 6, "abcd")),
               ContainsSubstring("100000x100000") && ContainsSubstring("limits"));

    std::string jpeg = twoColorFile("JPEG");
    jpeg.replace(jpeg.find("\xff\xc0") + 5, 4, "\x3e\x80\x3e\x80");
    CHECK_THAT(errorFor(jpeg), ContainsSubstring("claims 16000x16000 pixels"));
    jpeg = twoColorFile("JPEG");
    jpeg[jpeg.find("\xff\xc4") + 20] = '\xff';
    CHECK_THAT(errorFor(jpeg), ContainsSubstring("Huffman table"));
    CHECK_THAT(errorFor(twoColorFile("BMP").replace(18, 8, bytesOf<std::uint32_t>({16000, 16000}))),
               ContainsSubstring("claims"));
    CHECK_THAT(errorFor(twoColorFile("packed TGA").replace(12, 4, bytesOf<std::uint16_t>({16000, 16000}))),
               ContainsSubstring("claims"));
    CHECK_THAT(errorFor(replaced(twoColorFile("HDR"), "-Y 16", "-Y 16000")), ContainsSubstring("claims"));
}

TEST_CASE("A file that is not an image says what it is", "[images]") {
    const TempFolder folder;
    const auto errorFor = [&](std::string_view contents) {
        return errorOf(loadImage(folder.write("a.png", contents), ImageContent::Color));
    };
    CHECK_THAT(errorFor(""), ContainsSubstring("a.png: the file is empty"));
    CHECK_THAT(errorFor("GIF89a"), ContainsSubstring("is GIF"));
    CHECK_THAT(errorFor("version https://git-lfs.github.com/spec/v1\n"), ContainsSubstring("Git LFS pointer"));
    CHECK_THAT(errorFor(replaced(rawPng(2, 1, 8, 0, "xy"), "xy", "xz")), ContainsSubstring("checksum"));
    CHECK_THAT(errorOf(loadImage(folder.path("none.png"), ImageContent::Color)),
               ContainsSubstring("none.png: there is no such file"));
    CHECK_THAT(errorOf(loadImage(folder.path(), ImageContent::Color)), ContainsSubstring("folder"));
}

TEST_CASE("A PNG keeps the stored bytes, and is replaced whole or not at all", "[images]") {
    const TempFolder folder;
    const auto path = folder.path("снимок é.png");
    savePng(path, imageOf(Format::RGBA8Unorm, 1, 1, {9, 9, 9, 255})).value();
    savePng(path, imageOf(Format::BGRA8Srgb, 1, 2, {1, 2, 3, 4, 50, 60, 70, 255})).value();
    const Values expected{3, 2, 1, 4, 70, 60, 50, 255};
    CHECK(levelBytes(loadImage(path, ImageContent::Color).value()) == expected);

    CHECK_THAT(errorOf(savePng(path, imageOf(Format::RGBA8Unorm, 2, 2, {1, 2, 3}))),
               ContainsSubstring("holds 3 bytes"));
    CHECK(levelBytes(loadImage(path, ImageContent::Color).value()) == expected);
    CHECK_THAT(errorOf(savePng(folder.path("no/a.png"), imageOf(Format::R8Unorm, 1, 1, {1}))),
               ContainsSubstring("folder does not exist"));
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("Conversion follows what a shader would read", "[images]") {
    const Image floats = imageOf<float>(Format::RGBA32Float, 1, 1, {0.5F, -1, 2, 0.25F});
    const auto as = [&](Format format) { return levelBytes(convertImage(floats, format).value()); };
    CHECK(as(Format::RGBA8Unorm) == Values{128, 0, 255, 64});
    CHECK(as(Format::BGRA8Srgb) == Values{255, 0, 188, 64});
    CHECK(as(Format::RGBA8Snorm) == Values{64, 0x81, 127, 32});
    CHECK(as(Format::RG16Float) == Values{0x00, 0x38, 0x00, 0xbc});
    CHECK(as(Format::RGB10A2Unorm) == Values{0x00, 0x02, 0xf0, 0x7f});
    CHECK(as(Format::RG11B10Float) == Values{0x80, 0x03, 0x00, 0x80});
    CHECK(texelAt(convertImage(floats, Format::RG11B10Float).value()) == Near(0.5, 0, 2, 1));
    CHECK_THAT(errorOf(convertImage(floats, Format::BC7Unorm)), ContainsSubstring("BC7Unorm"));

    std::vector<std::uint8_t> codes(1024);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        codes[i] = static_cast<std::uint8_t>(i / 4);
    }
    const Image ramp = imageOf(Format::RGBA8Srgb, 256, 1, codes);
    CHECK(convertImage(convertImage(ramp, Format::RGBA16Float).value(), ramp.format).value().data == ramp.data);
}

}  // namespace
}  // namespace tern::test
