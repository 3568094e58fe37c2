#pragma once

#include "compiler/hlsl/lexer.hpp"

#include <set>
#include <unordered_map>

namespace tern::compiler {

class Macros {
public:
    /// Takes what follows `#define`.
    void define(std::span<const Token> line, Location where);
    void undefine(const std::string& name) { macros_.erase(name); }
    [[nodiscard]] bool isDefined(const std::string& name) const { return macros_.contains(name); }

    /// In the condition of an `#if`, `defined` is an operator.
    Tokens expand(Tokens tokens, bool condition = false);

private:
    struct Macro {
        bool takesArguments = false;
        std::vector<std::string> parameters{};
        Tokens body{};
    };

    // `input` is a stack, with the next token at its back. An End token on it closes the macro that it names.
    const Token* next(Tokens& input);
    Token readDefined(Tokens& input, Token result);
    std::vector<Tokens> readArguments(Tokens& input, const Token& name, const Macro& macro);
    Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, const Token& name, bool condition);

    std::unordered_map<std::string, Macro> macros_;
    std::set<std::string> open_;
    std::size_t tokensMade_ = 0;
    int depth_ = 0;
};

/// The value of an `#if` whose macros are expanded.
bool evaluateCondition(const Tokens& tokens, Location where);

}  // namespace tern::compiler
