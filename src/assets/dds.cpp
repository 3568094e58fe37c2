#include "assets/image_formats.hpp"
#include "assets/texels.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace tern::assets {
namespace {

using enum Format;
using Masks = std::array<std::uint32_t, 4>;  // Red, green, blue, alpha.

struct Header {
    std::uint32_t signature, size, flags, height, width, pitch, depth, mipCount;
    std::array<std::uint32_t, 11> reserved;
    std::uint32_t formatSize, formatFlags, fourCc, bitCount;
    Masks masks;
    std::uint32_t caps, caps2, caps3, caps4, reserved2;
};
static_assert(sizeof(Header) == 128);

struct Dx10Header {
    std::uint32_t format, dimension, flags, arraySize, alphaMode;
};

constexpr std::uint32_t hasAlpha = 0x1;
constexpr std::uint32_t alphaOnly = 0x2;
constexpr std::uint32_t hasFourCc = 0x4;
constexpr std::uint32_t hasRgb = 0x40;
constexpr std::uint32_t hasLuminance = 0x20000;
constexpr std::uint32_t hasSignedChannels = 0x80000;
constexpr std::uint32_t isCube = 0x200;
constexpr std::uint32_t allCubeFaces = 0xfc00;
constexpr std::uint32_t isVolume = 0x200000;
constexpr std::uint32_t dx10IsCube = 0x4;
constexpr std::uint32_t dx10Volume = 4;
constexpr std::uint32_t dx10Premultiplied = 2;

/// Where no format matches the file's texels, `storedBytes` is their size, and they are widened to `format`.
struct Layout {
    Format format = None;
    std::uint32_t storedBytes = 0;
    Masks masks{};
};

struct Code {
    std::uint32_t code;
    Format format;
};

constexpr std::uint32_t fourCc(std::string_view text) {
    return std::uint32_t(text[0] | text[1] << 8 | text[2] << 16 | text[3] << 24);
}

// The numbers are Direct3D 9's formats.
constexpr auto fourCcFormats = std::to_array<Code>({
    {fourCc("DXT1"), BC1Unorm},
    {fourCc("DXT2"), BC2Unorm},
    {fourCc("DXT3"), BC2Unorm},
    {fourCc("DXT4"), BC3Unorm},
    {fourCc("DXT5"), BC3Unorm},
    {fourCc("ATI1"), BC4Unorm},
    {fourCc("BC4U"), BC4Unorm},
    {fourCc("BC4S"), BC4Snorm},
    {fourCc("ATI2"), BC5Unorm},
    {fourCc("BC5U"), BC5Unorm},
    {fourCc("BC5S"), BC5Snorm},
    {36, RGBA16Unorm},
    {110, RGBA16Snorm},
    {111, R16Float},
    {112, RG16Float},
    {113, RGBA16Float},
    {114, R32Float},
    {115, RG32Float},
    {116, RGBA32Float},
});

// Typeless formats are read as their unsigned normalised kind.
constexpr auto dxgiFormats = std::to_array<Code>({
    {2, RGBA32Float},  {3, RGBA32Uint},    {4, RGBA32Sint},  {10, RGBA16Float}, {11, RGBA16Unorm}, {12, RGBA16Uint},
    {13, RGBA16Snorm}, {14, RGBA16Sint},   {16, RG32Float},  {17, RG32Uint},    {18, RG32Sint},    {24, RGB10A2Unorm},
    {25, RGB10A2Uint}, {26, RG11B10Float}, {27, RGBA8Unorm}, {28, RGBA8Unorm},  {29, RGBA8Srgb},   {30, RGBA8Uint},
    {31, RGBA8Snorm},  {32, RGBA8Sint},    {34, RG16Float},  {35, RG16Unorm},   {36, RG16Uint},    {37, RG16Snorm},
    {38, RG16Sint},    {41, R32Float},     {42, R32Uint},    {43, R32Sint},     {49, RG8Unorm},    {50, RG8Uint},
    {51, RG8Snorm},    {52, RG8Sint},      {54, R16Float},   {56, R16Unorm},    {57, R16Uint},     {58, R16Snorm},
    {59, R16Sint},     {61, R8Unorm},      {62, R8Uint},     {63, R8Snorm},     {64, R8Sint},      {70, BC1Unorm},
    {71, BC1Unorm},    {72, BC1Srgb},      {73, BC2Unorm},   {74, BC2Unorm},    {75, BC2Srgb},     {76, BC3Unorm},
    {77, BC3Unorm},    {78, BC3Srgb},      {79, BC4Unorm},   {80, BC4Unorm},    {81, BC4Snorm},    {82, BC5Unorm},
    {83, BC5Unorm},    {84, BC5Snorm},     {87, BGRA8Unorm}, {90, BGRA8Unorm},  {91, BGRA8Srgb},   {94, BC6HUfloat},
    {95, BC6HUfloat},  {96, BC6HSfloat},   {97, BC7Unorm},   {98, BC7Unorm},    {99, BC7Srgb},
});

Format findFormat(std::span<const Code> codes, std::uint32_t code) {
    const auto found = std::ranges::find(codes, code, &Code::code);
    return found == codes.end() ? None : found->format;
}

Result<Layout> dxgiLayout(std::uint32_t code) {
    switch (code) {
    case 6:
        return Layout{RGBA32Float, 12};
    case 65:
        return Layout{RGBA8Unorm, 1, {0, 0, 0, 0xff}};
    case 85:
        return Layout{RGBA8Unorm, 2, {0xf800, 0x7e0, 0x1f, 0}};
    case 86:
        return Layout{RGBA8Unorm, 2, {0x7c00, 0x3e0, 0x1f, 0x8000}};
    case 88:
    case 93:
        return Layout{code == 93 ? RGBA8Srgb : RGBA8Unorm, 4, {0xff0000, 0xff00, 0xff, 0}};
    case 115:
        return Layout{RGBA8Unorm, 2, {0xf00, 0xf0, 0xf, 0xf000}};
    default:
        if (const Format format = findFormat(dxgiFormats, code); format != None) {
            return Layout{format};
        }
        return unsupported("the DDS file has DXGI format ", code, ", which Tern lacks");
    }
}

Result<Layout> fourCcLayout(std::uint32_t code) {
    if (const Format format = findFormat(fourCcFormats, code); format != None) {
        return Layout{format};
    }
    const auto letters = std::bit_cast<std::array<char, 4>>(code);
    const bool printable = std::ranges::all_of(letters, [](char letter) { return letter >= ' ' && letter <= '~'; });
    return unsupported("the DDS file has format ", printable ? std::string(letters.data(), 4) : std::to_string(code),
                       ", which Tern lacks");
}

Result<Layout> maskedLayout(const Header& header, ImageContent content) {
    const std::uint32_t flags = header.formatFlags;
    const std::uint32_t bits = header.bitCount;
    Masks masks = header.masks;
    if ((flags & hasSignedChannels) != 0) {
        if (bits == 16 && masks == Masks{0xff, 0xff00, 0, 0}) {
            return Layout{RG8Snorm};
        }
        if (bits == 32 && (masks[0] == 0xff || masks[0] == 0xffff)) {
            return Layout{masks[0] == 0xff ? RGBA8Snorm : RG16Snorm};
        }
    }
    if ((flags & (hasRgb | hasLuminance | alphaOnly)) == 0 || bits == 0 || bits > 32 || bits % 8 != 0) {
        return unsupported("the DDS file has ", bits, "-bit texels of a kind that Tern lacks (flags ", flags, ")");
    }
    if ((flags & (hasAlpha | alphaOnly)) == 0) {
        masks[3] = 0;
    }
    // D3DX wrote the 10-bit formats with their red and blue masks exchanged, and readers have followed it since.
    if (masks[1] == 0xffc00) {
        std::swap(masks[0], masks[2]);
    }
    // The old header has no RG8, so writers store it as luminance and alpha.
    if (content != ImageContent::Color && bits == 16 && masks == Masks{0xff, 0, 0, 0xff00}) {
        return Layout{RG8Unorm};
    }

    struct Match {
        std::uint32_t bits;
        Masks masks;
        Format format;
    };
    constexpr auto matches = std::to_array<Match>({
        {8, {0xff, 0, 0, 0}, R8Unorm},
        {16, {0xffff, 0, 0, 0}, R16Unorm},
        {16, {0xff, 0xff00, 0, 0}, RG8Unorm},
        {32, {0xffff, 0xffff0000, 0, 0}, RG16Unorm},
        {32, {0xff, 0xff00, 0xff0000, 0xff000000}, RGBA8Unorm},
        {32, {0xff0000, 0xff00, 0xff, 0xff000000}, BGRA8Unorm},
        {32, {0x3ff, 0xffc00, 0x3ff00000, 0xc0000000}, RGB10A2Unorm},
    });
    for (const Match& match : matches) {
        if (match.bits == bits && match.masks == masks) {
            return Layout{match.format};
        }
    }
    if ((flags & hasLuminance) != 0) {
        masks[1] = masks[2] = masks[0];
    }
    const bool wide = std::ranges::any_of(masks, [](std::uint32_t mask) { return std::popcount(mask) > 8; });
    return Layout{wide ? RGBA16Unorm : RGBA8Unorm, bits / 8, masks};
}

void widen(const Layout& layout, const std::byte* source, std::span<std::byte> destination) {
    const std::size_t texelBytes = formatInfo(layout.format).blockBytes;
    const std::size_t channelBytes = texelBytes / 4;
    for (std::size_t at = 0; at < destination.size(); at += texelBytes, source += layout.storedBytes) {
        if (layout.format == RGBA32Float) {
            constexpr float opaque = 1;
            std::memcpy(&destination[at], source, 12);
            std::memcpy(&destination[at + 12], &opaque, 4);
            continue;
        }
        std::uint32_t word = 0;
        std::memcpy(&word, source, layout.storedBytes);
        const std::uint64_t highest = channelBytes == 1 ? 0xff : 0xffff;
        for (std::size_t channel = 0; channel < 4; ++channel) {
            const std::uint64_t mask = layout.masks[channel];
            const std::uint64_t absent = channel == 3 ? highest : 0;
            const std::uint64_t value = mask == 0 ? absent : ((word & mask) * highest + mask / 2) / mask;
            std::memcpy(&destination[at + channel * channelBytes], &value, channelBytes);
        }
    }
}

/// An image with everything but its format and data.
Result<Image> readShape(const Header& header, const std::optional<Dx10Header>& dx10) {
    const bool volume = dx10 ? dx10->dimension == dx10Volume : (header.caps2 & isVolume) != 0;
    const bool cube = dx10 ? (dx10->flags & dx10IsCube) != 0 : (header.caps2 & isCube) != 0;
    const std::uint64_t elements = dx10 ? std::max(dx10->arraySize, 1U) : 1;
    if (volume && (cube || elements > 1)) {
        return invalidData("the DDS header describes a volume that is also a cube or an array");
    }
    if (cube && !dx10 && (header.caps2 & allCubeFaces) != allCubeFaces) {
        return unsupported("the DDS cube map has fewer than six faces");
    }
    if (cube && header.width != header.height) {
        return invalidData("the DDS cube map's faces are ", header.width, "x", header.height, ", not square");
    }
    Image image{.width = header.width, .height = header.height, .depth = volume ? header.depth : 1};
    TERN_TRY(checkImageSize(image.width, image.height, image.depth * elements * (cube ? 6 : 1)));
    image.layerCount = static_cast<std::uint32_t>(elements * (cube ? 6 : 1));
    image.mipCount = std::max(header.mipCount, 1U);
    if (const std::uint32_t most = fullMipCount(image.width, image.height, image.depth); image.mipCount > most) {
        return invalidData("the DDS header claims ", image.mipCount, " mips, but its size allows ", most);
    }
    if (volume) {
        image.type = TextureType::Texture3D;
    } else if (cube) {
        image.type = elements > 1 ? TextureType::TextureCubeArray : TextureType::TextureCube;
    } else if (elements > 1) {
        image.type = TextureType::Texture2DArray;
    }
    image.premultipliedAlpha = dx10 ? (dx10->alphaMode & 7) == dx10Premultiplied
                                    : header.fourCc == fourCc("DXT2") || header.fourCc == fourCc("DXT4");
    return image;
}

}  // namespace

Result<Image> decodeDds(ByteSpan file, ImageContent content) {
    if (file.size() < sizeof(Header)) {
        return invalidData("the DDS file is cut short in its header");
    }
    const auto header = loadUnaligned<Header>(file.data());
    file = file.subspan(sizeof(Header));
    if (header.size != 124) {
        return invalidData("the DDS header gives its size as ", header.size, ", not 124");
    }
    const bool named = (header.formatFlags & hasFourCc) != 0;
    std::optional<Dx10Header> dx10;
    if (named && header.fourCc == fourCc("DX10")) {
        if (file.size() < sizeof(Dx10Header)) {
            return invalidData("the DDS file is cut short in its header");
        }
        dx10 = loadUnaligned<Dx10Header>(file.data());
        file = file.subspan(sizeof(Dx10Header));
    }
    const auto layout =
        dx10 ? dxgiLayout(dx10->format) : (named ? fourCcLayout(header.fourCc) : maskedLayout(header, content));
    TERN_TRY(layout);
    Result<Image> image = readShape(header, dx10);
    TERN_TRY(image);
    image->format = layout->format;

    const auto storedSize = [&](std::uint64_t bytes) {
        return layout->storedBytes == 0 ? bytes : bytes / formatInfo(layout->format).blockBytes * layout->storedBytes;
    };
    if (const std::uint64_t claimed = storedSize(totalBytes(*image)); claimed > file.size()) {
        return invalidData("the DDS header claims ", claimed, " bytes of texels, but the file holds ", file.size(),
                           "; it is cut short or damaged");
    }
    image->data.resize(totalBytes(*image));

    // The file keeps each layer's mips together, and Tern each mip's layers.
    const std::byte* source = file.data();
    for (std::uint32_t layer = 0; layer < image->layerCount; ++layer) {
        for (std::uint32_t mip = 0; mip < image->mipCount; ++mip) {
            const std::span<std::byte> destination = image->bytes(mip, layer);
            if (layout->storedBytes == 0) {
                std::memcpy(destination.data(), source, destination.size());
            } else {
                widen(*layout, source, destination);
            }
            source += storedSize(destination.size());
        }
    }
    return image;
}

}  // namespace tern::assets
