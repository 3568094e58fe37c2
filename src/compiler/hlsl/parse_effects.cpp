#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/encoding.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/parser.hpp"
#include "compiler/text.hpp"

#include <utility>

namespace tern::compiler {
namespace {

std::string unquote(std::string_view literal) {
    std::string text;
    for (std::size_t i = 1; i + 1 < literal.size(); ++i) {
        const std::size_t escape = literal[i] == '\\' ? std::string_view("nrt\\\"'").find(literal[i + 1]) : SIZE_MAX;
        text += escape == SIZE_MAX ? literal[i] : "\n\r\t\\\"'"[escape];
        i += escape == SIZE_MAX ? 0 : 1;
    }
    return isUtf8(text) ? text : latin1ToUtf8(text);
}

bool isString(const Type& type) {
    return type.innermost().isObject() && type.innermost().object->name == "string";
}

/// The states that the arguments of a call such as `SetBlendState` stand for.
std::vector<std::string> statesOfCall(const std::string& name) {
    const std::string upper = upperCase(name);
    if (upper == "SETBLENDSTATE") {
        return {"BlendState", "AB_BlendFactor", "AB_SampleMask"};
    }
    if (upper == "SETDEPTHSTENCILSTATE") {
        return {"DepthStencilState", "DS_StencilRef"};
    }
    const bool known = isOneOf(upper, {"SETRASTERIZERSTATE", "SETVERTEXSHADER", "SETHULLSHADER", "SETDOMAINSHADER",
                                       "SETGEOMETRYSHADER", "SETPIXELSHADER", "SETCOMPUTESHADER"});
    return known ? std::vector{name.substr(3)} : std::vector<std::string>();
}

std::vector<const Variable*> uniformParameters(const Function& function) {
    std::vector<const Variable*> found;
    std::ranges::copy_if(function.parameters, std::back_inserter(found), [](auto each) { return isUniform(*each); });
    return found;
}

bool takesUniforms(const Function& function, const Exprs& arguments) {
    const std::vector<const Variable*> parameters = uniformParameters(function);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (i < arguments.size() ? !conversionCost(arguments[i]->type, parameters[i]->type)
                                 : !parameters[i]->initializer) {
            return false;
        }
    }
    return arguments.size() <= parameters.size();
}

}  // namespace

bool isNull(const StateValue& value) {
    const Constant* number = value.expr ? constantOf(*value.expr) : nullptr;
    return (number != nullptr && *number == Constant{0}) || upperCase(spell(value.tokens)) == "NULL";
}

bool Parser::parseTechniqueOrGroup() {
    const std::string keyword = upperCase(peek().text);
    if (!isOneOf(keyword, {"TECHNIQUE", "TECHNIQUE10", "TECHNIQUE11", "FXGROUP"})) {
        return false;
    }
    const std::size_t start = at_;
    if (mode_ == ParseMode::Shader) {
        at_ += peek(1).kind == TokenKind::Word ? 2 : 1;
        if (peek().is("<")) {
            skipBalanced("<", ">");
        }
        skipBalanced("{", "}");
    } else if (keyword == "FXGROUP") {
        take();
        const std::string group = expectName();
        const std::vector<EffectAnnotation> shared = parseAnnotations();
        expect("{");
        while (!accept("}")) {
            if (!accept(";")) {
                parseTechnique(group + "|");
                std::ranges::copy(shared, std::back_inserter(effect_.techniques.back().annotations));
            }
        }
    } else {
        parseTechnique("");
    }
    rewrites_.erase(start, at_);
    return true;
}

void Parser::parseTechnique(const std::string& group) {
    const std::string keyword = upperCase(peek().text);
    if (!isOneOf(keyword, {"TECHNIQUE", "TECHNIQUE10", "TECHNIQUE11"})) {
        failExpected("a technique");
    }
    TechniqueSyntax technique{.where = take().where,
                              .style = keyword == "TECHNIQUE"     ? EffectStyle::Direct3D9
                                       : keyword == "TECHNIQUE10" ? EffectStyle::Direct3D10
                                                                  : EffectStyle::Direct3D11};
    technique.name = group + (peek().kind == TokenKind::Word ? take().text : "");
    technique.annotations = parseAnnotations();
    expect("{");
    while (!accept("}")) {
        if (accept(";")) {
            continue;
        }
        if (upperCase(peek().text) != "PASS") {
            failExpected("'pass'");
        }
        PassSyntax& pass = technique.passes.emplace_back(PassSyntax{.where = take().where});
        pass.name = peek().kind == TokenKind::Word ? take().text : "";
        pass.annotations = parseAnnotations();
        pass.states = parseStates();
    }
    effect_.techniques.push_back(std::move(technique));
}

std::vector<EffectAnnotation> Parser::parseAnnotations() {
    std::vector<EffectAnnotation> annotations;
    const std::size_t start = at_;
    if (!peek().is("<")) {
        return annotations;
    }
    const NestingGuard guard(depth_, take().where);
    while (!accept(">")) {
        if (accept(";")) {
            continue;
        }
        const Specifier specifier = parseSpecifier();
        do {
            annotations.push_back(parseAnnotation(specifier));
        } while (accept(","));
        expect(";");
    }
    rewrites_.erase(start, at_);
    return annotations;
}

EffectAnnotation Parser::parseAnnotation(const Specifier& specifier) {
    Variable variable = parseDeclarator(specifier);
    EffectAnnotation annotation{.name = variable.name};
    if (isString(variable.type)) {
        annotation.strings = parseStrings(variable);
        return annotation;
    }
    parseInitializer(variable);
    const Constant* value = variable.initializer ? constantOf(*variable.initializer) : nullptr;
    if (!variable.type.innermost().isNumeric() || (variable.initializer && value == nullptr)) {
        fail(variable.where, "the annotation '", variable.name, "' must be a string, or numbers that are constant");
    }
    annotation.scalarType = reflect(variable.type.innermost().scalar);
    annotation.numbers = value != nullptr ? *value : Constant(variable.type.components());
    return annotation;
}

std::string Parser::parseString() {
    const NestingGuard guard(depth_, here());
    std::string text;
    if (accept("(")) {
        text = parseString();
        expect(")");
        return text;
    }
    if (const std::vector<const Symbol*> symbols = lookUp(peek().text); !symbols.empty()) {
        const auto other = effect_.strings.find(symbols[0]->variable);
        if (other != effect_.strings.end() && other->second.size() == 1) {
            take();
            return other->second[0];
        }
    }
    if (peek().kind != TokenKind::String) {
        failExpected("a string");
    }
    while (peek().kind == TokenKind::String) {
        text += unquote(take().text);
    }
    return text;
}

std::vector<std::string> Parser::parseStrings(Variable& variable) {
    std::vector<std::string> strings;
    if (!accept("=")) {
        return std::vector<std::string>(variable.type.objects());
    }
    const bool isList = accept("{");
    do {
        if (isList && peek().is("}")) {
            break;
        }
        strings.push_back(parseString());
    } while (isList && accept(","));
    if (isList) {
        expect("}");
    }
    fitElements(variable, strings.size());
    return strings;
}

void Parser::fitElements(Variable& variable, std::size_t count) {
    if (variable.type.isArray() && variable.type.length == 0) {
        variable.type.length = std::max(static_cast<std::uint32_t>(count) / variable.type.element->objects(), 1U);
    }
    if (variable.type.objects() != count) {
        fail(variable.where, "'", variable.name, "' takes ", variable.type.objects(), " values, not ", count);
    }
}

bool Parser::parseEffectInitializer(Variable& variable) {
    const Type type = variable.type.innermost();
    if (isString(type)) {
        std::vector<std::string> strings = parseStrings(variable);
        effect_.strings[&variable] = std::move(strings);
        return true;
    }
    const bool hasBlock = peek().is("{") || peek(1).is("sampler_state") || peek(2).is("sampler_state");
    const bool takesStates = type.is(ObjectKind::EffectState) ||
                             (type.is(ObjectKind::Sampler) && (variable.storage == Storage::Uniform || hasBlock));
    if (!takesStates || (!peek().is("{") && !peek().is("="))) {
        return false;
    }
    const std::size_t start = at_;
    const bool unsized = variable.type.isArray() && variable.type.length == 0;
    accept("=");
    std::vector<ObjectInitializer> elements;
    parseObjectInitializers(variable.type, elements);
    fitElements(variable, elements.size());
    rewrites_.erase(start, at_);
    if (unsized) {
        rewrites_.insertAfter(indexOf(*variable.nameToken) + 1, concat(variable.type.length));
    }
    if (type.is(ObjectKind::Sampler)) {
        variable.storage = Storage::Uniform;
        copySamplerStates(elements);
        if (mode_ == ParseMode::Shader) {
            warn(variable.where, concat("the state of the sampler '", variable.name,
                                        "' is ignored, as in any shader that is not an effect; set it in "
                                        "tern::SamplerDesc"));
        }
    }
    effect_.initializers[&variable] = std::move(elements);
    return true;
}

/// `sampler b = a;` starts with the states of `a`.
void Parser::copySamplerStates(std::vector<ObjectInitializer>& elements) {
    for (ObjectInitializer& element : elements) {
        if (!element.value) {
            continue;
        }
        const ExprPtr source = element.value->expr;
        if (!source || source->kind != Expr::Kind::Variable || !source->type.is(ObjectKind::Sampler)) {
            fail(element.value->where, "a sampler starts as a block of states, or as another sampler");
        }
        const auto found = effect_.initializers.find(source->variable);
        element = found != effect_.initializers.end() ? found->second[0] : ObjectInitializer{};
    }
}

void Parser::parseObjectInitializers(const Type& type, std::vector<ObjectInitializer>& elements) {
    const NestingGuard guard(depth_, here());
    const bool opensStates = peek(1).is("}") || peek(2).is("=") || (peek(2).is("[") && peek(5).is("="));
    if (peek().is("{") && (type.isArray() || !opensStates)) {
        take();
        while (!accept("}")) {
            parseObjectInitializers(type.isArray() ? *type.element : type, elements);
            if (!peek().is("}")) {
                expect(",");
            }
        }
    } else if (accept("sampler_state") || accept("stateblock_state") || peek().is("{")) {
        elements.push_back({.states = parseStates()});
    } else {
        elements.push_back({.value = parseStateValue()});
    }
}

std::vector<State> Parser::parseStates() {
    std::vector<State> states;
    expect("{");
    while (!accept("}")) {
        if (accept(";")) {
            continue;
        }
        const Location where = here();
        State state{.name = expectName()};
        if (accept("(")) {
            const std::vector<std::string> names = statesOfCall(state.name);
            if (names.empty()) {
                fail(where, "'", state.name, "' is not supported in a pass",
                     upperCase(state.name) == "SETRENDERTARGETS" ? ": targets belong to tern::RenderPass" : "");
            }
            for (const std::string& name : names) {
                states.push_back({.name = name, .value = parseStateValue()});
                expect(&name == &names.back() ? ")" : ",");
            }
        } else {
            if (accept("[")) {
                const ExprPtr position = convert(parseExpression(), Type::of(Scalar::Uint));
                const Constant* index = constantOf(*position);
                if (index == nullptr) {
                    fail(where, "the index of '", state.name, "' must be a constant");
                }
                state.index = static_cast<std::uint32_t>(index->front());
                expect("]");
            }
            expect("=");
            state.value = parseStateValue();
            states.push_back(std::move(state));
        }
        expect(";");
    }
    return states;
}

/// Returns the first token from `from` that is a separator or closes a bracket, outside any brackets that open there.
std::size_t Parser::endOfValue(std::size_t from) const {
    int depth = 0;
    for (; tokens_[from].kind != TokenKind::End; ++from) {
        const std::string& text = tokens_[from].text;
        depth += isOneOf(text, {"(", "[", "{"}) ? 1 : isOneOf(text, {")", "]", "}"}) ? -1 : 0;
        if (depth < 0 || (depth == 0 && (text == ";" || text == ","))) {
            break;
        }
    }
    return from;
}

StateValue Parser::parseStateValue() {
    const std::size_t after = endOfValue(at_);
    std::size_t end = after;
    StateValue value{.where = here()};
    while (end - at_ > 2 &&
           ((peek().is("<") && tokens_[end - 1].is(">")) || (peek().is("(") && endOfValue(at_ + 1) == end - 1))) {
        ++at_;
        --end;
        value.bracketed = true;
    }
    if (at_ == end) {
        failExpected("a value");
    }
    value.tokens = std::span(tokens_).subspan(at_, end - at_);
    const std::size_t outerEnd = std::exchange(end_, end);
    try {
        parseStateExpression(value);
    } catch (const CompileError& error) {
        value.expr = nullptr;
        value.shader.reset();
        value.error = error;
    }
    end_ = outerEnd;
    at_ = after;
    return value;
}

void Parser::parseStateExpression(StateValue& value) {
    if (upperCase(peek().text) == "ASM") {
        fail(here(), "shaders in assembly are not supported; write them in HLSL");
    }
    if (peek().is("ConstructGSWithSO")) {
        fail(here(), "ConstructGSWithSO is not supported: Tern has no stream output; use a compute shader");
    }
    if (peek().is("BindInterfaces")) {
        fail(here(), "BindInterfaces is not supported: Tern has no class linkage");
    }
    if (accept("compile")) {
        value.shader = parseShaderCall();
    } else if (accept("CompileShader")) {
        expect("(");
        value.shader = parseShaderCall();
        expect(")");
    } else if (peek().is("{")) {
        Exprs parts;
        parseInitializerList(parts);
        std::uint32_t count = 0;
        for (const ExprPtr& part : parts) {
            count += part->type.components();
        }
        value.expr = makeConstruct(Type::array(Type::of(Scalar::Float), count), std::move(parts), value.where);
    } else {
        value.expr = parseExpression();
    }
    if (at_ != end_) {
        failExpected("';'");
    }
}

ShaderCall Parser::parseShaderCall() {
    ShaderCall call{.where = here()};
    const std::string profile = expectName();
    const std::size_t stage = std::string_view("vhdgpc").find(profile[0]);
    if (stage == std::string_view::npos || profile.size() < 6 || profile.substr(1, 2) != "s_" || profile[3] < '1' ||
        profile[3] > '5' || profile[4] != '_') {
        fail(call.where, "'", profile, "' is not a shader profile from Shader Model 1 to 5");
    }
    call.stage = static_cast<ShaderStage>(1U << stage);
    call.model = profile[3] - '0';
    accept(",");

    const std::string name = parseQualifiedName();
    const Exprs arguments = parseArguments(&call.arguments);
    const Function* unfit = nullptr;
    for (const Symbol* symbol : lookUp(name)) {
        for (const Function* function : symbol->functions) {
            (takesUniforms(*function, arguments) ? call.function : unfit) = function;
            call.overloaded = call.overloaded || function != symbol->functions[0];
        }
    }
    if (call.function == nullptr && unfit == nullptr) {
        fail(call.where, "unknown function '", name, "'");
    }
    const std::vector<const Variable*> parameters =
        uniformParameters(call.function != nullptr ? *call.function : *unfit);
    if (call.function == nullptr) {
        std::vector<std::string> wanted;
        std::vector<std::string> given;
        std::ranges::transform(parameters, std::back_inserter(wanted),
                               [](auto each) { return each->type.name(each->name); });
        std::ranges::transform(arguments, std::back_inserter(given), [](auto& each) { return each->type.name(); });
        fail(call.where, "the uniform parameters of '", name, "' are (", join(wanted), "), but it is given (",
             join(given), ")");
    }
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (i < arguments.size()) {
            legacy_.noteArgument(*arguments[i], call.arguments[i], *parameters[i]);
            continue;
        }
        const std::span<const Token> declared = parameters[i]->tokens;
        const auto equals = std::ranges::find(declared, "=", &Token::text);
        call.arguments.push_back({indexOf(*equals) + 1, indexOf(declared.back())});
    }
    return call;
}

}  // namespace tern::compiler
