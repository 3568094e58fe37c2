#include "conformance/fixture.hpp"
#include "conformance/wine.hpp"

namespace tern::test {
namespace {

struct Field {
    int value;
    int bits;
};

// Packs fields from the lowest bit up, and leaves the rest of the block zero.
Octets block(std::size_t size, const std::vector<Field>& fields) {
    Octets bytes(size);
    std::size_t position = 0;
    for (const Field& field : fields) {
        for (int bit = 0; bit < field.bits; ++bit, ++position) {
            bytes.at(position / 8) |= static_cast<std::uint8_t>((field.value >> bit & 1) << position % 8);
        }
    }
    return bytes;
}

Octets joined(Octets first, const Octets& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

// The top row takes the palette's four entries in order.
Octets colorBlock(int first, int second) {
    return block(8, {{first, 16}, {second, 16}, {0, 2}, {1, 2}, {2, 2}, {3, 2}});
}

// The top row takes both ends, then the steps next to each.
Octets channelBlock(int first, int second) {
    return block(8, {{first, 8}, {second, 8}, {0, 3}, {1, 3}, {2, 3}, {7, 3}});
}

// Mode 11, whose ten-bit endpoints are stored plainly. The second texel takes the second endpoint, which is black.
Octets bc6Block(int r, int g, int b) {
    return block(16, {{3, 5}, {r, 10}, {g, 10}, {b, 10}, {0, 30}, {0, 3}, {15, 4}});
}

// Mode 6, from (255, 129, 1, 255) to (0, 0, 254, 64), which the second texel takes.
Octets bc7Block() {
    return block(16, {{64, 7},
                      {127, 7},
                      {0, 7},
                      {64, 7},
                      {0, 7},
                      {0, 7},
                      {127, 7},
                      {127, 7},
                      {32, 7},
                      {1, 1},
                      {0, 1},
                      {0, 3},
                      {15, 4}});
}

Octets solid(int color565) {
    return block(8, {{color565, 16}});
}

constexpr int red565 = 0xf800;
constexpr int green565 = 0x07e0;
constexpr int blue565 = 0x001f;

struct Case {
    Format format;
    Octets block;
    std::vector<double> topRow;
};

std::vector<Case> cases() {
    using enum Format;
    const Octets colors = colorBlock(red565, blue565);
    const Octets explicitAlpha = joined(block(8, {{15, 4}, {5, 4}, {10, 4}, {0, 4}}), colors);
    const Octets smoothAlpha = joined(channelBlock(255, 0), colors);
    // Two thirds and one third, as stored and decoded from sRGB.
    const double a = 2 / 3.0;
    const double b = 1 / 3.0;
    const double c = 0.402;
    const double d = 0.091;
    const double s = 1 / 7.0;
    return {
        {BC1Unorm, colors, {1, 0, 0, 1, 0, 0, 1, 1, a, 0, b, 1, b, 0, a, 1}},
        {BC1Unorm, colorBlock(blue565, red565), {0, 0, 1, 1, 1, 0, 0, 1, 0.5, 0, 0.5, 1, 0, 0, 0, 0}},
        {BC1Srgb, colors, {1, 0, 0, 1, 0, 0, 1, 1, c, 0, d, 1, d, 0, c, 1}},
        {BC2Unorm, explicitAlpha, {1, 0, 0, 1, 0, 0, 1, b, a, 0, b, a, b, 0, a, 0}},
        {BC2Srgb, explicitAlpha, {1, 0, 0, 1, 0, 0, 1, b, c, 0, d, a, d, 0, c, 0}},
        {BC3Unorm, smoothAlpha, {1, 0, 0, 1, 0, 0, 1, 0, a, 0, b, 6 * s, b, 0, a, s}},
        {BC3Srgb, smoothAlpha, {1, 0, 0, 1, 0, 0, 1, 0, c, 0, d, 6 * s, d, 0, c, s}},
        {BC4Unorm, channelBlock(255, 0), {1, 0, 0, 1, 0, 0, 0, 1, 6 * s, 0, 0, 1, s, 0, 0, 1}},
        {BC4Snorm, channelBlock(127, -127), {1, 0, 0, 1, -1, 0, 0, 1, 5 * s, 0, 0, 1, -5 * s, 0, 0, 1}},
        {BC5Unorm,
         joined(channelBlock(255, 0), channelBlock(178, 0)),
         {1, 0.7, 0, 1, 0, 0, 0, 1, 6 * s, 0.6, 0, 1, s, 0.1, 0, 1}},
        {BC5Snorm,
         joined(channelBlock(127, -127), channelBlock(0, -89)),
         {1, 0, 0, 1, -1, -0.7, 0, 1, 5 * s, -0.1, 0, 1, -5 * s, -0.6, 0, 1}},
        // An endpoint x is the half whose bits are (64x + 32) * 31/64, or 31/32 when signed.
        {BC6HUfloat, bc6Block(495, 462, 528), {1, 0.5, 2, 1, 0, 0, 0, 1, 1, 0.5, 2, 1, 1, 0.5, 2, 1}},
        {BC6HSfloat,
         bc6Block(247, -247, 264),
         {0.993, -0.993, 2.029, 1, 0, 0, 0, 1, 0.993, -0.993, 2.029, 1, 0.993, -0.993, 2.029, 1}},
        {BC7Unorm, bc7Block(), {1, 0.506, 0.004, 1, 0, 0, 0.996, 0.251, 1, 0.506, 0.004, 1, 1, 0.506, 0.004, 1}},
        {BC7Srgb, bc7Block(), {1, 0.220, 0, 1, 0, 0, 0.991, 0.251, 1, 0.220, 0, 1, 1, 0.220, 0, 1}},
    };
}

}  // namespace

CONFORMANCE_TEST("BC1 to BC7 decode, and read back as they were given", "[format]") {
    for (const Case& tried : cases()) {
        const std::string_view name = formatInfo(tried.format).name;
        CAPTURE(name);
        if (!supports(device.formatSupport(tried.format).shaderRead, name)) {
            continue;
        }
        const Octets zeros(tried.block.size());
        CHECK(read<std::uint8_t>(makeTexture({.format = tried.format, .width = 4, .height = 4})) == zeros);

        const Octets data = joined(zeros, tried.block);
        const Texture texture = makeTexture({.format = tried.format, .width = 4, .height = 8, .data = data});
        CHECK(read<std::uint8_t>(texture) == data);
        CHECK(probe("load2D", {{"image", texture}}, {{0, 4}, {1, 4}, {2, 4}, {3, 4}}) == Within(tried.topRow, 0.01));
    }
}

CONFORMANCE_TEST("Compressed textures are updated and copied by blocks, down to the smallest mip", "[format]") {
    if (!supports(device.formatSupport(Format::BC1Unorm).shaderRead, "BC1Unorm")) {
        return;
    }
    // The mips are 12x8, 6x4, 3x2 and 1x1.
    const TextureDesc desc{.type = TextureType::Texture2DArray,
                           .format = Format::BC1Unorm,
                           .width = 12,
                           .height = 8,
                           .layerCount = 2,
                           .mipCount = all};
    const Texture source = makeTexture(desc);
    const Texture copy = makeTexture(desc);
    run([&](CommandList& commands) {
        commands.updateTexture(source, solid(red565), {.layer = 1, .x = 8, .y = 4});
        commands.updateTexture(source, solid(green565), {.mip = 1, .layer = 1, .x = 4});
        commands.updateTexture(source, solid(blue565), {.mip = 2});
        commands.updateTexture(source, solid(red565), {.mip = 3, .layer = 1});
        commands.copyTexture(source, copy, {.layer = 1, .x = 8, .y = 4}, {.x = 4});
        commands.copyTexture(source, copy, {.mip = 1, .layer = 1, .x = 4}, {.mip = 1, .x = 4});
        commands.copyTexture(source, copy, {.mip = 2}, {.mip = 2, .layer = 1});
        commands.copyTexture(source, copy, {.mip = 3, .layer = 1}, {.mip = 3});
    });
    CHECK(read<std::uint8_t>(copy, {.x = 4, .width = 4}) == joined(solid(red565), solid(0)));
    CHECK(read<std::uint8_t>(copy, {.mip = 2, .layer = 1}) == solid(blue565));
    CHECK(read<std::uint8_t>(copy, {.mip = 3}) == solid(red565));
    if (wineGetsWrong("a box that ends in a block cut by the mip's edge")) {
        return;
    }
    CHECK(read<std::uint8_t>(copy, {.mip = 1}) == joined(solid(0), solid(green565)));
    CHECK(read<std::uint8_t>(copy, {.mip = 1, .x = 4}) == solid(green565));
    CHECK(probe("sampleArray", {{"layers", copy}, {"state", makeSampler(nearest)}},
                {{0.5F, 0.25F, 0, 0}, {0.9F, 0.5F, 0, 1}, {0.5F, 0.5F, 1, 2}, {0.5F, 0.5F, 0, 3}}) ==
          std::vector{red, green, blue, red});
}

}  // namespace tern::test
