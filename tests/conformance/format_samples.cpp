#include "conformance/format_samples.hpp"

namespace tern::test {
namespace {

// Adds formats of one channel type, each of which takes as many of the four channels as it has.
template <class Channel>
void add(std::vector<FormatSample>& samples, std::initializer_list<Format> formats,
         const std::array<Channel, 4>& stored, const Float4& value) {
    for (const Format format : formats) {
        const std::size_t channels = formatInfo(format).channelCount;
        FormatSample sample{format, Octets(channels * sizeof(Channel))};
        std::memcpy(sample.bytes.data(), stored.data(), sample.bytes.size());
        std::copy_n(value.begin(), channels, sample.value.begin());
        samples.push_back(sample);
    }
}

Octets packed(std::uint32_t word) {
    Octets bytes(sizeof word);
    std::memcpy(bytes.data(), &word, sizeof word);
    return bytes;
}

}  // namespace

const char* FormatSample::pick(const char* floats, const char* uints, const char* ints) const {
    const ScalarType type = formatInfo(format).scalarType;
    return type == ScalarType::Float ? floats : type == ScalarType::Uint ? uints : ints;
}

Within FormatSample::expected() const {
    // Direct3D lets sRGB decoding be off by half of an encoded step.
    return {{value.begin(), value.end()}, formatInfo(format).srgb ? 2e-3 : 5e-6};
}

std::vector<FormatSample> formatSamples() {
    using enum Format;
    std::vector<FormatSample> all;
    add<std::uint8_t>(all, {R8Unorm, RG8Unorm, RGBA8Unorm}, {51, 102, 255, 204}, {0.2F, 0.4F, 1, 0.8F});
    add<std::int8_t>(all, {R8Snorm, RG8Snorm, RGBA8Snorm}, {-64, 127, -127, 32}, {-64 / 127.0F, 1, -1, 32 / 127.0F});
    add<std::uint8_t>(all, {R8Uint, RG8Uint, RGBA8Uint}, {200, 1, 255, 7}, {200, 1, 255, 7});
    add<std::int8_t>(all, {R8Sint, RG8Sint, RGBA8Sint}, {-100, 127, -128, 7}, {-100, 127, -128, 7});
    add<std::uint16_t>(all, {R16Unorm, RG16Unorm, RGBA16Unorm}, {13107, 1000, 65535, 52428},
                       {0.2F, 1000 / 65535.0F, 1, 0.8F});
    add<std::int16_t>(all, {R16Snorm, RG16Snorm, RGBA16Snorm}, {-1000, 32767, -32767, 8192},
                      {-1000 / 32767.0F, 1, -1, 8192 / 32767.0F});
    add<std::uint16_t>(all, {R16Uint, RG16Uint, RGBA16Uint}, {50000, 1, 65535, 7}, {50000, 1, 65535, 7});
    add<std::int16_t>(all, {R16Sint, RG16Sint, RGBA16Sint}, {-20000, 32767, -32768, 7}, {-20000, 32767, -32768, 7});
    add<std::uint16_t>(all, {R16Float, RG16Float, RGBA16Float}, {0xc100, 0x3400, 0x6400, 0x3e00},
                       {-2.5F, 0.25F, 1024, 1.5F});
    add<std::uint32_t>(all, {R32Uint, RG32Uint, RGB32Uint, RGBA32Uint}, {3'000'000'000, 1, 70000, 7},
                       {3e9F, 1, 70000, 7});
    add<std::int32_t>(all, {R32Sint, RG32Sint, RGB32Sint, RGBA32Sint}, {-2'000'000'000, 1, 70000, -7},
                      {-2e9F, 1, 70000, -7});
    add<float>(all, {R32Float, RG32Float, RGB32Float, RGBA32Float}, {-2.5F, 0.1F, 1e10F, 3}, {-2.5F, 0.1F, 1e10F, 3});
    all.push_back({RGBA8Srgb, {188, 89, 255, 51}, {0.50289F, 0.09990F, 1, 0.2F}});
    all.push_back({BGRA8Unorm, {255, 102, 51, 204}, {0.2F, 0.4F, 1, 0.8F}});
    all.push_back({BGRA8Srgb, {255, 89, 188, 51}, {0.50289F, 0.09990F, 1, 0.2F}});

    const Octets tenBit = packed(341U | 1023U << 10 | 100U << 20 | 2U << 30);
    all.push_back({RGB10A2Unorm, tenBit, {1 / 3.0F, 1, 100 / 1023.0F, 2 / 3.0F}});
    all.push_back({RGB10A2Uint, tenBit, {341, 1023, 100, 2}});

    // Five bits of exponent, biased by 15, above six, six and five of mantissa.
    all.push_back({RG11B10Float, packed((15U << 6 | 32U) | (13U << 6) << 11 | (18U << 5) << 22), {1.5F, 0.25F, 8, 1}});
    return all;
}

}  // namespace tern::test
