#include "assets/files.hpp"
#include "assets/texels.hpp"

#include <algorithm>
#include <array>

namespace tern::assets {
namespace {

using Block = std::array<glm::vec4, 16>;

glm::vec4 widen565(unsigned color) {
    return glm::vec4(color >> 11, (color >> 5) & 63, color & 31, 1) / glm::vec4(31, 63, 31, 1);
}

/// Only BC1 has the mode with three colours and transparent black.
void decodeColors(const std::byte* source, bool mayCutOut, Block& block) {
    const auto first = loadUnaligned<std::uint16_t>(source);
    const auto second = loadUnaligned<std::uint16_t>(source + 2);
    const glm::vec4 a = widen565(first);
    const glm::vec4 b = widen565(second);
    const std::array palette = first > second || !mayCutOut
                                   ? std::array{a, b, (2.0F * a + b) / 3.0F, (a + 2.0F * b) / 3.0F}
                                   : std::array{a, b, (a + b) / 2.0F, glm::vec4(0)};
    const auto selectors = loadUnaligned<std::uint32_t>(source + 4);
    for (std::size_t i = 0; i < block.size(); ++i) {
        block[i] = palette[(selectors >> (2 * i)) & 3];
    }
}

void decodeChannel(const std::byte* source, bool isSigned, int channel, Block& block) {
    const auto code = [&](int index) {
        return isSigned ? static_cast<float>(static_cast<std::int8_t>(source[index])) / 127
                        : static_cast<float>(static_cast<std::uint8_t>(source[index])) / 255;
    };
    std::array<float, 8> palette{std::max(code(0), -1.0F), std::max(code(1), -1.0F)};
    palette[6] = isSigned ? -1 : 0;
    palette[7] = 1;
    const int steps = code(0) > code(1) ? 7 : 5;
    for (int step = 1; step < steps; ++step) {
        palette[step + 1] =
            palette[0] + (palette[1] - palette[0]) * static_cast<float>(step) / static_cast<float>(steps);
    }
    const std::uint64_t selectors = loadUnaligned<std::uint64_t>(source) >> 16;
    for (std::size_t i = 0; i < block.size(); ++i) {
        block[i][channel] = palette[(selectors >> (3 * i)) & 7];
    }
}

}  // namespace

void decodeBlock(Format format, const std::byte* block, glm::vec4* texels, std::size_t pitch) {
    Block decoded;
    decoded.fill({0, 0, 0, 1});
    switch (withoutSrgb(format)) {
    case Format::BC1Unorm:
        decodeColors(block, true, decoded);
        break;
    case Format::BC2Unorm:
        decodeColors(block + 8, false, decoded);
        for (std::size_t i = 0; i < decoded.size(); ++i) {
            decoded[i].w = static_cast<float>((loadUnaligned<std::uint64_t>(block) >> (4 * i)) & 15) / 15;
        }
        break;
    case Format::BC3Unorm:
        decodeColors(block + 8, false, decoded);
        decodeChannel(block, false, 3, decoded);
        break;
    default:
        for (int channel = 0; channel < formatInfo(format).channelCount; ++channel) {
            decodeChannel(block + 8 * channel, isSignedNormalized(format), channel, decoded);
        }
    }
    for (std::size_t y = 0; y < 4; ++y) {
        std::copy_n(&decoded[4 * y], 4, texels + y * pitch);
    }
}

}  // namespace tern::assets
