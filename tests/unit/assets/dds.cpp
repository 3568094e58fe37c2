#include "unit/assets/fixtures.hpp"

namespace tern::test {
namespace {

using namespace assets;

using Values = std::vector<int>;

Image load(const DdsDesc& desc, std::string_view texels, ImageContent content = ImageContent::Data) {
    return decodeImage(ddsOf(desc, texels), content).value();
}

TEST_CASE("Uncompressed DDS texels are found by their masks", "[dds]") {
    const auto masked = [](std::uint32_t flags, std::vector<std::uint32_t> masks,
                           const std::vector<std::uint8_t>& texel, ImageContent content = ImageContent::Data) {
        return texelAt(load({.formatFlags = flags, .bitsAndMasks = std::move(masks)}, bytesOf(texel), content));
    };
    CHECK(masked(0x40, {24, 0xff0000, 0xff00, 0xff, 0}, {51, 102, 255}) == Near(1, 0.4, 0.2, 1));
    CHECK(masked(0x40, {24, 0xff, 0xff00, 0xff0000, 0}, {51, 102, 255}) == Near(0.2, 0.4, 1, 1));
    CHECK(masked(0x41, {32, 0xff0000, 0xff00, 0xff, 0xff000000}, {51, 102, 255, 0}) == Near(1, 0.4, 0.2, 0));
    CHECK(masked(0x40, {32, 0xff0000, 0xff00, 0xff, 0}, {51, 102, 255, 0}) == Near(1, 0.4, 0.2, 1));
    CHECK(masked(0x40, {16, 0xf800, 0x7e0, 0x1f, 0}, {0x1f, 0xf8}) == Near(1, 0, 1, 1));
    CHECK(masked(0x41, {16, 0xf00, 0xf0, 0xf, 0xf000}, {0x63, 0x0f}) == Near(1, 0.4, 0.2, 0));
    CHECK(masked(0x20000, {8, 0xff, 0, 0, 0}, {255}, ImageContent::Color) == Near(1, 1, 1, 1));
    CHECK(masked(0x20001, {16, 0xff, 0, 0, 0xff00}, {255, 51}, ImageContent::Color) == Near(1, 1, 1, 0.2));
    CHECK(masked(0x20001, {16, 0xff, 0, 0, 0xff00}, {255, 51}, ImageContent::Normal) == Near(1, 0.2, 0, 1));
    CHECK(masked(0x80000, {16, 0xff, 0xff00, 0, 0}, {127, 0x81}) == Near(1, -1, 0, 1));
    CHECK(texelAt(load({.dx10 = {6, 3, 0, 1, 0}}, bytesOf<float>({1, 2, 3}))) == Near(1, 2, 3, 1));

    // Rows of three bytes have no padding.
    const Image odd = load({.height = 2, .formatFlags = 0x40, .bitsAndMasks = {24, 0xff, 0xff00, 0xff0000, 0}},
                           bytesOf({1, 2, 3, 4, 5, 6}));
    CHECK(levelBytes(odd) == Values{1, 2, 3, 255, 4, 5, 6, 255});
}

TEST_CASE("Both DDS headers name the block formats", "[dds]") {
    const std::string block(16, '\0');
    for (const auto& [fourCc, format] : {std::pair("DXT1", Format::BC1Unorm),
                                         {"DXT3", Format::BC2Unorm},
                                         {"DXT5", Format::BC3Unorm},
                                         {"ATI1", Format::BC4Unorm},
                                         {"BC4S", Format::BC4Snorm},
                                         {"ATI2", Format::BC5Unorm},
                                         {"BC5S", Format::BC5Snorm}}) {
        CHECK(load({.width = 4, .height = 4, .fourCc = fourCc}, block).format == format);
    }
    for (const auto& [code, format] : {std::pair(72U, Format::BC1Srgb),
                                       {74, Format::BC2Unorm},
                                       {78, Format::BC3Srgb},
                                       {80, Format::BC4Unorm},
                                       {83, Format::BC5Unorm},
                                       {95, Format::BC6HUfloat},
                                       {96, Format::BC6HSfloat},
                                       {98, Format::BC7Unorm},
                                       {99, Format::BC7Srgb}}) {
        CHECK(load({.width = 4, .height = 4, .dx10 = {code, 3, 0, 1, 0}}, block).format == format);
    }
    CHECK(load({.fourCc = "DXT1"}, block, ImageContent::Color).format == Format::BC1Srgb);
    CHECK(load({.dx10 = {99, 3, 0, 1, 0}}, block, ImageContent::Normal).format == Format::BC7Unorm);
    CHECK(load({.fourCc = "DXT4"}, block).premultipliedAlpha);
    CHECK(load({.dx10 = {77, 3, 0, 1, 2}}, block).premultipliedAlpha);
}

TEST_CASE("Blocks decode to their palettes", "[dds]") {
    const auto decode = [](const char* fourCc, const std::vector<std::uint8_t>& block, std::uint32_t x) {
        return texelAt(load({.width = 4, .height = 4, .fourCc = fourCc}, bytesOf(block)), x);
    };
    // The first row selects entries 0, 1, 2 and 3.
    CHECK(decode("DXT1", {0x00, 0xf8, 0x1f, 0x00, 0xe4, 0, 0, 0}, 2) == Near(2 / 3.0, 0, 1 / 3.0, 1));
    CHECK(decode("DXT1", {0x1f, 0x00, 0x00, 0xf8, 0xe4, 0, 0, 0}, 2) == Near(0.5, 0, 0.5, 1));
    CHECK(decode("DXT1", {0x1f, 0x00, 0x00, 0xf8, 0xe4, 0, 0, 0}, 3) == Near(0, 0, 0, 0));
    CHECK(decode("DXT3", {0, 0x30, 0, 0, 0, 0, 0, 0, 0x1f, 0x00, 0x00, 0xf8, 0xe4, 0, 0, 0}, 3) ==
          Near(2 / 3.0, 0, 1 / 3.0, 0.2));
    // The first row selects entries 2, 7, 6 and 0.
    CHECK(decode("ATI1", {255, 0, 0xba, 0x01, 0, 0, 0, 0}, 0) == Near(6 / 7.0, 0, 0, 1));
    CHECK(decode("ATI1", {51, 102, 0xba, 0x01, 0, 0, 0, 0}, 0) == Near(0.24, 0, 0, 1));
    CHECK(decode("ATI1", {51, 102, 0xba, 0x01, 0, 0, 0, 0}, 1) == Near(1, 0, 0, 1));
    CHECK(decode("BC4S", {0, 127, 0xba, 0x01, 0, 0, 0, 0}, 2) == Near(-1, 0, 0, 1));
}

TEST_CASE("DDS layers and mips land in a texture's order", "[dds]") {
    std::string texels;
    for (char layer = 0; layer < 12; ++layer) {
        texels += std::string(4, layer) + char(100 + layer);
    }
    const auto [desc, type, layers] = GENERATE(table<DdsDesc, TextureType, std::uint32_t>({
        {{.caps2 = 0xfe00, .formatFlags = 0x20000, .bitsAndMasks = {8, 0xff, 0, 0, 0}}, TextureType::TextureCube, 6},
        {{.dx10 = {61, 3, 4, 1, 0}}, TextureType::TextureCube, 6},
        {{.dx10 = {61, 3, 4, 2, 0}}, TextureType::TextureCubeArray, 12},
        {{.dx10 = {61, 3, 0, 3, 0}}, TextureType::Texture2DArray, 3},
    }));
    DdsDesc sized = desc;
    sized.width = sized.height = sized.mipCount = 2;
    const Image image = load(sized, texels);
    CHECK(image.type == type);
    REQUIRE(image.layerCount == layers);
    for (int layer = 0; layer < int(layers); ++layer) {
        CHECK(int(image.data[4 * layer]) == layer);
        CHECK(int(image.data[4 * layers + layer]) == 100 + layer);
    }
}

TEST_CASE("A DDS volume shrinks in depth too", "[dds]") {
    const bool dx10 = GENERATE(false, true);
    DdsDesc desc{.width = 2, .height = 1, .depth = 4, .mipCount = 3};
    if (dx10) {
        desc.dx10 = {61, 4, 0, 1, 0};
    } else {
        desc.caps2 = 0x200000;
        desc.formatFlags = 0x20000;
        desc.bitsAndMasks = {8, 0xff, 0, 0, 0};
    }
    const Image image = load(desc, bytesOf({1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
    CHECK(image.type == TextureType::Texture3D);
    CHECK(levelBytes(image, 1) == Values{9, 10});
    CHECK(levelBytes(image, 2) == Values{11});
}

TEST_CASE("A broken DDS file names its fault", "[dds]") {
    const auto errorFor = [](const DdsDesc& desc) {
        return errorOf(decodeImage(ddsOf(desc, std::string(64, '\0')), ImageContent::Data, "a.dds"));
    };
    CHECK_THAT(errorFor({.width = 16384, .height = 16384, .dx10 = {2, 3, 0, 1, 0}}),
               ContainsSubstring("a.dds: the DDS header claims 4294967296 bytes"));
    CHECK_THAT(errorFor({.width = ~0U, .height = ~0U, .fourCc = "DXT1"}), ContainsSubstring("limits"));
    CHECK_THAT(errorFor({.dx10 = {28, 3, 4, ~0U, 0}}), ContainsSubstring("limits"));
    CHECK_THAT(errorFor({.width = 0, .fourCc = "DXT1"}), ContainsSubstring("no texels"));
    CHECK_THAT(errorFor({.mipCount = 40, .fourCc = "DXT1"}), ContainsSubstring("40 mips"));
    CHECK_THAT(errorFor({.caps2 = 0x600, .fourCc = "DXT1"}), ContainsSubstring("six faces"));
    CHECK_THAT(errorFor({.fourCc = "YUY2"}), ContainsSubstring("YUY2"));
    CHECK_THAT(errorFor({.dx10 = {103, 3, 0, 1, 0}}), ContainsSubstring("DXGI format 103"));

    const std::string file = ddsOf({.dx10 = {28, 3, 0, 1, 0}}, "abcd");
    for (std::size_t size = 4; size < file.size(); ++size) {
        REQUIRE_THAT(errorOf(decodeImage(file.substr(0, size), ImageContent::Data)), ContainsSubstring("cut short"));
    }
}

}  // namespace
}  // namespace tern::test
