#include "compiler/hlsl/macros.hpp"

#include <algorithm>
#include <iterator>

namespace tern::compiler {
namespace {

constexpr std::size_t maxTokensMade = 1'000'000;

Token quoted(const std::string& text) {
    Token token{.text = "\"", .kind = TokenKind::String};
    for (const char letter : text) {
        token.text += letter == '"' || letter == '\\' ? "\\" : "";
        token.text += letter;
    }
    token.text += '"';
    return token;
}

}  // namespace

void Macros::define(std::span<const Token> line, Location where) {
    if (line.empty() || line[0].kind != TokenKind::Word) {
        fail(where, "#define needs a name");
    }
    Macro macro;
    std::size_t at = 1;
    if (at < line.size() && line[at].is("(") && !line[at].followsSpace) {
        macro.takesArguments = true;
        for (++at; at < line.size() && !line[at].is(")"); ++at) {
            if (line[at].kind == TokenKind::Word) {
                macro.parameters.push_back(line[at].text);
            } else if (!line[at].is(",")) {
                fail(where, "the parameters of the macro '", line[0].text, "' must be names; found '", line[at].text,
                     "'");
            }
        }
        if (at++ == line.size()) {
            fail(where, "the parameters of the macro '", line[0].text, "' have no closing ')'");
        }
    }
    macro.body.assign(line.begin() + static_cast<std::ptrdiff_t>(at), line.end());
    macros_[line[0].text] = std::move(macro);
}

const Token* Macros::next(Tokens& input) {
    while (!input.empty() && input.back().kind == TokenKind::End) {
        open_.erase(input.back().text);
        input.pop_back();
    }
    return input.empty() ? nullptr : &input.back();
}

Token Macros::readDefined(Tokens& input, Token result) {
    const auto accept = [&](std::string_view text) {
        const bool found = next(input) != nullptr && input.back().is(text);
        input.resize(input.size() - (found ? 1 : 0));
        return found;
    };
    const bool bracketed = accept("(");
    if (next(input) == nullptr || input.back().kind != TokenKind::Word) {
        fail(result.where, "'defined' needs a name");
    }
    result.kind = TokenKind::Number;
    result.text = isDefined(input.back().text) ? "1" : "0";
    input.pop_back();
    if (bracketed && !accept(")")) {
        fail(result.where, "'defined' has no closing ')'");
    }
    return result;
}

std::vector<Tokens> Macros::readArguments(Tokens& input, const Token& name, const Macro& macro) {
    std::vector<Tokens> arguments(1);
    input.pop_back();
    for (int depth = 0;;) {
        if (next(input) == nullptr) {
            fail(name.where, "the arguments of the macro '", name.text, "' have no closing ')'");
        }
        Token token = std::move(input.back());
        input.pop_back();
        depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        if (depth < 0) {
            break;
        }
        if (depth == 0 && token.is(",")) {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(std::move(token));
        }
    }
    if (macro.parameters.empty() && arguments.size() == 1 && arguments[0].empty()) {
        arguments.clear();
    }
    if (arguments.size() != macro.parameters.size()) {
        fail(name.where, "the macro '", name.text, "' takes ", macro.parameters.size(), " arguments, not ",
             arguments.size());
    }
    return arguments;
}

Tokens Macros::substitute(const Macro& macro, const std::vector<Tokens>& arguments, const Token& name, bool condition) {
    const Tokens& body = macro.body;
    const auto argumentAt = [&](std::size_t at) -> const Tokens* {
        const auto& names = macro.parameters;
        const auto found = at < body.size() ? std::find(names.begin(), names.end(), body[at].text) : names.end();
        return found == names.end() ? nullptr : &arguments[found - names.begin()];
    };
    Tokens result;
    bool pastes = false;
    bool leftIsEmpty = true;
    for (std::size_t at = 0; at < body.size(); ++at) {
        if (body[at].is("##")) {
            pastes = true;
            continue;
        }
        Tokens part{body[at]};
        part[0].where = name.where;
        const bool followsSpace = at == 0 ? name.followsSpace : body[at].followsSpace;
        if (body[at].is("#") && argumentAt(at + 1) != nullptr) {
            part[0] = quoted(spell(*argumentAt(++at)));
            part[0].where = name.where;
        } else if (const Tokens* argument = argumentAt(at)) {
            const bool raw = pastes || (at + 1 < body.size() && body[at + 1].is("##"));
            part = raw ? *argument : expand(*argument, condition);
        }
        if (!part.empty()) {
            part[0].followsSpace = followsSpace;
        }
        if (pastes && !leftIsEmpty && !part.empty()) {
            Tokens pasted = tokenize(result.back().text + part[0].text, name.where);
            result.pop_back();
            part.erase(part.begin());
            part.insert(part.begin(), pasted.begin(), pasted.end());
        }
        leftIsEmpty = part.empty() && (!pastes || leftIsEmpty);
        pastes = false;
        tokensMade_ += part.size();
        if (tokensMade_ > maxTokensMade) {
            fail(name.where, "macros expand to more than ", maxTokensMade, " tokens");
        }
        std::move(part.begin(), part.end(), std::back_inserter(result));
    }
    return result;
}

Tokens Macros::expand(Tokens tokens, bool condition) {
    Tokens output;
    if (tokens.empty()) {
        return output;
    }
    const NestingGuard guard(depth_, tokens[0].where);
    Tokens& input = tokens;
    std::reverse(input.begin(), input.end());
    while (next(input) != nullptr) {
        Token token = std::move(input.back());
        input.pop_back();
        const auto found = token.kind == TokenKind::Word ? macros_.find(token.text) : macros_.end();
        if (found == macros_.end()) {
            if (condition && token.is("defined")) {
                token = readDefined(input, token);
            } else if (token.is("__LINE__")) {
                token = {.text = concat(token.where.line), .where = token.where, .kind = TokenKind::Number};
            }
            output.push_back(std::move(token));
            continue;
        }
        const Macro& macro = found->second;
        token.expanded = token.expanded || open_.contains(token.text);
        if (token.expanded || (macro.takesArguments && (next(input) == nullptr || !input.back().is("(")))) {
            output.push_back(std::move(token));
            continue;
        }
        const auto arguments = macro.takesArguments ? readArguments(input, token, macro) : std::vector<Tokens>();
        Tokens replacement = substitute(macro, arguments, token, condition);
        open_.insert(token.text);
        input.push_back({.text = token.text});
        std::move(replacement.rbegin(), replacement.rend(), std::back_inserter(input));
    }
    return output;
}

}  // namespace tern::compiler
