#pragma once

#include "compiler/diagnostics.hpp"

#include <span>
#include <string_view>
#include <vector>

namespace tern::compiler {

enum class TokenKind : std::uint8_t { Word, Number, String, Symbol, Invalid, End };

struct Token {
    std::string text{};
    Location where{};
    TokenKind kind = TokenKind::End;
    bool startsLine = false;
    bool followsSpace = false;
    bool expanded = false;  ///< A macro's name inside its own expansion, which stays as it is.
    bool rowMajor = false;  ///< The state of `#pragma pack_matrix` here.

    [[nodiscard]] bool is(std::string_view other) const { return text == other; }
};

using Tokens = std::vector<Token>;

/// Indices into a source's tokens, both included.
struct TokenRange {
    std::size_t first = 0;
    std::size_t last = 0;
};

Tokens tokenize(std::string_view text, Location start);

/// The tokens on one line, spaced as they were written.
std::string spell(std::span<const Token> tokens);

/// The same with a space after every token, so that none can run into the next when they are read again.
std::string spellApart(std::span<const Token> tokens);

/// How tightly a binary operator binds, from 1 for `||`; 0 for any other token.
int binaryPrecedence(const Token& token);

}  // namespace tern::compiler
