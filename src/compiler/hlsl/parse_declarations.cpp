#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/layout.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

#include <charconv>
#include <utility>

namespace tern::compiler {
namespace {

/// The offset that `c3` or `c3.y` names, if the tokens in the brackets hold one.
std::optional<std::uint32_t> constantOffset(std::span<const Token> tokens) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string name = upperCase(tokens[i].text);
        std::uint16_t index = 0;
        if (name[0] != 'C' || (name.size() > 1 && !isDigit(name[1]))) {
            continue;
        }
        if (name.size() > 1 && std::from_chars(name.data() + 1, name.data() + name.size(), index).ec != std::errc()) {
            fail(tokens[i].where, "'", tokens[i].text, "' is past the end of any constant buffer");
        }
        const bool swizzled = i + 2 < tokens.size() && tokens[i + 1].is(".");
        const std::size_t component = swizzled ? std::string_view("xyzwrgba").find(tokens[i + 2].text[0]) % 4 : 0;
        return index * registerBytes + static_cast<std::uint32_t>(component) * 4;
    }
    return std::nullopt;
}

bool sameParameters(const Function& a, const Function& b) {
    return std::equal(a.parameters.begin(), a.parameters.end(), b.parameters.begin(), b.parameters.end(),
                      [](const Variable* x, const Variable* y) { return x->type == y->type && x->out == y->out; });
}

}  // namespace

void Parser::parseGlobal(UniformBlock& block) {
    if (accept(";") || parseTechniqueOrGroup()) {
        return;
    }
    if (accept("typedef")) {
        parseTypedef();
        return;
    }
    if (accept("namespace")) {
        parseNamespace();
        return;
    }
    if (peek().is("shared") && isOneOf(peek(1).text, {"cbuffer", "tbuffer"})) {
        take();
    }
    if (peek().is("cbuffer") || peek().is("tbuffer")) {
        parseConstantBuffer();
        return;
    }
    const std::size_t start = at_;
    std::vector<Attribute> attributes = parseAttributes();
    const std::span<const Token> attributeTokens = tokensSince(start);
    const Specifier specifier = parseSpecifier();
    std::size_t length = 0;
    if (peekQualifiedName(0, length).empty() || !peek(length).is("(")) {
        parseGlobalVariables(specifier, &block);
        return;
    }
    Function& function = parseFunctionHead(specifier, nullptr);
    if (!attributes.empty()) {
        function.attributes = std::move(attributes);
        function.attributeTokens = attributeTokens;
    }
    if (peek().is("{")) {
        parseFunctionBody(function);
        function.tokens = tokensSince(start);
    } else {
        expect(";");
    }
}

void Parser::parseNamespace() {
    const NestingGuard guard(depth_, here());
    const std::string outer = prefix_;
    prefix_ += parseNewName() + "::";
    expect("{");
    while (!accept("}")) {
        parseGlobal(module_.blocks.front());
    }
    prefix_ = outer;
}

void Parser::parseConstantBuffer() {
    const NestingGuard guard(depth_, here());
    const bool isTextureBuffer = take().is("tbuffer");
    const Location where = here();
    UniformBlock& block = module_.blocks.emplace_back(UniformBlock{parseNewName(), where, {}, isTextureBuffer});
    Variable head;
    parseBindings(head);
    block.annotations = std::move(head.annotations);
    expect("{");
    while (!accept("}")) {
        parseGlobal(block);
    }
}

std::vector<Attribute> Parser::parseAttributes() {
    std::vector<Attribute> attributes;
    while (peek().is("[")) {
        if (peek(1).is("[")) {
            fail(here(), "attributes in double brackets are not Shader Model 5; Tern assigns bindings itself");
        }
        const Location where = take().where;
        Attribute& attribute = attributes.emplace_back(Attribute{upperCase(take().text), where});
        if (accept("(")) {
            while (!accept(")")) {
                if (peek().kind == TokenKind::String) {
                    const std::string& text = take().text;
                    attribute.strings.push_back(text.substr(1, text.size() - 2));
                } else if (attribute.name == "ROOTSIGNATURE") {
                    take();
                } else if (const ExprPtr argument = parseAssignment(); const Constant* value = constantOf(*argument)) {
                    attribute.numbers.insert(attribute.numbers.end(), value->begin(), value->end());
                }
                accept(",");
            }
        }
        expect("]");
    }
    return attributes;
}

Variable Parser::parseDeclarator(const Specifier& specifier) {
    const Modifiers& modifiers = specifier.modifiers;
    Variable variable{.where = here(),
                      .isConst = modifiers.isConst,
                      .precise = modifiers.precise,
                      .coherent = modifiers.coherent,
                      .interpolation = modifiers.interpolation};
    variable.name = parseNewName();
    variable.nameToken = &tokens_[at_ - 1];
    variable.type = parseDimensions(specifier.type);
    if (variable.type.isVoid()) {
        fail(variable.where, "'", variable.name, "' cannot be void");
    }
    parseBindings(variable);
    return variable;
}

void Parser::parseBindings(Variable& variable) {
    while (accept(":")) {
        const std::string word = expectName();
        if (word != "register" && word != "packoffset") {
            variable.semantic = word;
            continue;
        }
        const std::size_t start = at_;
        skipBalanced("(", ")");
        for (const Token& token : tokensSince(start)) {
            std::uint32_t index = 0;
            const std::string name = upperCase(token.text);
            if (name[0] == 'S' &&
                std::from_chars(name.data() + 1, name.data() + name.size(), index).ec == std::errc()) {
                variable.samplerRegister = index;
            }
        }
        if (era_.direct3D9 && word == "register") {
            // Direct3D 9 has registers of other kinds, and a set of its own for each stage.
            rewrites_.erase(start - 2, at_);
            continue;
        }
        // `register(c0)` places loose globals alone, and `packoffset` the members of a cbuffer.
        const bool inBuffer = word == "packoffset";
        if (const auto offset = constantOffset(tokensSince(start)); offset && (inBuffer || !variable.fixedOffset)) {
            variable.fixedOffset = offset;
            variable.packOffset = inBuffer;
        }
    }
    variable.annotations = parseAnnotations();
}

void Parser::parseInitializerList(Exprs& parts) {
    const NestingGuard guard(depth_, here());
    expect("{");
    while (!accept("}")) {
        if (peek().is("{")) {
            parseInitializerList(parts);
        } else {
            parts.push_back(parseAssignment());
        }
        if (!peek().is("}")) {
            expect(",");
        }
    }
}

/// Returns the tokens of the value, if there is one.
std::optional<TokenRange> Parser::parseInitializer(Variable& variable) {
    const bool unsized = variable.type.isArray() && variable.type.length == 0;
    if (!accept("=")) {
        if (unsized) {
            fail(variable.where, "the array '", variable.name, "' needs a size or an initializer");
        }
        return std::nullopt;
    }
    const std::size_t first = at_;
    const Location where = here();
    const bool isList = peek().is("{");
    Exprs parts;
    if (isList) {
        parseInitializerList(parts);
    } else {
        parts.push_back(parseAssignment());
    }
    if (unsized) {
        std::uint32_t count = 0;
        for (const ExprPtr& part : parts) {
            count += part->type.components();
        }
        variable.type.length = std::max(count / std::max(variable.type.element->components(), 1U), 1U);
    }
    variable.initializer =
        isList ? makeConstruct(variable.type, std::move(parts), where) : convert(parts[0], variable.type);
    return TokenRange{first, at_ - 1};
}

void Parser::declareGlobal(Variable& variable, UniformBlock* block) {
    Symbol& symbol = declare(variable.name);
    const bool definesMember = variable.name.find("::") != std::string::npos;
    if (symbol.variable != nullptr && definesMember) {
        symbol.variable->initializer = variable.initializer;
        return;
    }
    if (symbol.variable != nullptr) {
        fail(variable.where, "'", variable.name, "' is already defined at ", describe(symbol.variable->where));
    }
    symbol.variable = &variable;
    variable.name = prefix_ + variable.name;
    if (variable.storage == Storage::Uniform && !variable.type.innermost().is(ObjectKind::EffectState)) {
        if (block == nullptr) {
            fail(variable.where, "a struct's static member cannot have a block of states");
        }
        if (variable.packOffset == (block == &module_.blocks.front())) {
            variable.fixedOffset.reset();
        }
        variable.copiedIfWritten = era_.effect && variable.type.objects() == 0;
        block->variables.push_back(&variable);
    }
}

/// Shader Model 5 has no global of the type `half`, which is a `float` everywhere else.
void Parser::widenHalf(const Specifier& specifier) {
    const Type& type = specifier.type;
    if (!type.isNumeric() || type.scalar != Scalar::Half) {
        return;
    }
    // A typedef may have given the order.
    const bool statesOrder = type.isMatrix() && !specifier.modifiers.rowMajor;
    const std::string_view order = type.isRowMajor() ? "row_major " : "column_major ";
    rewrites_.replace(specifier.typeToken, concat(statesOrder ? order : "", type.with(Scalar::Float).name()));
    rewrites_.erase(specifier.typeToken + 1, specifier.tokens.last + 1);
}

void Parser::parseGlobalVariables(const Specifier& specifier, UniformBlock* block) {
    if (accept(";")) {
        return;
    }
    const Type& type = specifier.type;
    const bool isBareTexture = type.isObject() && upperCase(tokens_[specifier.tokens.last].text).starts_with("TEXTURE");
    std::vector<std::pair<const Variable*, std::optional<TokenRange>>> declared;
    do {
        const std::size_t before = at_ - 1;
        Variable& variable = addVariable(parseDeclarator(specifier));
        variable.global = true;
        variable.storage = specifier.modifiers.groupShared ? Storage::GroupShared
                           : specifier.modifiers.isStatic  ? Storage::Static
                                                           : Storage::Uniform;
        declared.emplace_back(&variable, parseEffectInitializer(variable) ? std::nullopt : parseInitializer(variable));
        if (specifier.modifiers.isStatic && variable.storage == Storage::Uniform) {
            // A sampler with states is bound like any other.
            rewrites_.erase(specifier.tokens.first, specifier.tokens.last);
        }
        if (isBareTexture) {
            legacy_.noteTexture(variable, before);
        }
        declareGlobal(variable, block);
    } while (accept(","));
    expect(";");
    // An array may stay, and must: one of floats cannot be passed as one of halves.
    if (std::ranges::any_of(declared, [](const auto& each) { return !each.first->type.isArray(); })) {
        widenHalf(specifier);
    }
    for (const auto& [variable, value] : declared) {
        legacy_.noteVariable(*variable, {specifier.tokens.first, at_ - 1}, value);
    }
    if (type.innermost().is(ObjectKind::EffectState)) {
        rewrites_.erase(specifier.tokens.first, at_);
    }
}

Variable& Parser::parseParameter() {
    const std::size_t start = at_;
    const Specifier specifier = parseSpecifier();
    Variable& parameter = addVariable(parseDeclarator(specifier));
    // A stream is a handle, which no function changes.
    parameter.out = specifier.modifiers.out && !parameter.type.is(ObjectKind::Stream);
    parameter.in = specifier.modifiers.in || !parameter.out;
    parameter.uniform = specifier.modifiers.uniform;
    parameter.primitive = specifier.modifiers.primitive;
    parseInitializer(parameter);
    parameter.tokens = tokensSince(start);
    legacy_.noteVariable(parameter, {start, at_ - 1});
    return parameter;
}

Function& Parser::parseFunctionHead(const Specifier& specifier, const Struct* owner) {
    Function function{.where = here(), .id = static_cast<std::uint32_t>(module_.functions.size())};
    function.name = prefix_ + parseNewName();
    function.result = {.type = specifier.type,
                       .where = function.where,
                       .precise = specifier.modifiers.precise,
                       .interpolation = specifier.modifiers.interpolation};
    std::vector<Function*>& overloads = globals_[function.name].functions;
    if (owner == nullptr && !overloads.empty() && overloads[0]->isMethod) {
        owner = overloads[0]->parameters[0]->type.structure;
    }
    function.isMethod = owner != nullptr && !specifier.modifiers.isStatic;
    if (function.isMethod) {
        const Type type{.kind = Type::Kind::Struct, .structure = owner};
        function.parameters.push_back(&addVariable({.name = "this", .type = type, .where = function.where}));
    }
    expect("(");
    if (peek().is("void") && peek(1).is(")")) {
        take();
    }
    if (!accept(")")) {
        do {
            function.parameters.push_back(&parseParameter());
        } while (accept(","));
        expect(")");
    }
    parseBindings(function.result);

    for (Function* earlier : overloads) {
        if (!sameParameters(*earlier, function)) {
            continue;
        }
        for (std::size_t i = 0; i < function.parameters.size(); ++i) {
            legacy_.noteSame(*function.parameters[i], *earlier->parameters[i]);
        }
        if (peek().is("{")) {
            if (earlier->body) {
                fail(function.where, "'", function.name, "' is already defined at ", describe(earlier->where));
            }
            for (std::size_t i = 0; i < function.parameters.size(); ++i) {
                ExprPtr& initializer = function.parameters[i]->initializer;
                initializer = initializer ? initializer : earlier->parameters[i]->initializer;
            }
            earlier->parameters = function.parameters;
            earlier->result = function.result;
            earlier->where = function.where;
        }
        return *earlier;
    }
    return *overloads.emplace_back(&module_.functions.emplace_back(std::move(function)));
}

void Parser::parseFunctionBody(Function& function) {
    Function* const outerFunction = std::exchange(function_, &function);
    const std::string outerPrefix = std::exchange(prefix_, function.name.substr(0, function.name.rfind(':') + 1));
    auto outerScopes = std::exchange(scopes_, {{}});
    for (Variable* parameter : function.parameters) {
        declare(parameter->name).variable = parameter;
    }
    const std::size_t start = at_;
    function.body = parseBlock();
    function.bodyTokens = tokensSince(start);
    scopes_ = std::move(outerScopes);
    prefix_ = outerPrefix;
    function_ = outerFunction;
}

}  // namespace tern::compiler
