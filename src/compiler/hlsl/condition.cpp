#include "compiler/hlsl/macros.hpp"

#include <cstdlib>

namespace tern::compiler {
namespace {

class Condition {
public:
    Condition(const Tokens& tokens, Location where) : tokens_(tokens), where_(where) {}

    bool run() {
        const std::int64_t value = choice(true);
        if (at_ < tokens_.size()) {
            fail(where_, "unexpected '", tokens_[at_].text, "' in the condition");
        }
        return value != 0;
    }

private:
    bool accept(std::string_view text) {
        const bool found = at_ < tokens_.size() && tokens_[at_].is(text);
        at_ += found ? 1 : 0;
        return found;
    }

    void expect(std::string_view text) {
        if (!accept(text)) {
            fail(where_, "expected '", text, "' in the condition");
        }
    }

    // `live` is false in an operand whose value is not needed, where dividing by zero is no error.
    std::int64_t choice(bool live) {
        const NestingGuard guard(depth_, where_);
        const std::int64_t value = binary(1, live);
        if (!accept("?")) {
            return value;
        }
        const std::int64_t first = choice(live && value != 0);
        expect(":");
        const std::int64_t second = choice(live && value == 0);
        return value != 0 ? first : second;
    }

    std::int64_t binary(int lowest, bool live) {
        std::int64_t left = unary(live);
        while (at_ < tokens_.size() && binaryPrecedence(tokens_[at_]) >= lowest) {
            const Token& op = tokens_[at_++];
            const bool decided = (op.is("&&") && left == 0) || (op.is("||") && left != 0);
            const std::int64_t right = binary(binaryPrecedence(op) + 1, live && !decided);
            if ((op.is("/") || op.is("%")) && right == 0) {
                if (live) {
                    fail(where_, "the condition divides by zero");
                }
            } else {
                left = static_cast<std::int32_t>(apply(op.text, left, right));
            }
        }
        return left;
    }

    static std::int64_t apply(std::string_view op, std::int64_t a, std::int64_t b) {
        switch (op[0]) {
        case '+':
            return a + b;
        case '-':
            return a - b;
        case '*':
            return a * b;
        case '/':
            return a / b;
        case '%':
            return a % b;
        case '^':
            return a ^ b;
        case '=':
            return a == b;
        case '!':
            return a != b;
        case '&':
            return op == "&" ? a & b : a != 0 && b != 0;
        case '|':
            return op == "|" ? a | b : a != 0 || b != 0;
        case '<':
            return op == "<<" ? a << (b & 31) : op == "<" ? a < b : a <= b;
        default:
            return op == ">>" ? a >> (b & 31) : op == ">" ? a > b : a >= b;
        }
    }

    std::int64_t unary(bool live) {
        if (at_ == tokens_.size()) {
            fail(where_, "the condition ends too soon");
        }
        if (accept("(")) {
            const std::int64_t value = choice(live);
            expect(")");
            return value;
        }
        const NestingGuard guard(depth_, where_);
        const Token& token = tokens_[at_++];
        if (token.kind == TokenKind::Word) {
            return 0;
        }
        if (token.kind == TokenKind::Number && token.text.find('.') == std::string::npos) {
            return static_cast<std::int32_t>(std::strtoull(token.text.c_str(), nullptr, 0));
        }
        if (!token.is("!") && !token.is("-") && !token.is("+") && !token.is("~")) {
            fail(where_, "unexpected '", token.text, "' in the condition");
        }
        const std::int64_t value = unary(live);
        return token.is("!") ? value == 0 : token.is("-") ? -value : token.is("~") ? ~value : value;
    }

    const Tokens& tokens_;
    Location where_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

}  // namespace

bool evaluateCondition(const Tokens& tokens, Location where) {
    return Condition(tokens, where).run();
}

}  // namespace tern::compiler
