#include "compiler/hlsl/parser.hpp"

#include "compiler/hlsl/reserved_words.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {

void Parser::parseModule() {
    UniformBlock& globals = module_.blocks.emplace_back(UniformBlock{"$Globals", here()});
    while (peek().kind != TokenKind::End) {
        parseGlobal(globals);
    }
    legacy_.finish(module_, effect_);
}

const Token& Parser::peek(std::size_t ahead) const {
    return at_ + ahead < end_ ? tokens_[at_ + ahead] : tokens_.back();
}

std::span<const Token> Parser::tokensSince(std::size_t start) const {
    return std::span(tokens_).subspan(start, at_ - start);
}

const Token& Parser::take() {
    if (peek().kind == TokenKind::End) {
        fail(here(), "the source ends too soon");
    }
    return tokens_[at_++];
}

bool Parser::accept(std::string_view text) {
    const bool found = peek().is(text);
    at_ += found ? 1 : 0;
    return found;
}

void Parser::expect(std::string_view text) {
    if (accept(text)) {
        return;
    }
    if (text == ";" && at_ > 0) {
        // The mistake is where the statement ends, which may be lines before the next token.
        fail(tokens_[at_ - 1].where, "expected ';' after '", tokens_[at_ - 1].text, "'");
    }
    failExpected(concat("'", text, "'"));
}

void Parser::failExpected(std::string_view what) const {
    const Token& found = tokens_[std::min(at_, end_)];
    fail(found.where, "expected ", what, ", but found ",
         found.kind == TokenKind::End ? "the end of the source" : concat("'", found.text, "'"));
}

std::string Parser::expectName() {
    if (peek().kind != TokenKind::Word ||
        isOneOf(peek().text, {"break",  "case",   "cbuffer", "const", "continue", "default", "discard", "do",
                              "else",   "false",  "for",     "if",    "in",       "inout",   "out",     "return",
                              "static", "struct", "switch",  "true",  "typedef",  "uniform", "void",    "while"})) {
        failExpected("a name");
    }
    return take().text;
}

std::string Parser::peekQualifiedName(std::size_t ahead, std::size_t& length) const {
    std::string name;
    length = 0;
    if (peek(ahead).is("::")) {
        name = "::";
        ++length;
    }
    while (peek(ahead + length).kind == TokenKind::Word) {
        name += peek(ahead + length++).text;
        if (!peek(ahead + length).is("::")) {
            return name;
        }
        name += peek(ahead + length++).text;
    }
    return {};
}

std::string Parser::parseQualifiedName() {
    std::size_t length = 0;
    std::string name = peekQualifiedName(0, length);
    if (name.empty() || length == 1) {
        return expectName();
    }
    at_ += length;
    return name;
}

std::string Parser::parseNewName() {
    const Location where = here();
    std::string name = parseQualifiedName();
    if (isReserved(name)) {
        fail(where, "'", name, "' is a reserved word in HLSL; choose another name");
    }
    return name;
}

void Parser::skipBalanced(std::string_view open, std::string_view close) {
    const Location start = here();
    expect(open);
    for (int depth = 1; depth > 0; ++at_) {
        if (peek().kind == TokenKind::End) {
            fail(start, "this '", open, "' has no '", close, "'");
        }
        depth += peek().is(open) ? 1 : peek().is(close) ? -1 : 0;
    }
}

/// Every symbol of that name, from the innermost scope outward.
std::vector<const Parser::Symbol*> Parser::lookUp(const std::string& name) const {
    std::vector<const Symbol*> found;
    const auto search = [&](const std::map<std::string, Symbol>& scope, const std::string& key) {
        if (const auto symbol = scope.find(key); symbol != scope.end()) {
            found.push_back(&symbol->second);
        }
    };
    if (name.starts_with("::")) {
        search(globals_, name.substr(2));
        return found;
    }
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
        search(*scope, name);
    }
    for (std::size_t length = prefix_.size() + 1; length-- > 0;) {
        if (length == 0 || std::string_view(prefix_).substr(0, length).ends_with("::")) {
            search(globals_, prefix_.substr(0, length) + name);
        }
    }
    return found;
}

Parser::Symbol& Parser::declare(const std::string& name) {
    return scopes_.empty() ? globals_[prefix_ + name] : scopes_.back()[name];
}

Variable& Parser::addVariable(Variable variable) {
    variable.id = static_cast<std::uint32_t>(module_.variables.size());
    return module_.variables.emplace_back(std::move(variable));
}

void Parser::warn(Location where, std::string_view text) {
    module_.warnings.push_back(concat(describe(where), ": warning: ", text));
}

}  // namespace tern::compiler
