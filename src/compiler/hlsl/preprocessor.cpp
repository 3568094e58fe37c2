#include "compiler/hlsl/preprocessor.hpp"

#include "compiler/hlsl/macros.hpp"
#include "compiler/hlsl/source_files.hpp"
#include "compiler/text.hpp"

#include <cstdlib>

namespace tern::compiler {
namespace {

constexpr std::size_t maxIncludeDepth = 64;
constexpr std::size_t maxTokens = 4'000'000;

class Preprocessor {
public:
    explicit Preprocessor(SourceFiles& files) : files_(files) {}

    Tokens run(const std::vector<ShaderDefine>& defines) {
        const SourceFile& file = files_.mainFile();
        const Location start{&file.name};
        for (const ShaderDefine& define : defines) {
            macros_.define(tokenize(concat(define.name, " ", define.value), start), start);
        }
        read(file, start);
        output_.push_back({.where = output_.empty() ? start : output_.back().where, .rowMajor = rowMajor_});
        return std::move(output_);
    }

private:
    using Line = std::span<const Token>;

    struct Branch {
        Location where;
        bool active = false;
        bool settled = false;  ///< No later `#elif` or `#else` can be active.
        bool sawElse = false;
    };

    void read(const SourceFile& file, Location from) {
        if (includers_.size() >= maxIncludeDepth) {
            failIncludeDepth(file, from);
        }
        Tokens tokens = tokenize(file.text, {&file.name});
        tokensRead_ += tokens.size() + 1;
        if (tokensRead_ > maxTokens) {
            fail(from, "the source and its includes have more than ", maxTokens, " tokens");
        }
        includers_.push_back(&file);
        std::vector<Branch> branches;
        for (auto start = tokens.begin(); start != tokens.end();) {
            const auto end = std::find_if(start + 1, tokens.end(), [](const Token& each) { return each.startsLine; });
            const bool active = branches.empty() || branches.back().active;
            if (!start->is("#")) {
                if (active) {
                    waiting_.insert(waiting_.end(), std::make_move_iterator(start), std::make_move_iterator(end));
                }
            } else if (end - start > 1 && !branch(start[1], {start + 2, end}, branches) && active) {
                if (start[1].is("line")) {
                    renumber(start[1].where, {start + 2, end}, {end, tokens.end()});
                } else {
                    directive(start[1], {start + 2, end});
                }
            }
            start = end;
        }
        if (!branches.empty()) {
            fail(branches.back().where, "this #if has no #endif");
        }
        flush();
        includers_.pop_back();
    }

    [[noreturn]] void failIncludeDepth(const SourceFile& file, Location from) const {
        const auto last = std::find(includers_.rbegin(), includers_.rend(), &file);
        if (last == includers_.rend()) {
            fail(from, "includes nest more than ", maxIncludeDepth, " levels deep");
        }
        std::string cycle;
        for (auto each = last.base() - 1; each != includers_.end(); ++each) {
            cycle += concat((*each)->name, " -> ");
        }
        fail(from, "include cycle: ", cycle, file.name, "; add #pragma once");
    }

    void flush() {
        for (Token& token : macros_.expand(std::exchange(waiting_, {}))) {
            if (token.kind == TokenKind::Invalid) {
                const auto code = static_cast<unsigned char>(token.text[0]);
                if (code == '"') {
                    fail(token.where, "this string has no closing quote");
                }
                const std::string what = code > 127                 ? "character that is not ASCII"
                                         : code > ' ' && code < 127 ? concat("'", token.text, "'")
                                                                    : concat("control character ", code);
                fail(token.where, "unexpected ", what, " outside a comment or string");
            }
            token.rowMajor = rowMajor_;
            if (token.is(">=") && !output_.empty() && isOneOf(output_.back().text, {";", "<"})) {
                // The end of a list of annotations, and the start of an initializer.
                output_.emplace_back(token).text = ">";
                token.text = "=";
            }
            output_.push_back(std::move(token));
        }
    }

    bool holds(const Token& name, Line rest) {
        if (name.is("if") || name.is("elif")) {
            return evaluateCondition(macros_.expand({rest.begin(), rest.end()}, true), name.where);
        }
        return name.is("else") || macros_.isDefined(macroName(name, rest)) == name.is("ifdef");
    }

    /// Returns whether the directive is one of the `#if` family.
    bool branch(const Token& name, Line rest, std::vector<Branch>& branches) {
        if (isOneOf(name.text, {"if", "ifdef", "ifndef"})) {
            branches.push_back({.where = name.where, .settled = !branches.empty() && !branches.back().active});
        } else if (!isOneOf(name.text, {"elif", "else", "endif"})) {
            return false;
        } else if (branches.empty() || (branches.back().sawElse && !name.is("endif"))) {
            fail(name.where, "this #", name.text, " has no #if");
        }
        if (name.is("endif")) {
            branches.pop_back();
            return true;
        }
        Branch& top = branches.back();
        top.active = !top.settled && holds(name, rest);
        top.settled = top.settled || top.active;
        top.sawElse = name.is("else");
        return true;
    }

    static const std::string& macroName(const Token& name, Line rest) {
        if (rest.empty() || rest[0].kind != TokenKind::Word) {
            fail(name.where, "#", name.text, " needs a name");
        }
        return rest[0].text;
    }

    void directive(const Token& name, Line rest) {
        flush();
        if (name.is("define")) {
            macros_.define(rest, name.where);
        } else if (name.is("undef")) {
            macros_.undefine(macroName(name, rest));
        } else if (name.is("include")) {
            include(name.where, {rest.begin(), rest.end()});
        } else if (name.is("error")) {
            fail(name.where, "#error ", spell(rest));
        } else if (!name.is("pragma")) {
            fail(name.where, "unknown directive #", name.text);
        } else if (!rest.empty() && rest[0].is("once")) {
            once_.insert(includers_.back());
        } else if (rest.size() > 2 && rest[0].is("pack_matrix")) {
            rowMajor_ = rest[2].is("row_major") || (rowMajor_ && !rest[2].is("column_major"));
        }
    }

    void include(Location where, Tokens rest) {
        if (!rest.empty() && rest[0].kind == TokenKind::Word) {
            rest = macros_.expand(std::move(rest));
        }
        const std::string text = spell(rest);
        const std::size_t end = text.find(text.starts_with('<') ? '>' : '"', 1);
        if (end == std::string::npos || (text[0] != '<' && text[0] != '"')) {
            fail(where, "#include needs a \"file\" or a <file>");
        }
        const SourceFile& file = files_.include(text.substr(1, end - 1), includers_, where);
        if (!once_.contains(&file)) {
            read(file, where);
        }
    }

    void renumber(Location where, Line rest, std::span<Token> later) {
        const Tokens parts = macros_.expand({rest.begin(), rest.end()});
        if (parts.empty() || parts[0].kind != TokenKind::Number) {
            fail(where, "#line needs a number");
        }
        const auto line = static_cast<std::uint32_t>(std::strtoul(parts[0].text.c_str(), nullptr, 10));
        const bool named = parts.size() > 1 && parts[1].kind == TokenKind::String;
        const std::string* file =
            named ? files_.keepName(parts[1].text.substr(1, parts[1].text.size() - 2)) : where.file;
        for (Token& token : later) {
            token.where = {file, token.where.line - where.line - 1 + line};
        }
    }

    SourceFiles& files_;
    Macros macros_;
    Tokens waiting_;  ///< Since the last directive; a macro's arguments may span lines.
    Tokens output_;
    std::vector<const SourceFile*> includers_;
    std::set<const SourceFile*> once_;
    std::size_t tokensRead_ = 0;
    bool rowMajor_ = false;
};

std::string plainText(std::string text) {
    std::replace_if(text.begin(), text.end(), [](char letter) { return letter < ' ' || letter > '~'; }, '_');
    return text;
}

}  // namespace

Tokens preprocess(SourceFiles& files, const std::vector<ShaderDefine>& defines) {
    return Preprocessor(files).run(defines);
}

std::string printSource(std::span<const Token> tokens) {
    constexpr std::uint32_t maxBlankLines = 8;
    std::string text;
    Location at;
    bool rowMajor = false;
    for (const Token& token : tokens) {
        if (token.rowMajor != rowMajor) {
            rowMajor = token.rowMajor;
            text += concat("\n#pragma pack_matrix(", rowMajor ? "row_major" : "column_major", ")");
            at = {};
        }
        if (token.where.file != nullptr &&
            (token.where.file != at.file || token.where.line - at.line > maxBlankLines)) {
            std::string name = token.where.file->substr(token.where.file->find_last_of("/\\") + 1);
            std::erase(name, '"');
            text += concat("\n#line ", token.where.line, " \"", plainText(name), "\"\n");
        } else if (token.where.line != at.line) {
            text.append(token.where.line - at.line, '\n');
        } else if ((!token.is("::") || token.followsSpace) && !text.ends_with("::")) {
            // Microsoft's compiler misreads a method's definition with spaces around its `::`.
            text += ' ';
        }
        at = token.where;
        text += plainText(token.text);
    }
    return text + "\n";
}

}  // namespace tern::compiler
