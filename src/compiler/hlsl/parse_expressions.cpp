#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

#include <charconv>
#include <limits>

namespace tern::compiler {
namespace {

ExprPtr makeStep(const Token& op, const ExprPtr& target, Expr::Kind kind) {
    const ExprPtr one = makeConstant(Type::of(Scalar::LiteralInt), {1}, op.where);
    return makeAssign(op.text.substr(1), target, one, op.where, kind);
}

ExprPtr parseInteger(const Token& token, std::string_view text) {
    const int base = text.starts_with("0X") ? 16 : text.starts_with('0') ? 8 : 10;
    std::uint64_t value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data() + (base == 16 ? 2 : 0), last, value, base);
    const std::string_view suffix(end, last);
    if (error != std::errc() || value >> 32 != 0 || !isOneOf(suffix, {"", "U", "L", "UL", "LU", "LL", "ULL"})) {
        fail(token.where, "'", token.text, "' is not a number that fits in 32 bits");
    }
    // Unlike in C, hexadecimal and octal numbers are always unsigned, and decimal ones never without a suffix.
    if (suffix.find('U') != std::string_view::npos || base == 16 || (base == 8 && value != 0)) {
        return makeConstant(Type::of(Scalar::Uint), {static_cast<double>(static_cast<std::uint32_t>(value))},
                            token.where);
    }
    return makeConstant(Type::of(Scalar::LiteralInt), {static_cast<double>(static_cast<std::int32_t>(value))},
                        token.where);
}

}  // namespace

ExprPtr parseNumber(const Token& token) {
    const std::string text = upperCase(token.text);
    if (text.starts_with("0X") || text.find_first_of(".E") == std::string::npos) {
        return parseInteger(token, text);
    }
    constexpr double infinity = std::numeric_limits<double>::infinity();
    double value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, value);
    const std::string_view suffix(end, last);
    if (!isOneOf(suffix, {"", "F", "H", "L", "#INF", "#INFF"})) {
        fail(token.where, "'", token.text, "' is not a number");
    }
    if (suffix.starts_with('#') || (error != std::errc() && text.find('-') == std::string::npos)) {
        value = infinity;
    }
    const Scalar scalar = suffix == "F" ? Scalar::Float : suffix == "H" ? Scalar::Half : Scalar::LiteralFloat;
    return makeConstant(Type::of(scalar), {value}, token.where);
}

ExprPtr Parser::parseExpression() {
    ExprPtr value = parseAssignment();
    while (peek().is(",")) {
        const Location where = take().where;
        const ExprPtr next = parseAssignment();
        value = finish({.kind = Expr::Kind::Comma, .type = next->type, .where = where, .operands = {value, next}});
    }
    return value;
}

ExprPtr Parser::parseAssignment() {
    const NestingGuard guard(depth_, here());
    ExprPtr left = parseBinary(1);
    const Token& op = peek();
    if (accept("?")) {
        const ExprPtr first = parseExpression();
        expect(":");
        return makeSelect(left, first, parseAssignment(), op.where);
    }
    if (isOneOf(op.text, {"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="})) {
        take();
        return makeAssign(op.text.substr(0, op.text.size() - 1), left, parseAssignment(), op.where);
    }
    return left;
}

ExprPtr Parser::parseBinary(int lowest) {
    ExprPtr left = parseUnary();
    while (binaryPrecedence(peek()) >= lowest) {
        const Token& op = take();
        left = makeBinary(op.text, left, parseBinary(binaryPrecedence(op) + 1), op.where);
    }
    return left;
}

bool Parser::startsCast() {
    if (!peek().is("(")) {
        return false;
    }
    ++at_;
    const bool found = startsDeclaration();
    --at_;
    return found;
}

ExprPtr Parser::parseUnary() {
    const Token& op = peek();
    if (startsCast()) {
        const NestingGuard guard(depth_, op.where);
        take();
        const Type type = parseDimensions(parseSpecifier().type);
        expect(")");
        if (type.isArray() && type.length == 0) {
            fail(op.where, "the array in a cast needs a size");
        }
        return makeCast(parseUnary(), type, op.where);
    }
    if (!isOneOf(op.text, {"+", "-", "!", "~", "++", "--"})) {
        return parsePostfix(parsePrimary());
    }
    const NestingGuard guard(depth_, take().where);
    const ExprPtr operand = parseUnary();
    return op.text.size() == 2 ? makeStep(op, operand, Expr::Kind::Assign) : makeUnary(op.text, operand, op.where);
}

ExprPtr Parser::parsePostfix(ExprPtr value) {
    while (true) {
        const Token& op = peek();
        if (accept(".")) {
            value = parseMemberAccess(value);
        } else if (accept("[")) {
            const std::size_t first = at_;
            const ExprPtr index = parseExpression();
            if (value->type.isObject()) {
                rewrites_.noteIndex(*value->type.object, {first, at_ - 1});
            }
            value = makeIndex(value, index, op.where);
            expect("]");
        } else if (accept("++") || accept("--")) {
            value = makeStep(op, value, Expr::Kind::PostAssign);
        } else {
            return value;
        }
    }
}

std::vector<Function*> Parser::methodsOf(const Struct& structure, const std::string& name) const {
    for (const Struct* owner = &structure; owner != nullptr; owner = owner->base) {
        const auto symbol = globals_.find(concat(owner->name, "::", name));
        if (symbol != globals_.end() && !symbol->second.functions.empty()) {
            return symbol->second.functions;
        }
    }
    return {};
}

ExprPtr Parser::parseMemberAccess(const ExprPtr& base) {
    const Location where = here();
    const std::string name = expectName();
    const Type& type = base->type;
    if (peek().is("(")) {
        if (type.isObject()) {
            std::vector<TokenRange> ranges;
            const Exprs arguments = parseArguments(&ranges);
            rewrites_.noteCall(*type.object, name, ranges);
            return makeMethod(base, name, arguments, where);
        }
        const auto methods = type.isStruct() ? methodsOf(*type.structure, name) : std::vector<Function*>();
        if (methods.empty()) {
            fail(where, type.name(), " has no method '", name, "'");
        }
        return parseCall(methods[0]->name, methods, base);
    }
    if (type.isObject() && type.object->name.find("1D") != std::string_view::npos) {
        fail(where, "'", name, "' of a 1D texture is not supported; use Load or GetDimensions");
    }
    if (!type.is(ObjectKind::Texture) || name != (type.object->isMultisampled() ? "sample" : "mips")) {
        return makeMember(base, name, where);
    }
    // `texture.mips[level][position]` and `texture.sample[index][position]` are loads.
    Exprs indices;
    for (const std::uint32_t size : {1U, type.object->coordinates()}) {
        expect("[");
        indices.insert(indices.begin(), convert(parseExpression(), Type::of(Scalar::Uint, size)));
        expect("]");
    }
    if (name == "mips") {
        indices = {makeConstruct(Type::of(Scalar::Int, type.object->coordinates() + 1), indices, where)};
    }
    return makeMethod(base, "Load", indices, where);
}

Exprs Parser::parseArguments(std::vector<TokenRange>* ranges) {
    Exprs arguments;
    expect("(");
    if (!accept(")")) {
        do {
            const std::size_t first = at_;
            arguments.push_back(parseAssignment());
            if (ranges != nullptr) {
                ranges->push_back({first, at_ - 1});
            }
        } while (accept(","));
        expect(")");
    }
    return arguments;
}

ExprPtr Parser::parsePrimary() {
    const Token& token = peek();
    if (token.kind == TokenKind::Number) {
        return parseNumber(take());
    }
    if (token.is("(")) {
        return parseBracketed();
    }
    if (accept("true") || accept("false")) {
        return makeConstant(Type::of(Scalar::Bool), {token.is("true") ? 1.0 : 0.0}, token.where);
    }
    if (token.kind == TokenKind::String && token.text[0] == '\'') {
        return makeConstant(Type::of(Scalar::LiteralInt), {static_cast<double>(take().text[1])}, token.where);
    }
    if (startsType()) {
        const Type type = parseType();
        if (!type.isNumeric()) {
            fail(token.where, "only numeric types have constructors, and ", type.name(), " is not one");
        }
        return makeConstruct(type, parseArguments(), token.where);
    }
    if (token.kind != TokenKind::Word && !token.is("::")) {
        failExpected("an expression");
    }
    return parseName();
}

ExprPtr Parser::parseName() {
    const Location where = here();
    const std::string name = parseQualifiedName();
    const bool inMethod = function_ != nullptr && function_->isMethod;
    const ExprPtr self = inMethod ? makeVariable(*function_->parameters[0], where) : nullptr;
    const std::vector<const Symbol*> symbols = lookUp(name);
    if (peek().is("(")) {
        std::vector<Function*> overloads = self ? methodsOf(*self->type.structure, name) : std::vector<Function*>();
        for (const Symbol* symbol : symbols) {
            overloads.insert(overloads.end(), symbol->functions.begin(), symbol->functions.end());
        }
        return parseCall(name, overloads, self);
    }
    const auto found =
        std::find_if(symbols.begin(), symbols.end(), [](auto each) { return each->variable != nullptr; });
    Variable* variable = found == symbols.end() ? nullptr : (*found)->variable;
    if (self && (variable == nullptr || variable->global)) {
        for (const Field& field : self->type.structure->fields) {
            if (field.name == name) {
                return makeMember(self, name, where);
            }
        }
    }
    if (variable == nullptr) {
        fail(where, "unknown name '", name, "'");
    }
    if (variable->copiedIfWritten) {
        legacy_.noteMention(*variable, at_ - 1);
    }
    return makeVariable(*variable, where);
}

ExprPtr Parser::parseCall(const std::string& name, const std::vector<Function*>& overloads, const ExprPtr& object) {
    const std::size_t nameToken = at_ - 1;
    std::vector<TokenRange> ranges;
    const Exprs arguments = parseArguments(&ranges);
    ExprPtr call = makeCall(name, overloads, object, arguments, tokens_[nameToken].where);
    if (const Function* function = call->function) {
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            legacy_.noteArgument(*arguments[i], ranges[i], *function->parameters[i + (function->isMethod ? 1 : 0)]);
        }
    } else if (isTextureFunction(name)) {
        legacy_.noteTextureCall(nameToken, arguments, ranges);
    } else if (era_.shaderModel3) {
        legacy_.noteArithmetic(*call, ranges);
    }
    return call;
}

}  // namespace tern::compiler
