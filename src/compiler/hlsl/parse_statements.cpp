#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

#include <set>
#include <utility>

namespace tern::compiler {

namespace {

bool mentions(const Expr& expr, const Variable& variable) {
    return expr.variable == &variable ||
           std::ranges::any_of(expr.operands, [&](const ExprPtr& operand) { return mentions(*operand, variable); });
}

bool readsLocals(const Expr& expr) {
    return (expr.variable != nullptr && expr.variable->storage == Storage::Local && constantOf(expr) == nullptr) ||
           std::ranges::any_of(expr.operands, [](const ExprPtr& operand) { return readsLocals(*operand); });
}

}  // namespace

Stmt Parser::parseStatement() {
    const NestingGuard guard(depth_, here());
    parseAttributes();
    const std::string& word = peek().text;
    if (word == "{") {
        return parseBlock();
    }
    if (word == "if") {
        return parseIf();
    }
    if (isOneOf(word, {"for", "while", "do"})) {
        return parseLoop();
    }
    if (word == "switch") {
        return parseSwitch();
    }
    if (isOneOf(word, {"break", "continue", "discard", "return"})) {
        return parseJump();
    }
    if (accept("typedef")) {
        parseTypedef();
        return {};
    }
    return parseSimpleStatement(false);
}

Stmt Parser::parseScoped() {
    scopes_.emplace_back();
    Stmt statement = parseStatement();
    scopes_.pop_back();
    return statement;
}

Stmt Parser::parseBlock() {
    Stmt block{.where = here()};
    expect("{");
    scopes_.emplace_back();
    while (!accept("}")) {
        if (peek().kind == TokenKind::End) {
            fail(block.where, "this '{' has no '}'");
        }
        block.children.push_back(parseStatement());
    }
    scopes_.pop_back();
    return block;
}

Stmt Parser::parseSimpleStatement(bool ofLoop) {
    if (accept(";")) {
        return {};
    }
    if (startsDeclaration()) {
        return parseLocalVariables(ofLoop);
    }
    if (peek().kind == TokenKind::Word && peek(1).kind == TokenKind::Word && lookUp(peek().text).empty() &&
        !isOneOf(peek().text, {"else", "case"})) {
        fail(here(), "unknown type '", peek().text, "'");
    }
    Stmt statement{.kind = Stmt::Kind::Expression, .where = here()};
    statement.value = parseExpression();
    expect(";");
    return statement;
}

Stmt Parser::parseLocalVariables(bool ofLoop) {
    Stmt block{.where = here()};
    const Specifier specifier = parseSpecifier();
    if (accept(";")) {
        return block;
    }
    do {
        Variable& variable = addVariable(parseDeclarator(specifier));
        variable.storage = specifier.modifiers.isStatic ? Storage::Static : Storage::Local;
        // Only a loop may declare a name again in one scope.
        if (const Variable* earlier = std::exchange(declare(variable.name).variable, &variable);
            earlier != nullptr && !ofLoop) {
            fail(variable.where, "'", variable.name, "' is already defined at ", describe(earlier->where));
        }
        legacy_.noteVariable(variable, specifier.tokens, parseInitializer(variable));
        if (variable.initializer && !variable.written && mentions(*variable.initializer, variable)) {
            fail(variable.where, "'", variable.name,
                 "' is read in its own initializer, where it already hides any other");
        }
        if (variable.storage == Storage::Static && variable.initializer && readsLocals(*variable.initializer)) {
            fail(variable.where, "the static '", variable.name,
                 "' is set before the shader starts, so not from a local variable");
        }
        block.children.push_back({.kind = Stmt::Kind::Declare, .where = variable.where, .variable = &variable});
    } while (accept(","));
    expect(";");
    return block;
}

ExprPtr Parser::parseBracketed() {
    expect("(");
    ExprPtr value = parseExpression();
    expect(")");
    return value;
}

Stmt Parser::parseIf() {
    Stmt statement{.kind = Stmt::Kind::If, .where = take().where};
    statement.value = makeCondition(parseBracketed());
    statement.children.push_back(parseScoped());
    if (accept("else")) {
        statement.children.push_back(parseScoped());
    }
    return statement;
}

Stmt Parser::parseLoop() {
    const Token& keyword = take();
    Stmt block{.where = keyword.where};
    Stmt loop{.kind = keyword.is("do") ? Stmt::Kind::DoLoop : Stmt::Kind::Loop, .where = keyword.where};
    if (keyword.is("for")) {
        // The loop's variable belongs to the enclosing scope, and outlives the loop.
        expect("(");
        block.children.push_back(parseSimpleStatement(true));
        loop.value = peek().is(";") ? nullptr : makeCondition(parseExpression());
        expect(";");
        loop.step = peek().is(")") ? nullptr : parseExpression();
        expect(")");
    } else if (keyword.is("while")) {
        loop.value = makeCondition(parseBracketed());
    }
    ++loops_;
    loop.children.push_back(parseScoped());
    --loops_;
    if (keyword.is("do")) {
        expect("while");
        loop.value = makeCondition(parseBracketed());
        expect(";");
    }
    block.children.push_back(std::move(loop));
    return block;
}

Stmt Parser::parseSwitch() {
    const Type selector = Type::of(Scalar::Int);
    Stmt statement{.kind = Stmt::Kind::Switch, .where = take().where};
    statement.value = convert(parseBracketed(), selector);
    expect("{");
    scopes_.emplace_back();
    ++switches_;
    std::set<std::optional<double>> labels;
    while (!accept("}")) {
        if (!peek().is("case") && !peek().is("default")) {
            if (labels.empty()) {
                failExpected("'case'");
            }
            statement.children.push_back(parseStatement());
            continue;
        }
        Stmt label{.kind = Stmt::Kind::Case, .where = here()};
        if (take().is("case")) {
            label.value = convert(parseBinary(1), selector);
            if (constantOf(*label.value) == nullptr) {
                fail(label.where, "a case must be a constant");
            }
        }
        if (!labels.insert(label.value ? std::optional(constantOf(*label.value)->front()) : std::nullopt).second) {
            fail(label.where, "the switch already has this case");
        }
        expect(":");
        statement.children.push_back(std::move(label));
    }
    --switches_;
    scopes_.pop_back();
    return statement;
}

Stmt Parser::parseJump() {
    const Token& keyword = take();
    Stmt statement{.kind = keyword.is("break")      ? Stmt::Kind::Break
                           : keyword.is("continue") ? Stmt::Kind::Continue
                           : keyword.is("discard")  ? Stmt::Kind::Discard
                                                    : Stmt::Kind::Return,
                   .where = keyword.where};
    if ((keyword.is("break") && loops_ + switches_ == 0) || (keyword.is("continue") && loops_ == 0)) {
        fail(keyword.where, "'", keyword.text, "' is outside any loop");
    }
    if (keyword.is("return")) {
        const Type& result = function_->result.type;
        if (!peek().is(";")) {
            statement.value = convert(parseExpression(), result);
        } else if (!result.isVoid()) {
            fail(keyword.where, "'", function_->name, "' must return ", result.name());
        }
    }
    expect(";");
    return statement;
}

}  // namespace tern::compiler
