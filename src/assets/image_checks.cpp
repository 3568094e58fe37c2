#include "assets/image_formats.hpp"
#include "assets/texels.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

namespace tern::assets {
namespace {

using namespace std::string_view_literals;

/// Reads zeros past the end.
class FileView {
public:
    explicit FileView(ByteSpan bytes) : bytes_(bytes) {}

    [[nodiscard]] std::uint64_t size() const { return bytes_.size(); }
    [[nodiscard]] std::string_view text() const { return asText(bytes_); }
    [[nodiscard]] std::uint32_t byte(std::uint64_t at) const { return at < size() ? std::uint32_t(bytes_[at]) : 0; }
    [[nodiscard]] std::uint32_t big16(std::uint64_t at) const { return byte(at) << 8 | byte(at + 1); }
    [[nodiscard]] std::uint32_t big32(std::uint64_t at) const { return big16(at) << 16 | big16(at + 2); }
    [[nodiscard]] std::uint32_t little16(std::uint64_t at) const { return byte(at) | byte(at + 1) << 8; }
    [[nodiscard]] std::uint32_t little32(std::uint64_t at) const { return little16(at) | little16(at + 2) << 16; }

private:
    ByteSpan bytes_;
};

Error cutShort(std::string_view kind) {
    return invalidData("the ", kind, " file is cut short");
}

Error claimsTooMuch(std::string_view kind, std::uint64_t width, std::uint64_t height, const FileView& file) {
    return invalidData("the ", kind, " header claims ", width, "x", height, " pixels, more than the file's ",
                       file.size(), " bytes hold; it is cut short or damaged");
}

std::uint32_t crc32(std::string_view bytes) {
    static constexpr auto table = [] {
        std::array<std::uint32_t, 256> remainders{};
        for (std::uint32_t i = 0; i < 256; ++i) {
            remainders[i] = i;
            for (int bit = 0; bit < 8; ++bit) {
                remainders[i] = (remainders[i] >> 1) ^ ((remainders[i] & 1) * 0xedb88320);
            }
        }
        return remainders;
    }();
    std::uint32_t crc = ~0U;
    for (const char letter : bytes) {
        crc = table[(crc ^ static_cast<unsigned char>(letter)) & 0xff] ^ (crc >> 8);
    }
    return ~crc;
}

Result<> checkPng(const FileView& file) {
    std::uint64_t compressedBytes = 0;
    std::uint64_t header = 0;
    for (std::uint64_t at = 8;;) {
        const std::uint64_t length = file.big32(at);
        if (at + 12 + length > file.size()) {
            return cutShort("PNG");
        }
        const std::string_view chunk = file.text().substr(at + 4, length + 4);
        const bool critical = (file.byte(at + 4) & 0x20) == 0;
        if (critical && crc32(chunk) != file.big32(at + 8 + length)) {
            return invalidData("the PNG file is damaged: the chunk at byte ", at, " fails its checksum");
        }
        if (chunk.starts_with("IEND")) {
            break;
        }
        header = chunk.starts_with("IHDR") ? at + 8 : header;
        compressedBytes += chunk.starts_with("IDAT") ? length : 0;
        at += 12 + length;
    }
    if (header == 0) {
        return invalidData("the PNG file has no header chunk");
    }
    const std::uint64_t width = file.big32(header);
    const std::uint64_t height = file.big32(header + 4);
    TERN_TRY(checkImageSize(width, height));
    constexpr std::array channelsByColorType{1, 1, 3, 1, 2, 1, 4, 1};
    constexpr std::uint64_t bestDeflateRatio = 1032;
    const std::uint64_t bits = width * height * file.byte(header + 8) * channelsByColorType[file.byte(header + 9) & 7];
    if (bits / 8 > compressedBytes * bestDeflateRatio) {
        return claimsTooMuch("PNG", width, height, file);
    }
    return {};
}

/// stb_image 2.27 writes past its tables when one has more than 256 codes.
Result<> checkHuffmanTables(const FileView& file, std::uint64_t at, std::uint64_t end) {
    while (at < end) {
        std::uint32_t codes = 0;
        for (std::uint64_t length = 1; length <= 16; ++length) {
            codes += file.byte(at + length);
        }
        if (codes > 256) {
            return invalidData("the JPEG file is damaged: the Huffman table at byte ", at, " has ", codes, " codes");
        }
        at += 17 + codes;
    }
    return {};
}

Result<> checkJpeg(const FileView& file) {
    for (std::uint64_t at = 2; at + 1 < file.size();) {
        const std::uint32_t marker = file.byte(at + 1);
        const bool hasNoLength = marker <= 1 || marker == 0xff || (marker >= 0xd0 && marker <= 0xd8);
        if (file.byte(at) != 0xff || hasNoLength) {
            ++at;
            continue;
        }
        if (marker == 0xd9) {
            return {};
        }
        if (marker >= 0xc0 && marker <= 0xc2 && at + 9 <= file.size()) {
            const std::uint64_t height = file.big16(at + 5);
            const std::uint64_t width = file.big16(at + 7);
            TERN_TRY(checkImageSize(width, height));
            // Each 8x8 block takes a bit at the least.
            if (width * height / 64 / 8 > file.size()) {
                return claimsTooMuch("JPEG", width, height, file);
            }
        }
        if (marker == 0xc4) {
            TERN_TRY(checkHuffmanTables(file, at + 4, at + 2 + file.big16(at + 2)));
        }
        at += 2 + file.big16(at + 2);
    }
    return cutShort("JPEG");
}

Result<> checkBmp(const FileView& file) {
    if (file.size() < 26) {
        return cutShort("BMP");
    }
    const bool os2 = file.little32(14) == 12;
    const std::uint64_t width = os2 ? file.little16(18) : file.little32(18);
    const std::uint64_t height =
        os2 ? file.little16(20) : std::abs(std::int64_t{static_cast<std::int32_t>(file.little32(22))});
    const std::uint64_t rowBits = width * file.little16(os2 ? 24 : 28);
    if (const std::uint32_t compression = os2 ? 0 : file.little32(30); compression != 0 && compression != 3) {
        return unsupported("the BMP file is compressed; save it uncompressed, or as PNG");
    }
    TERN_TRY(checkImageSize(width, height));
    if (file.little32(10) + (rowBits + 31) / 32 * 4 * (height - 1) + (rowBits + 7) / 8 > file.size()) {
        return claimsTooMuch("BMP", width, height, file);
    }
    return {};
}

Result<> checkHdr(const FileView& file) {
    const std::string_view text = file.text();
    const std::size_t headerEnd = text.find("\n\n");
    const std::size_t sizeEnd = headerEnd == std::string_view::npos ? headerEnd : text.find('\n', headerEnd + 2);
    if (sizeEnd == std::string_view::npos) {
        return cutShort("HDR");
    }
    const std::string_view line = text.substr(headerEnd + 2, sizeEnd - headerEnd - 2);
    const auto numberAfter = [&](std::string_view label) {
        std::uint64_t number = 0;
        const std::size_t start = std::min(line.find_first_not_of(' ', line.find(label) + label.size()), line.size());
        std::from_chars(line.data() + start, line.data() + line.size(), number);
        return number;
    };
    if (!line.starts_with("-Y ") || line.find("+X ") == std::string_view::npos) {
        return unsupported("the HDR file is not in the usual -Y +X order");
    }
    const std::uint64_t width = numberAfter("+X ");
    const std::uint64_t height = numberAfter("-Y ");
    TERN_TRY(checkImageSize(width, height));

    std::uint64_t at = sizeEnd + 1;
    const auto startsPackedRow = [&] { return file.big16(at) == 0x0202 && file.big16(at + 2) == width; };
    if (width < 8 || width > 0x7fff || !startsPackedRow()) {
        return at + width * height * 4 <= file.size() ? Result<>() : claimsTooMuch("HDR", width, height, file);
    }
    for (std::uint64_t y = 0; y < height; ++y) {
        if (!startsPackedRow()) {
            return claimsTooMuch("HDR", width, height, file);
        }
        at += 4;
        for (std::uint64_t values = 0; values < width * 4;) {
            const std::uint32_t code = file.byte(at);
            values += code > 128 ? code - 128 : code;
            at += code > 128 ? 2 : 1 + code;
            if (code == 0 || at > file.size()) {
                return claimsTooMuch("HDR", width, height, file);
            }
        }
    }
    return {};
}

/// TGA has no signature, so its header's fields stand in for one.
bool looksLikeTga(const FileView& file) {
    const std::uint32_t kind = file.byte(2) & ~8U;
    const std::uint32_t bits = file.byte(16);
    return file.size() >= 18 && file.byte(1) <= 1 && kind >= 1 && kind <= 3 &&
           (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32);
}

Result<> checkTga(const FileView& file) {
    const std::uint64_t width = file.little16(12);
    const std::uint64_t height = file.little16(14);
    TERN_TRY(checkImageSize(width, height));
    const std::uint64_t pixelBytes = (file.byte(16) + 7) / 8;
    std::uint64_t at = 18 + file.byte(0) + file.byte(1) * file.little16(5) * ((file.byte(7) + 7) / 8);
    if ((file.byte(2) & 8) == 0) {
        at += width * height * pixelBytes;
    } else {
        for (std::uint64_t pixels = 0; pixels < width * height && at <= file.size();) {
            const std::uint32_t count = (file.byte(at) & 127) + 1;
            pixels += count;
            at += 1 + (file.byte(at) > 127 ? 1 : count) * pixelBytes;
        }
    }
    return at <= file.size() ? Result<>() : claimsTooMuch("TGA", width, height, file);
}

Error unknownKind(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> others{{
        {"GIF8", "GIF"},
        {"RIFF", "WebP"},
        {"II*\0"sv, "TIFF"},
        {"MM\0*"sv, "TIFF"},
        {"8BPS", "Photoshop"},
        {"\xabKTX", "KTX"},
        {"v/1\x01", "OpenEXR"},
        {"version https://git-lfs", "a Git LFS pointer"},
    }};
    constexpr std::string_view known = "PNG, JPEG, TGA, BMP, HDR or DDS";
    for (const auto& [signature, kind] : others) {
        if (text.starts_with(signature)) {
            return unsupported("the file is ", kind, ", not ", known);
        }
    }
    return text.empty() ? invalidData("the file is empty") : invalidData("the file is not ", known);
}

}  // namespace

Result<> checkImageFile(ByteSpan file) {
    const FileView view(file);
    const std::string_view text = view.text();
    if (text.starts_with("\x89PNG")) {
        return checkPng(view);
    }
    if (text.starts_with("\xff\xd8")) {
        return checkJpeg(view);
    }
    if (text.starts_with("BM")) {
        return checkBmp(view);
    }
    if (text.starts_with("#?")) {
        return checkHdr(view);
    }
    return looksLikeTga(view) ? checkTga(view) : unknownKind(text);
}

}  // namespace tern::assets
