#include "assets/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace tern::assets {
namespace {

using namespace std::string_view_literals;

void appendUtf8(std::string& text, char32_t code) {
    const int tail = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
    text += static_cast<char>(tail == 0 ? code : (0xff80U >> tail | code >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
    }
}

bool isScalarValue(char32_t code) {
    return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/// Removes the first character from `text`, which is not empty.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t tail = lead >= 0xf0 ? 3 : (lead >= 0xe0 ? 2 : 1);
    if (lead >= 0xc2 && lead <= 0xf4 && tail < text.size()) {
        char32_t code = lead & (0x3fU >> tail);
        bool valid = true;
        for (std::size_t i = 1; i <= tail; ++i) {
            valid = valid && (text[i] & 0xc0) == 0x80;
            code = code << 6 | (text[i] & 0x3fU);
        }
        if (valid && isScalarValue(code) && code >= U"\x80\x800\x10000"[tail - 1]) {
            text.remove_prefix(tail + 1);
            return code;
        }
    }
    text.remove_prefix(1);
    constexpr std::u32string_view windows1252 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    static_assert(windows1252.size() == 32);
    return lead >= 0x80 && lead < 0xa0 ? windows1252[lead - 0x80] : lead;
}

Result<std::string> decodeWide(std::string_view bytes, std::size_t unitBytes, bool bigEndian) {
    if (bytes.size() % unitBytes != 0) {
        return invalidData("the UTF-", unitBytes * 8, " text is cut short");
    }
    const auto unitAt = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unitBytes && at < bytes.size(); ++i) {
            unit = unit << 8 | static_cast<unsigned char>(bytes[at + (bigEndian ? i : unitBytes - 1 - i)]);
        }
        return unit;
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += unitBytes) {
        char32_t code = unitAt(at);
        if (unitBytes == 2 && code >> 10 == 0x36 && unitAt(at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (unitAt(at) & 0x3ff));
        }
        appendUtf8(text, isScalarValue(code) ? code : 0xfffd);
    }
    return text;
}

/// With no byte-order mark, the zeros of an ASCII first character give the encoding away.
Result<std::string> toUtf8Text(std::string_view bytes) {
    const auto zeroAt = [&](std::size_t at) { return at < bytes.size() && bytes[at] == 0; };
    if (bytes.starts_with("\xff\xfe\0\0"sv) || (zeroAt(1) && zeroAt(2) && zeroAt(3))) {
        return decodeWide(bytes, 4, false);
    }
    if (zeroAt(0) && zeroAt(1)) {
        return decodeWide(bytes, 4, true);
    }
    if (bytes.starts_with("\xff\xfe") || zeroAt(1)) {
        return decodeWide(bytes, 2, false);
    }
    if (bytes.starts_with("\xfe\xff") || zeroAt(0)) {
        return decodeWide(bytes, 2, true);
    }
    return repairUtf8(bytes);
}

constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";

/// The length of the space that `text` starts with. No-break spaces and stray byte-order marks come from pasted text.
std::size_t spaceAt(std::string_view text) {
    const char first = text[0];
    if (first == ' ' || (first >= '\t' && first <= '\r')) {
        return 1;
    }
    if ((first & 0x80) == 0) {
        return 0;
    }
    return text.starts_with("\xc2\xa0") ? 2 : (text.starts_with(byteOrderMark) ? 3 : 0);
}

std::string_view trimStart(std::string_view text) {
    while (!text.empty() && spaceAt(text) > 0) {
        text.remove_prefix(spaceAt(text));
    }
    return text;
}

}  // namespace

std::string repairUtf8(std::string_view text) {
    std::string repaired;
    repaired.reserve(text.size());
    while (!text.empty()) {
        const auto ascii = static_cast<std::size_t>(
            std::ranges::find_if(text, [](char letter) { return (letter & 0x80) != 0; }) - text.begin());
        repaired += text.substr(0, ascii);
        text.remove_prefix(ascii);
        if (!text.empty()) {
            appendUtf8(repaired, takeCharacter(text));
        }
    }
    return repaired;
}

Result<std::string> decodeText(ByteSpan file) {
    Result<std::string> text = toUtf8Text(asText(file));
    TERN_TRY(text);
    while (text->starts_with(byteOrderMark)) {
        text->erase(0, byteOrderMark.size());
    }
    // Some writers end a file with a NUL, or with DOS's end mark.
    text->erase(text->find_last_not_of("\0\x1a"sv) + 1);
    if (text->find('\0') != std::string::npos) {
        return invalidData("the file holds binary data where text should be");
    }
    return text;
}

std::string foldCase(std::string_view text) {
    std::string folded;
    while (!text.empty()) {
        const char32_t code = takeCharacter(text);
        const auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
        const bool capital =
            within(U'A', U'Z') || (within(U'À', U'Þ') && code != U'×') || within(U'Α', U'Ω') || within(U'А', U'Я');
        appendUtf8(folded, capital ? code + 32 : (within(U'Ѐ', U'Џ') ? code + 80 : code));
    }
    return folded;
}

std::string_view trim(std::string_view text) {
    text = trimStart(text);
    while (text.ends_with("\xc2\xa0") || (!text.empty() && spaceAt(text.substr(text.size() - 1)) > 0)) {
        text.remove_suffix(text.ends_with("\xc2\xa0") ? 2 : 1);
    }
    return text;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 240;
    std::string shown = "\"";
    while (!text.empty() && shown.size() < longest) {
        const char32_t code = takeCharacter(text);
        appendUtf8(shown, code < U' ' ? U'?' : code);
    }
    return shown + (text.empty() ? "\"" : "...\"");
}

std::optional<float> parseFloat(std::string_view word) {
    if (word.starts_with('+')) {
        word.remove_prefix(1);
    }
    double value = 0;
    const auto [end, code] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (code == std::errc() && end == word.data() + word.size()) {
        return std::abs(value) > std::numeric_limits<float>::max() ? std::numeric_limits<float>::infinity()
                                                                   : static_cast<float>(value);
    }
    if (word.find("1.#") != std::string_view::npos) {
        return std::numeric_limits<float>::quiet_NaN();
    }
    return std::nullopt;
}

std::string_view StatementReader::takeLine() {
    const auto length = static_cast<std::size_t>(
        std::ranges::find_if(text_, [](char letter) { return letter == '\n' || letter == '\r'; }) - text_.begin());
    const std::string_view found = text_.substr(0, length);
    text_.remove_prefix(length);
    endsWithoutNewline_ = text_.empty();
    // CR CR LF comes from converting a file's line endings twice.
    text_.remove_prefix(text_.starts_with("\r\r\n") ? 3 : (text_.starts_with("\r\n") ? 2 : (text_.empty() ? 0 : 1)));
    ++line_;
    return trim(found);
}

bool StatementReader::next() {
    while (!text_.empty()) {
        statement_ = takeLine();
        if (statement_.ends_with('\\') && !statement_.starts_with('#')) {
            joined_ = statement_;
            while (joined_.ends_with('\\')) {
                joined_.back() = ' ';
                joined_ += takeLine();
            }
            statement_ = joined_;
        }
        keyword_ = foldCase(word());
        if (!keyword_.empty()) {
            return true;
        }
    }
    return false;
}

std::string_view StatementReader::peek() const {
    const std::string_view text = trimStart(statement_);
    std::size_t length = 0;
    while (length < text.size() && spaceAt(text.substr(length)) == 0) {
        ++length;
    }
    return text.substr(0, text.starts_with('#') ? 0 : length);
}

std::string_view StatementReader::word() {
    const std::string_view found = peek();
    statement_.remove_prefix(static_cast<std::size_t>(found.data() - statement_.data()) + found.size());
    return found;
}

std::string_view StatementReader::rest() const {
    return trim(statement_.substr(0, std::min(statement_.find(" # "), statement_.find("\t# "))));
}

Result<float> StatementReader::number() {
    const std::string_view found = word();
    if (const std::optional<float> value = parseFloat(found)) {
        return *value;
    }
    if (found.empty()) {
        return error(quote(keyword_), " has too few numbers; the file may be cut short");
    }
    return error(quote(found), " is not a number",
                 found.find(',') != std::string_view::npos ? "; write decimals with a point, and no commas" : "");
}

}  // namespace tern::assets
