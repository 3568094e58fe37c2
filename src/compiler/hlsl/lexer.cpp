#include "compiler/hlsl/lexer.hpp"

#include "compiler/hlsl/encoding.hpp"
#include "compiler/text.hpp"

#include <array>

namespace tern::compiler {
namespace {

class Lexer {
public:
    Lexer(std::string_view text, Location start) : text_(text), where_(start), utf8_(isUtf8(text)) { skipSplices(); }

    Tokens run() {
        Tokens tokens;
        for (bool first = true;; first = false) {
            Token token;
            token.startsLine = first;
            skipSpace(token);
            if (atEnd()) {
                return tokens;
            }
            token.where = where_;
            token.kind = read(token.text);
            tokens.push_back(std::move(token));
        }
    }

private:
    [[nodiscard]] bool atEnd() const { return at_ >= text_.size(); }
    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    char take(bool inComment = false) {
        const char letter = text_[at_++];
        where_.line += letter == '\n' ? 1 : 0;
        // In Shift-JIS and GBK a letter's second byte can be a backslash, which must not join two lines.
        if (inComment && !utf8_ && static_cast<unsigned char>(letter) > 0x80 && peek() == '\\') {
            ++at_;
        }
        skipSplices();
        return letter;
    }

    void skipSplices() {
        while (peek() == '\\' && peek(1) == '\n') {
            at_ += 2;
            ++where_.line;
        }
    }

    void skipBlockComment() {
        const Location start = where_;
        take();
        take();
        while (peek() != '*' || peek(1) != '/') {
            if (atEnd()) {
                fail(start, "this comment has no end");
            }
            take();
        }
        take();
        take();
    }

    void skipSpace(Token& token) {
        for (; !atEnd(); token.followsSpace = true) {
            if (peek() == '/' && peek(1) == '/') {
                while (!atEnd() && peek() != '\n') {
                    take(true);
                }
            } else if (peek() == '/' && peek(1) == '*') {
                skipBlockComment();
            } else if (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) {
                token.startsLine = take() == '\n' || token.startsLine;
            } else if (const std::string_view noBreak = utf8_ ? "\xc2\xa0" : "\xa0";
                       text_.substr(at_).starts_with(noBreak)) {
                // Code that is copied from a web page is indented with these.
                at_ += noBreak.size() - 1;
                take();
            } else {
                return;
            }
        }
    }

    void readNumber(std::string& text) {
        const bool hex = peek() == '0' && (peek(1) == 'x' || peek(1) == 'X');
        while (true) {
            const bool afterExponent = !hex && (text.ends_with('e') || text.ends_with('E'));
            const bool sign = afterExponent && (peek() == '+' || peek() == '-');
            const bool infinity = peek() == '#' && text.ends_with('.');
            // The second dot of `1.0.xx` starts a swizzle.
            const bool point = peek() == '.' && !hex && text.find('.') == std::string::npos;
            if (!isWordLetter(peek()) && !sign && !point && !infinity) {
                return;
            }
            text += take();
        }
    }

    TokenKind readString(std::string& text) {
        const char quote = peek();
        text += take();
        while (!atEnd() && peek() != '\n' && peek() != quote) {
            if (peek() == '\\' && (peek(1) == quote || peek(1) == '\\')) {
                text += take();
            }
            if (!atEnd()) {
                text += take();
            }
        }
        if (peek() != quote) {
            return TokenKind::Invalid;
        }
        text += take();
        return TokenKind::String;
    }

    TokenKind read(std::string& text) {
        if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) {
            readNumber(text);
            return TokenKind::Number;
        }
        if (isWordLetter(peek())) {
            while (isWordLetter(peek())) {
                text += take();
            }
            return TokenKind::Word;
        }
        if (peek() == '"' || (peek() == '\'' && peek(2) == '\'')) {
            return readString(text);
        }
        text += take();
        while (isOneOf(text + peek(), {"<<", ">>", "<<=", ">>=", "<=", ">=", "==", "!=", "&&", "||", "++",
                                       "--", "+=", "-=",  "*=",  "/=", "%=", "&=", "|=", "^=", "::", "##"})) {
            text += take();
        }
        const bool known = std::string_view("+-*/%<>=!&|^~?:;,.()[]{}#").find(text[0]) != std::string_view::npos;
        return known ? TokenKind::Symbol : TokenKind::Invalid;
    }

    std::string_view text_;
    Location where_;
    bool utf8_;
    std::size_t at_ = 0;
};

}  // namespace

Tokens tokenize(std::string_view text, Location start) {
    return Lexer(text, start).run();
}

std::string spell(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.followsSpace && !text.empty() ? " " : "";
        text += token.text;
    }
    return text;
}

std::string spellApart(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.text + " ";
    }
    return text;
}

int binaryPrecedence(const Token& token) {
    static constexpr std::array<std::array<std::string_view, 4>, 10> levels{{
        {"||"},
        {"&&"},
        {"|"},
        {"^"},
        {"&"},
        {"==", "!="},
        {"<", ">", "<=", ">="},
        {"<<", ">>"},
        {"+", "-"},
        {"*", "/", "%"},
    }};
    for (std::size_t level = 0; token.kind == TokenKind::Symbol && level < levels.size(); ++level) {
        if (std::find(levels[level].begin(), levels[level].end(), token.text) != levels[level].end()) {
            return static_cast<int>(level) + 1;
        }
    }
    return 0;
}

}  // namespace tern::compiler
