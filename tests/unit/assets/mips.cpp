#include "unit/assets/fixtures.hpp"

namespace tern::test {
namespace {

using namespace assets;

using Values = std::vector<int>;

Values lastMip(const Image& image, ImageContent content, const MipOptions& options = {}) {
    const Image chain = generateMips(image, content, options).value();
    return levelBytes(chain, chain.mipCount - 1);
}

TEST_CASE("Colour is averaged in linear light, and data as it is", "[mips]") {
    Image checker = imageOf(Format::RGBA8Unorm, 2, 1, {0, 0, 0, 0, 255, 255, 255, 255});
    CHECK(lastMip(checker, ImageContent::Data) == Values{128, 128, 128, 128});
    CHECK(lastMip(checker, ImageContent::Color) == Values{188, 188, 188, 128});
    checker.format = Format::RGBA8Srgb;
    CHECK(lastMip(checker, ImageContent::Color) == Values{188, 188, 188, 128});
    CHECK(lastMip(checker, ImageContent::Color, {.weightByAlpha = true}) == Values{255, 255, 255, 128});
    CHECK(lastMip(imageOf(Format::RGBA8Srgb, 2, 1, {90, 0, 0, 0, 90, 0, 0, 0}), ImageContent::Color,
                  {.weightByAlpha = true}) == Values{90, 0, 0, 0});
}

TEST_CASE("Mips of any size lose no texel", "[mips]") {
    CHECK(levelBytes(generateMips(imageOf(Format::R8Unorm, 5, 1, {0, 0, 250, 0, 100}), ImageContent::Data).value(),
                     1) == Values{50, 90});

    std::vector<float> values(37 * 23, 0);
    values.back() = 37 * 23;
    const Image chain = generateMips(imageOf(Format::R32Float, 37, 23, values), ImageContent::Data).value();
    CHECK(chain.mipCount == 6);
    CHECK(texelAt(chain, 0, 0, 5) == Near(1, 0, 0, 1));
}

TEST_CASE("Layers keep apart in mips, and slices do not", "[mips]") {
    Image image = imageOf(Format::R8Unorm, 2, 1, {10, 20, 100, 110});
    image.depth = 2;
    image.type = TextureType::Texture3D;
    CHECK(lastMip(image, ImageContent::Data) == Values{60});

    image.depth = 1;
    image.layerCount = 2;
    image.type = TextureType::Texture2DArray;
    const Image chain = generateMips(image, ImageContent::Data).value();
    CHECK(levelBytes(chain, 1, 0) == Values{15});
    CHECK(levelBytes(chain, 1, 1) == Values{105});
}

TEST_CASE("Normals come out of every mip with unit length", "[mips]") {
    // (1, 0, 0) and (0, 0, 1) average to 45 degrees.
    CHECK(lastMip(imageOf(Format::RGBA8Unorm, 2, 1, {255, 128, 128, 255, 128, 128, 255, 255}), ImageContent::Normal) ==
          Values{218, 128, 218, 255});
    CHECK(lastMip(imageOf(Format::RG8Unorm, 2, 1, {255, 128, 128, 128}), ImageContent::Normal) == Values{218, 128});
    CHECK(lastMip(imageOf(Format::RG8Snorm, 2, 1, {127, 0, 0, 0}), ImageContent::Normal) == Values{90, 0});
    CHECK(lastMip(imageOf(Format::RGBA8Snorm, 2, 1, {0, 0, 127, 0, 0, 0, 0x81, 0}), ImageContent::Normal) ==
          Values{0, 0, 127, 0});
    const Image floats = imageOf<float>(Format::RGBA32Float, 2, 1, {1, 0, 0, 1, 0, 0, 1, 1});
    CHECK(texelAt(generateMips(floats, ImageContent::Normal).value(), 0, 0, 1) == Near(0.70711, 0, 0.70711, 1));
}

TEST_CASE("A normal map's encoding is found from its format and texels", "[normal maps]") {
    const auto found = [](const Image& image) {
        const NormalEncoding encoding = normalEncoding(image);
        return std::string(encoding.isSigned ? "signed " : "unsigned ") + (encoding.twoChannel ? "xy" : "xyz");
    };
    CHECK(found(imageOf(Format::RGBA8Unorm, 2, 1, {0, 0, 0, 255, 128, 128, 255, 255})) == "unsigned xyz");
    CHECK(found(imageOf(Format::RGBA8Unorm, 1, 1, {204, 128, 0, 255})) == "unsigned xy");
    CHECK(found(imageOf(Format::BC5Snorm, 4, 4, std::vector<std::uint8_t>(16))) == "signed xy");
    CHECK(found(imageOf<float>(Format::RGBA32Float, 1, 1, {0.5F, 0.5F, 1, 1})) == "unsigned xyz");
    CHECK(found(imageOf<float>(Format::RGBA32Float, 1, 1, {0, 0, 1, 1})) == "signed xyz");
    CHECK(found(imageOf<float>(Format::RG32Float, 1, 1, {0.8F, 0.5F})) == "unsigned xy");
    CHECK(found(imageOf<float>(Format::RG32Float, 1, 1, {0.6F, 0})) == "signed xy");
}

TEST_CASE("A slope's normal leans downhill", "[normal maps]") {
    // Each step of 0.25 is 0.75 texels high.
    NormalMapOptions options{.heightScale = 1, .wrap = false, .format = Format::RGBA16Snorm};
    const auto normalOf = [&](const Image& heights, std::uint32_t x, std::uint32_t y) {
        return glm::vec3(texelAt(normalMapFromHeights(heights, options).value(), x, y));
    };
    const Image risingRight = imageOf<float>(Format::R32Float, 3, 1, {0, 0.25F, 0.5F});
    const Image risingDown = imageOf<float>(Format::R32Float, 3, 2, {0, 0, 0, 0.25F, 0.25F, 0.25F});
    CHECK(normalOf(risingRight, 0, 0) == Near(-0.6, 0, 0.8));
    CHECK(normalOf(risingRight, 1, 0) == Near(-0.6, 0, 0.8));
    CHECK(normalOf(risingDown, 1, 1) == Near(0, 0.6, 0.8));
    options.normalMapY = NormalMapY::Down;
    CHECK(normalOf(risingDown, 1, 1) == Near(0, -0.6, 0.8));
    options.wrap = true;
    CHECK(normalOf(risingRight, 0, 0) == Near(glm::normalize(glm::vec3(0.375, 0, 1))));

    CHECK(levelBytes(normalMapFromHeights(imageOf(Format::R8Unorm, 1, 1, {77})).value()) == Values{128, 128, 255, 255});
    CHECK_THAT(errorOf(normalMapFromHeights(risingRight, {.format = Format::RGBA8Srgb})),
               ContainsSubstring("RGBA8Srgb cannot hold"));
}

}  // namespace
}  // namespace tern::test
