#include "conformance/fixture.hpp"
#include "conformance/wine.hpp"

#include <cmath>
#include <random>

namespace tern::test {
namespace {

double toLinear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double toSrgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

// The share of texel `small`, in the next mip of a row of `size`, that texel `large` makes up.
double share(std::uint32_t large, std::uint32_t small, std::uint32_t size) {
    const double scale = static_cast<double>(size) / mipSize(size, 1);
    return std::max(0.0, std::min(large + 1.0, (small + 1) * scale) - std::max<double>(large, small * scale)) / scale;
}

// The next mip of an RGBA8 image, by area.
std::vector<double> shrink(const Octets& image, std::uint32_t width, std::uint32_t height, bool srgb) {
    const std::uint32_t smallWidth = mipSize(width, 1);
    std::vector<double> small(smallWidth * mipSize(height, 1) * 4);
    for (std::uint32_t i = 0; i < small.size(); ++i) {
        const bool encoded = srgb && i % 4 != 3;
        double sum = 0;
        for (std::uint32_t texel = 0; texel < width * height; ++texel) {
            const double weight =
                share(texel % width, i / 4 % smallWidth, width) * share(texel / width, i / 4 / smallWidth, height);
            const double value = image[texel * 4 + i % 4] / 255.0;
            sum += weight > 0 ? weight * (encoded ? toLinear(value) : value) : 0;
        }
        small[i] = 255 * (encoded ? toSrgb(sum) : sum);
    }
    return small;
}

class MipTest : public ConformanceTest {
public:
    [[nodiscard]] Texture withMips(TextureDesc desc) const {
        desc.mipCount = all;
        desc.usage = drawnAndRead;
        const Texture texture = makeTexture(desc);
        run([&](CommandList& commands) { commands.generateMips(texture); });
        return texture;
    }
};

}  // namespace

TEST_CASE_METHOD(MipTest, "A checker's last mip is half as bright", "[contract]") {
    const std::vector<Rgba> checker = Sketch{"KWKW", "WKWK", "KWKW", "WKWK"}.pixels();
    CHECK(read(withMips({.width = 4, .height = 4, .data = checker}), {.mip = 2})[0] == Rgba{128, 128, 128, 255});
    CHECK(read(withMips({.format = Format::RGBA8Srgb, .width = 4, .height = 4, .data = checker}), {.mip = 2})[0] ==
          Rgba{188, 188, 188, 255});
}

TEST_CASE_METHOD(MipTest, "Generated mips average by area at odd sizes", "[contract]") {
    std::mt19937 random(37);
    Octets noise(37 * 23 * 4);
    std::ranges::generate(noise, [&] { return static_cast<std::uint8_t>(random()); });

    for (const Format format : {Format::RGBA8Unorm, Format::RGBA8Srgb, Format::BGRA8Unorm}) {
        const Texture texture = withMips({.format = format, .width = 37, .height = 23, .data = noise});
        REQUIRE(texture.mipCount() == 6);
        CHECK(read<std::uint8_t>(texture) == noise);
        for (std::uint32_t mip = 0; mip < 5; ++mip) {
            CAPTURE(formatInfo(format).name, mip);
            const std::vector<double> expected = shrink(read<std::uint8_t>(texture, {.mip = mip}), mipSize(37, mip),
                                                        mipSize(23, mip), formatInfo(format).srgb);
            CHECK(read(texture, {.mip = mip + 1}) == Within(expected, 0.502));
        }
    }
}

TEST_CASE_METHOD(MipTest, "Mips are generated for every layer, face and slice", "[texture]") {
    const auto numbered = [&](TextureType type, std::uint32_t layers) {
        return withMips({.type = type,
                         .format = Format::R32Float,
                         .width = 2,
                         .height = 2,
                         .layerCount = layers,
                         .data = counting<float>(4 * layers)});
    };
    for (const Texture& texture : {numbered(TextureType::Texture2DArray, 3), numbered(TextureType::TextureCube, 6),
                                   numbered(TextureType::TextureCubeArray, 12)}) {
        for (std::uint32_t layer = 0; layer < texture.layerCount(); ++layer) {
            CHECK(read<float>(texture, {.mip = 1, .layer = layer}) == Within({4 * layer + 1.5}, 1e-4));
        }
    }

    if (wineGetsWrong("drawing to a slice of a 3D texture")) {
        return;
    }
    // Five slices become two, which share the middle one.
    const Texture volume = withMips({.type = TextureType::Texture3D,
                                     .format = Format::R32Float,
                                     .width = 2,
                                     .height = 1,
                                     .depth = 5,
                                     .data = Floats{0, 10, 20, 30, 40, 50, 60, 70, 80, 90}});
    CHECK(read<float>(volume, {.mip = 1}) == Within({21, 69}, 1e-3));
    CHECK(read<float>(volume, {.mip = 2}) == Within({45}, 1e-3));
}

TEST_CASE_METHOD(MipTest, "Mips follow what was drawn earlier in the list", "[texture]") {
    const Texture texture = makeTexture({.width = 4, .height = 4, .mipCount = all, .usage = drawnAndRead});
    run([&](CommandList& commands) {
        RenderPass pass = commands.beginRenderPass({.color = {{texture}}});
        pass.setPipeline(pipeline("smoothColor"));
        drawVertices(pass, fourCorners());
        pass.setScissor({0, 0, 1, 1});
        pass.end();
        commands.generateMips(texture);
    });
    CHECK(sketch(texture, 1) == Sketch{"RG", "BW"});
}

}  // namespace tern::test
