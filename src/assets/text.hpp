#pragma once

#include "assets/files.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace tern::assets {

/// A text file as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are recognised with or without one.
Result<std::string> decodeText(ByteSpan file);

/// Takes each byte that is not part of valid UTF-8 to be Windows-1252.
std::string repairUtf8(std::string_view text);

/// Lower case for ASCII, Latin-1, Greek and Cyrillic letters.
std::string foldCase(std::string_view text);

std::string_view trim(std::string_view text);

/// Text from a file, in quotes and cut to fit in a sentence.
std::string quote(std::string_view text);

/// Reads a whole word as a number, whatever the locale. The ways that C libraries print NaN and infinity give those.
std::optional<float> parseFloat(std::string_view word);

/// Splits OBJ or MTL text into statements: any line ending, comments left out, continued lines joined.
class StatementReader {
public:
    explicit StatementReader(std::string_view text) : text_(text) {}

    /// Moves to the next statement, and returns false at the end.
    bool next();

    /// In lower case.
    [[nodiscard]] const std::string& keyword() const { return keyword_; }

    /// The next word, or nothing at the end of the statement or at a comment.
    std::string_view word();
    [[nodiscard]] std::string_view peek() const;

    /// What is left of the statement as a name, which may hold spaces, and `#` where no space follows it.
    [[nodiscard]] std::string_view rest() const;

    /// Reads the next word as a number, which may be NaN or infinite.
    Result<float> number();

    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] bool endsWithoutNewline() const { return endsWithoutNewline_; }

    template <class... Parts>
    [[nodiscard]] Error error(const Parts&... parts) const {
        return invalidData("line ", line_, ": ", parts...);
    }

private:
    std::string_view takeLine();

    std::string_view text_;
    std::string_view statement_;
    std::string joined_;
    std::string keyword_;
    std::size_t line_ = 0;
    bool endsWithoutNewline_ = false;
};

}  // namespace tern::assets
