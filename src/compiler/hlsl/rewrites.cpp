#include "compiler/hlsl/rewrites.hpp"

namespace tern::compiler {
namespace {

bool is1DTexture(const ObjectClass& object) {
    return object.name.find("Texture1D") != std::string_view::npos;
}

std::uint32_t coordinatesOf1D(const ObjectClass& object) {
    return object.name.ends_with("Array") ? 2 : 1;
}

}  // namespace

void Rewrites::noteType(const ObjectClass& object, std::size_t token, bool hasElement) {
    if (!object.becomes.empty()) {
        edits_[token].instead =
            concat(object.becomes, hasElement || object.kind == ObjectKind::Sampler ? "" : "<float4>");
    }
}

/// Puts `row` after the first of a value's scalars.
void Rewrites::addRow(TokenRange value, std::string_view scalar, std::uint32_t size, std::string_view row) {
    // An expression is noted after those inside it, so its edits go around theirs.
    edits_[value.first].before.insert(0, concat(scalar, size + 1, "((", scalar, size, ")("));
    edits_[value.last].after += concat("), ", row, ")", size == 1 ? "" : size == 2 ? ".xzy" : ".xwyz");
}

void Rewrites::noteIndex(const ObjectClass& object, TokenRange index) {
    if (is1DTexture(object)) {
        addRow(index, "uint", coordinatesOf1D(object), "0");
    }
}

void Rewrites::noteCall(const ObjectClass& object, std::string_view method, const std::vector<TokenRange>& arguments) {
    if (object.becomes.empty() || object.name == "texture" || arguments.empty()) {
        return;
    }
    if (method == "GetDimensions") {
        // The stride or the height, which follows the width. With three arguments or more, the first is a mip.
        edits_[arguments[arguments.size() >= 3 ? 1 : 0].last].after += ", tern_unused";
        declare("static uint tern_unused;", {});
        return;
    }
    if (!is1DTexture(object)) {
        return;
    }
    const std::uint32_t coordinates = coordinatesOf1D(object);
    const bool loads = method == "Load";
    const bool gradients = method == "SampleGrad";
    const std::size_t offsetAt = loads ? 1 : method == "Sample" ? 2 : gradients ? 4 : 3;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (i == offsetAt) {
            addRow(arguments[i], "int", 1, "0");
        } else if (loads && i == 0) {
            addRow(arguments[i], "int", coordinates + (object.writable ? 0 : 1), "0");
        } else if (i == 1) {
            addRow(arguments[i], "float", method.starts_with("Calculate") ? 1 : coordinates, "0.5");
        } else if (gradients && i > 1) {
            addRow(arguments[i], "float", 1, "0");
        }
    }
}

void Rewrites::erase(std::size_t first, std::size_t end) {
    for (std::size_t token = first; token < end; ++token) {
        edits_[token].erased = true;
    }
}

void Rewrites::appendEdited(Tokens& result, const Tokens& tokens, std::size_t index) const {
    const auto found = edits_.find(index);
    if (found == edits_.end()) {
        result.push_back(tokens[index]);
        return;
    }
    const Edit& edit = found->second;
    appendCode(result, edit.before, tokens[index]);
    if (edit.instead.empty()) {
        result.push_back(tokens[index]);
    }
    appendCode(result, concat(edit.instead, " ", edit.after), tokens[index]);
}

Tokens Rewrites::apply(const Tokens& tokens) const {
    Tokens result;
    for (const auto& [text, where] : declarations_) {
        appendCode(result, text, {.where = where.file != nullptr ? where : tokens[0].where});
    }
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (const auto edit = edits_.find(i); edit == edits_.end() || !edit->second.erased) {
            appendEdited(result, tokens, i);
        }
    }
    return result;
}

std::string Rewrites::spell(const Tokens& tokens, TokenRange range) const {
    Tokens edited;
    for (std::size_t i = range.first; i <= range.last; ++i) {
        appendEdited(edited, tokens, i);
    }
    return spellApart(edited);
}

void appendCode(Tokens& tokens, std::string_view code, const Token& beside) {
    for (Token& token : tokenize(concat(" ", code), beside.where)) {
        token.where = beside.where;
        token.rowMajor = beside.rowMajor;
        tokens.push_back(std::move(token));
    }
}

}  // namespace tern::compiler
