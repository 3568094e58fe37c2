#pragma once

#include "compiler/hlsl/lexer.hpp"
#include "compiler/hlsl/types.hpp"

#include <map>

namespace tern::compiler {

/// Indices into a source's tokens, both included.
struct TokenRange {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// Tern has no typed buffers or 1D textures, and takes them as structured buffers and 2D textures of one row. The
/// parser notes each use here; the rewritten source is then parsed again, and is also what Direct3D compiles.
class Rewrites {
public:
    void noteType(const ObjectClass& object, std::size_t token, bool hasElement);
    void noteIndex(const ObjectClass& object, TokenRange index);
    void noteCall(const ObjectClass& object, std::string_view method, const std::vector<TokenRange>& arguments);

    [[nodiscard]] bool empty() const { return edits_.empty(); }
    [[nodiscard]] Tokens apply(const Tokens& tokens) const;

private:
    struct Edit {
        std::string before;
        std::string instead;
        std::string after;
    };

    void addRow(TokenRange value, std::string_view scalar, std::uint32_t size, std::string_view row);

    std::map<std::size_t, Edit> edits_;
};

}  // namespace tern::compiler
