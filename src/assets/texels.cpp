#include "assets/texels.hpp"

#include "assets/files.hpp"

#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace tern::assets {
namespace {

constexpr std::array<std::pair<Format, Format>, 6> srgbTwins{{
    {Format::RGBA8Unorm, Format::RGBA8Srgb},
    {Format::BGRA8Unorm, Format::BGRA8Srgb},
    {Format::BC1Unorm, Format::BC1Srgb},
    {Format::BC2Unorm, Format::BC2Srgb},
    {Format::BC3Unorm, Format::BC3Srgb},
    {Format::BC7Unorm, Format::BC7Srgb},
}};

/// The linear value of each sRGB code, moved on by `offset` codes.
std::array<float, 256> srgbTable(float offset) {
    std::array<float, 256> table{};
    for (std::size_t code = 0; code < table.size(); ++code) {
        table[code] = srgbToLinear((static_cast<float>(code) + offset) / 255);
    }
    return table;
}

std::byte encodeSrgb(float linear) {
    static const std::array<float, 256> upperBounds = srgbTable(0.5F);
    std::size_t code = 0;
    for (std::size_t step = 128; step > 0; step /= 2) {
        code += linear >= upperBounds[code + step - 1] ? step : 0;
    }
    return static_cast<std::byte>(code);
}

/// NaN becomes 0, as on a GPU.
double roundInto(double value, double lowest, double highest) {
    return std::isnan(value) ? 0 : std::clamp(value + (value < 0 ? -0.5 : 0.5), lowest, highest);
}

template <class T, bool Normalized>
struct IntegerChannel {
    using Stored = T;
    static constexpr double highest = std::numeric_limits<T>::max();
    static constexpr double lowest = Normalized && std::is_signed_v<T> ? -highest : std::numeric_limits<T>::min();

    static float decode(T value) {
        return Normalized ? std::max(static_cast<float>(value) / static_cast<float>(highest), -1.0F)
                          : static_cast<float>(value);
    }
    static T encode(float value) {
        return static_cast<T>(roundInto(value * (Normalized ? highest : 1), lowest, highest));
    }
};

struct HalfChannel {
    using Stored = std::uint16_t;
    static float decode(Stored value) { return glm::unpackHalf1x16(value); }
    static Stored encode(float value) { return glm::packHalf1x16(std::clamp(value, -65504.0F, 65504.0F)); }
};

struct FloatChannel {
    using Stored = float;
    static float decode(float value) { return value; }
    static float encode(float value) { return value; }
};

template <class Unsigned, class Visitor>
void visitInteger(Format format, const Visitor& visit) {
    using Signed = std::make_signed_t<Unsigned>;
    const ScalarType type = formatInfo(format).scalarType;
    if (type == ScalarType::Uint) {
        visit(IntegerChannel<Unsigned, false>());
    } else if (type == ScalarType::Int) {
        visit(IntegerChannel<Signed, false>());
    } else if (isSignedNormalized(format)) {
        visit(IntegerChannel<Signed, true>());
    } else {
        visit(IntegerChannel<Unsigned, true>());
    }
}

/// Calls `visit` with the channel type of a format whose channels are all alike.
template <class Visitor>
void visitChannel(Format format, const Visitor& visit) {
    const FormatInfo& info = formatInfo(format);
    const int bytes = info.blockBytes / info.channelCount;
    if (isFloatingPoint(format)) {
        bytes == 2 ? visit(HalfChannel()) : visit(FloatChannel());
    } else if (bytes == 1) {
        visitInteger<std::uint8_t>(format, visit);
    } else if (bytes == 2) {
        visitInteger<std::uint16_t>(format, visit);
    } else {
        visitInteger<std::uint32_t>(format, visit);
    }
}

bool isPacked(Format format) {
    return format == Format::RGB10A2Unorm || format == Format::RGB10A2Uint || format == Format::RG11B10Float;
}

// The 11- and 10-bit floats are halves without the sign and the lowest bits.
glm::vec4 unpack(Format format, std::uint32_t word) {
    if (format == Format::RG11B10Float) {
        const auto widen = [](std::uint32_t bits) { return HalfChannel::decode(static_cast<std::uint16_t>(bits)); };
        return {widen((word & 0x7ff) << 4), widen(((word >> 11) & 0x7ff) << 4), widen((word >> 22) << 5), 1};
    }
    const glm::vec4 codes(word & 0x3ff, (word >> 10) & 0x3ff, (word >> 20) & 0x3ff, word >> 30);
    return format == Format::RGB10A2Uint ? codes : codes / glm::vec4(1023, 1023, 1023, 3);
}

std::uint32_t pack(Format format, const glm::vec4& texel) {
    if (format == Format::RG11B10Float) {
        const auto narrow = [](float value, int dropped) {
            const std::uint32_t half = HalfChannel::encode(value > 0 ? value : 0);
            return std::min(half + (1U << (dropped - 1)), 0x7bffU) >> dropped;
        };
        return narrow(texel.x, 4) | narrow(texel.y, 4) << 11 | narrow(texel.z, 5) << 22;
    }
    const auto code = [&](float value, double highest) {
        return static_cast<std::uint32_t>(roundInto(value * (format == Format::RGB10A2Uint ? 1 : highest), 0, highest));
    };
    return code(texel.x, 1023) | code(texel.y, 1023) << 10 | code(texel.z, 1023) << 20 | code(texel.w, 3) << 30;
}

void decodeTexels(Format format, const std::byte* source, std::span<glm::vec4> texels) {
    if (isPacked(format)) {
        for (std::size_t i = 0; i < texels.size(); ++i) {
            texels[i] = unpack(format, loadUnaligned<std::uint32_t>(source + 4 * i));
        }
        return;
    }
    const int channels = formatInfo(format).channelCount;
    const bool blueFirst = withoutSrgb(format) == Format::BGRA8Unorm;
    visitChannel(format, [&]<class Channel>(Channel) {
        using Stored = typename Channel::Stored;
        for (glm::vec4& texel : texels) {
            texel = {0, 0, 0, 1};
            for (int channel = 0; channel < channels; ++channel, source += sizeof(Stored)) {
                texel[channel] = Channel::decode(loadUnaligned<Stored>(source));
            }
            if (blueFirst) {
                std::swap(texel.x, texel.z);
            }
        }
    });
}

}  // namespace

float srgbToLinear(float encoded) {
    return static_cast<float>(encoded <= 0.04045F ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4));
}

Format withSrgb(Format format) {
    const auto twins = std::ranges::find(srgbTwins, format, &std::pair<Format, Format>::first);
    return twins == srgbTwins.end() ? format : twins->second;
}

Format withoutSrgb(Format format) {
    const auto twins = std::ranges::find(srgbTwins, format, &std::pair<Format, Format>::second);
    return twins == srgbTwins.end() ? format : twins->first;
}

Format uncompressed(Format format) {
    const FormatInfo& info = formatInfo(format);
    if (info.blockExtent == 1 || !canDecode(format)) {
        return format;
    }
    if (info.channelCount == 4) {
        return info.srgb ? Format::RGBA8Srgb : Format::RGBA8Unorm;
    }
    if (isSignedNormalized(format)) {
        return info.channelCount == 2 ? Format::RG8Snorm : Format::R8Snorm;
    }
    return info.channelCount == 2 ? Format::RG8Unorm : Format::R8Unorm;
}

bool isSignedNormalized(Format format) {
    return formatInfo(format).name.ends_with("Snorm");
}

bool isFloatingPoint(Format format) {
    return formatInfo(format).name.ends_with("loat");
}

bool canEncode(Format format) {
    const FormatInfo& info = formatInfo(format);
    return info.channelCount > 0 && info.blockExtent == 1 && !info.depth;
}

bool canDecode(Format format) {
    return canEncode(format) || (format >= Format::BC1Unorm && format <= Format::BC5Snorm);
}

RowReader::RowReader(const Image& image, Format readAs, std::uint32_t mip, std::uint32_t layer)
    : format_(readAs), width_(mipSize(image.width, mip)), height_(mipSize(image.height, mip)),
      bytes_(image.bytes(mip, layer).data()) {
    const std::size_t block = formatInfo(format_).blockExtent;
    texels_.resize((width_ + block - 1) / block * block * block);
}

std::span<const glm::vec4> RowReader::row(std::size_t index) {
    const FormatInfo& info = formatInfo(format_);
    const std::size_t y = index % height_;
    const std::size_t pitch = texels_.size() / info.blockExtent;
    const std::byte* source = bytes_ + index / height_ * imageBytes(format_, width_, height_) +
                              y / info.blockExtent * imageBytes(format_, width_, 1);
    if (source != decoded_) {
        decoded_ = source;
        if (info.blockExtent == 1) {
            decodeTexels(format_, source, texels_);
        } else {
            for (std::size_t x = 0; x < pitch; x += 4, source += info.blockBytes) {
                decodeBlock(format_, source, &texels_[x], pitch);
            }
        }
        if (info.srgb) {
            static const std::array<float, 256> linear = srgbTable(0);
            for (glm::vec4& texel : texels_) {
                for (int channel = 0; channel < 3; ++channel) {
                    texel[channel] = linear[IntegerChannel<std::uint8_t, true>::encode(texel[channel])];
                }
            }
        }
    }
    return std::span(texels_).subspan(y % info.blockExtent * pitch, width_);
}

void encodeTexels(Format format, std::span<const glm::vec4> texels, std::byte* destination) {
    if (isPacked(format)) {
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const std::uint32_t word = pack(format, texels[i]);
            std::memcpy(destination + 4 * i, &word, 4);
        }
        return;
    }
    const int channels = formatInfo(format).channelCount;
    const int srgbChannels = formatInfo(format).srgb ? 3 : 0;
    const bool blueFirst = withoutSrgb(format) == Format::BGRA8Unorm;
    visitChannel(format, [&]<class Channel>(Channel) {
        for (glm::vec4 texel : texels) {
            if (blueFirst) {
                std::swap(texel.x, texel.z);
            }
            for (int channel = 0; channel < srgbChannels; ++channel) {
                *destination++ = encodeSrgb(texel[channel]);
            }
            for (int channel = srgbChannels; channel < channels; ++channel) {
                const auto stored = Channel::encode(texel[channel]);
                std::memcpy(destination, &stored, sizeof(stored));
                destination += sizeof(stored);
            }
        }
    });
}

}  // namespace tern::assets
