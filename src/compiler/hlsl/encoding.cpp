#include "compiler/hlsl/encoding.hpp"

#include <bit>
#include <cstdint>

namespace tern::compiler {
namespace {

void appendUtf8(std::string& text, std::uint32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
    for (int i = trailing - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
    }
}

std::string utf16ToUtf8(std::string_view bytes, bool bigEndian) {
    const auto unit = [&](std::size_t at) {
        const std::uint32_t first = static_cast<unsigned char>(bytes[at]);
        const std::uint32_t second = static_cast<unsigned char>(bytes[at + 1]);
        return bigEndian ? first << 8 | second : second << 8 | first;
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        std::uint32_t code = unit(at);
        if ((code & 0xfc00) == 0xd800 && at + 3 < bytes.size() && (unit(at + 2) & 0xfc00) == 0xdc00) {
            at += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
        }
        appendUtf8(text, code);
    }
    return text;
}

std::string toBytesOfAscii(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
        return utf16ToUtf8(bytes.substr(2), bytes[0] == '\xfe');
    }
    // A source starts with an ASCII letter, so a zero byte there gives away UTF-16 that has no mark.
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
        return utf16ToUtf8(bytes, bytes[0] == '\0');
    }
    return std::string(bytes.substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0));
}

}  // namespace

bool isUtf8(std::string_view text) {
    int expected = 0;
    for (const char letter : text) {
        const int ones = std::countl_one(static_cast<unsigned char>(letter));
        if ((expected > 0) != (ones == 1) || ones > 4) {
            return false;
        }
        expected = ones > 1 ? ones - 1 : expected - ones;
    }
    return expected == 0;
}

std::string latin1ToUtf8(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        appendUtf8(result, static_cast<unsigned char>(letter));
    }
    return result;
}

std::string decodeSource(std::string_view bytes) {
    const std::string text = toBytesOfAscii(bytes);
    std::string lines;
    lines.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            lines += text[i] == '\r' ? '\n' : text[i];
        }
    }
    // Some editors end a file with zeros, or with the end-of-file letter of DOS.
    lines.erase(lines.find_last_not_of(std::string_view("\0\x1a", 2)) + 1);
    return lines;
}

}  // namespace tern::compiler
