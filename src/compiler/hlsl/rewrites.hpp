#pragma once

#include "compiler/hlsl/lexer.hpp"
#include "compiler/hlsl/types.hpp"

#include <map>

namespace tern::compiler {

/// The edits that turn a source into the plain Shader Model 5 that Tern runs. The parser notes them here; the
/// rewritten source is then parsed again, and is also what Direct3D compiles.
class Rewrites {
public:
    // Tern has no typed buffers or 1D textures, and takes them as structured buffers and 2D textures of one row.
    void noteType(const ObjectClass& object, std::size_t token, bool hasElement);
    void noteIndex(const ObjectClass& object, TokenRange index);
    void noteCall(const ObjectClass& object, std::string_view method, const std::vector<TokenRange>& arguments);

    void replace(std::size_t token, const std::string& text) { edits_[token].instead = text; }
    void insertBefore(std::size_t token, const std::string& text) { edits_[token].before.insert(0, text); }
    void insertAfter(std::size_t token, const std::string& text) { edits_[token].after += text; }
    /// Takes the tokens from `first` up to `end` out of the source.
    void erase(std::size_t first, std::size_t end);
    /// Puts a declaration at the top of the source, once.
    void declare(const std::string& text, Location where) { declarations_.try_emplace(text, where); }

    [[nodiscard]] bool empty() const { return edits_.empty(); }
    [[nodiscard]] Tokens apply(const Tokens& tokens) const;
    /// The text of some tokens with their edits, even if they are erased.
    [[nodiscard]] std::string spell(const Tokens& tokens, TokenRange range) const;

private:
    struct Edit {
        std::string before;
        std::string instead;
        std::string after;
        bool erased = false;
    };

    void addRow(TokenRange value, std::string_view scalar, std::uint32_t size, std::string_view row);
    void appendEdited(Tokens& result, const Tokens& tokens, std::size_t index) const;

    std::map<std::size_t, Edit> edits_;
    std::map<std::string, Location> declarations_;
};

/// Adds the tokens of generated code, which errors then place at `beside`.
void appendCode(Tokens& tokens, std::string_view code, const Token& beside);

}  // namespace tern::compiler
