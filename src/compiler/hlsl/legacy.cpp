#include "compiler/hlsl/legacy.hpp"

#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

struct TextureFunction {
    std::string_view dimension;
    std::string_view form;  ///< `lod`, `bias`, `proj`, `grad` or nothing.
};

TextureFunction splitTextureFunction(std::string_view name) {
    const std::string_view dimension = name.substr(3, name.starts_with("texCUBE") ? 4 : 2);
    return {dimension, name.substr(3 + dimension.size())};
}

/// From the end of a name such as `sampler3D` or `texCUBE`. It is empty for a name that does not say.
std::string_view textureTypeFor(std::string_view name) {
    const std::string upper = upperCase(name);
    return upper.ends_with("CUBE")                          ? "TextureCube"
           : upper.ends_with("3D")                          ? "Texture3D"
           : upper.ends_with("2D") || upper.ends_with("1D") ? "Texture2D"
                                                            : "";
}

bool isSampler(const Type& type) {
    return type.innermost().is(ObjectKind::Sampler);
}

std::string_view declaredTextureType(const Variable& variable) {
    return textureTypeFor(variable.type.innermost().object->name);
}

std::string companionName(const Variable& sampler, std::string_view textureType) {
    return concat(sampler.nameToken->text, "_", textureType);
}

/// Declares a texture with the sampler's dimensions.
std::string companion(const Variable& sampler, std::string_view textureType) {
    const std::string declaration = sampler.type.name(companionName(sampler, textureType));
    return concat(textureType, declaration.substr(declaration.find(' ')));
}

const Variable& requireNamed(const Variable* variable, Location where) {
    if (variable == nullptr) {
        fail(where, "a Direct3D 9 sampler must be a variable or an element of an array; one that is in a struct, "
                    "returned or chosen by '?' is not supported");
    }
    return *variable;
}

/// What `Texture = <name>` gives in one element's block, unless that is NULL.
const StateValue* textureState(const EffectSyntax& effect, const Variable& sampler, std::size_t element) {
    const auto blocks = effect.initializers.find(&sampler);
    if (blocks == effect.initializers.end()) {
        return nullptr;
    }
    const StateValue* found = nullptr;
    for (const State& state : blocks->second[element].states) {
        found = upperCase(state.name) == "TEXTURE" ? &state.value : found;
    }
    if (found == nullptr || isNull(*found)) {
        return nullptr;
    }
    if (found->error) {
        throw CompileError(*found->error);
    }
    const Variable* texture = found->expr ? namedVariable(*found->expr) : nullptr;
    if (texture == nullptr || !found->expr->type.isObject() ||
        !upperCase(found->expr->type.object->name).starts_with("TEXTURE")) {
        fail(found->where, "'", spell(found->tokens), "' is not a texture");
    }
    return found;
}

std::string textureName(const Expr& texture) {
    const Constant* index = texture.kind == Expr::Kind::Index ? constantOf(*texture.operands[1]) : nullptr;
    if (texture.kind == Expr::Kind::Index && index == nullptr) {
        fail(texture.where, "a sampler's texture must be chosen by a constant");
    }
    return index != nullptr ? concat(textureName(*texture.operands[0]), "[", index->front(), "]")
                            : texture.variable->name;
}

/// A function that does the work of a Direct3D 9 one whose arguments no method takes as they are.
std::string textureHelper(const std::string& name, TextureFunction function) {
    const bool line = function.dimension == "1D";
    const std::string_view axes = line ? "x" : function.dimension == "2D" ? "xy" : "xyz";
    const bool packed = !function.form.empty() && function.form != "grad";
    std::string place = packed ? concat("t.", axes, function.form == "proj" ? " / t.w" : "") : "t";
    place = line ? concat("float2(", place, ", 0.5)") : place;
    const bool gradients = function.form == "grad";
    const std::string call = gradients ? concat("SampleGrad(s, ", place, ", float2(dx, 0), float2(dy, 0))")
                             : function.form == "lod"  ? concat("SampleLevel(s, ", place, ", t.w)")
                             : function.form == "bias" ? concat("SampleBias(s, ", place, ", t.w)")
                                                       : concat("Sample(s, ", place, ")");
    return concat("float4 ", name, "(", textureTypeFor(function.dimension), " image, SamplerState s, ",
                  packed ? "float4 t" : "float t", gradients ? ", float dx, float dy" : "", ") { return image.", call,
                  "; }");
}

}  // namespace

Era Era::of(const Tokens& tokens) {
    Era era;
    char latest = 0;
    for (const Token& token : tokens) {
        const std::string& text = token.text;
        const std::string word = text.size() == 9 || text.size() == 11 ? upperCase(text) : "";
        era.direct3D9 = era.direct3D9 || text == "sampler_state" || word == "TECHNIQUE";
        era.effect = era.effect || era.direct3D9 || word == "TECHNIQUE10" || word == "TECHNIQUE11";
        if (text.size() >= 6 && (text.starts_with("vs_") || text.starts_with("ps_")) && isDigit(text[3]) &&
            text[4] == '_') {
            latest = std::max(latest, text[3]);
        }
    }
    era.shaderModel3 = era.direct3D9 && latest != 0 && latest <= '3';
    return era;
}

bool isTextureFunction(std::string_view name) {
    if (!name.starts_with("tex")) {
        return false;
    }
    const auto [dimension, form] = splitTextureFunction(name);
    return isOneOf(dimension, {"1D", "2D", "3D", "CUBE"}) && isOneOf(form, {"", "lod", "bias", "proj", "grad"});
}

void LegacyRewriter::noteVariable(const Variable& variable, TokenRange declaration, std::optional<TokenRange> value) {
    if (!isSampler(variable.type) && !variable.copiedIfWritten) {
        return;
    }
    declared_.push_back({&variable, declaration, value});
    if (variable.storage == Storage::Uniform) {
        return;
    }
    if (const Variable* source = variable.initializer ? namedVariable(*variable.initializer) : nullptr) {
        flows_.emplace_back(source, &variable);
    }
    if (!variable.tokens.empty() && !declaredTextureType(variable).empty()) {
        require(variable, declaredTextureType(variable));
    }
}

void LegacyRewriter::noteTexture(const Variable& variable, std::size_t token) {
    textures_.emplace_back(&variable, token);
}

void LegacyRewriter::noteMention(const Variable& variable, std::size_t token) {
    mentions_[&variable].push_back(token);
}

void LegacyRewriter::noteArgument(const Expr& argument, TokenRange range, const Variable& parameter) {
    if (!isSampler(parameter.type)) {
        return;
    }
    const Variable* sampler = namedVariable(argument);
    uses_.push_back({sampler, range, &parameter});
    if (sampler != nullptr) {
        flows_.emplace_back(sampler, &parameter);
    }
}

void LegacyRewriter::noteSame(const Variable& a, const Variable& b) {
    if (isSampler(a.type)) {
        flows_.emplace_back(&a, &b);
        flows_.emplace_back(&b, &a);
    }
}

void LegacyRewriter::noteTextureCall(std::size_t nameToken, const Exprs& arguments,
                                     const std::vector<TokenRange>& ranges) {
    const Token& name = tokens_[nameToken];
    const auto [dimension, form] = splitTextureFunction(name.text);
    if (arguments.size() != (form == "grad" ? 4 : 2) && !(form.empty() && arguments.size() == 4)) {
        fail(name.where, "'", name.text, "' takes ",
             form == "grad" ? "4"
             : form.empty() ? "2 or 4"
                            : "2",
             " arguments, not ", arguments.size());
    }
    if (!arguments[0]->type.is(ObjectKind::Sampler)) {
        fail(name.where, "'", name.text, "' takes a sampler first, not ", arguments[0]->type.name());
    }
    const bool packed = !form.empty() && form != "grad";
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        convert(arguments[i], Type::of(Scalar::Float, packed ? 4 : dimension == "CUBE" ? 3 : dimension[0] - '0'));
    }
    const Variable& sampler = requireNamed(namedVariable(*arguments[0]), name.where);
    require(sampler, textureTypeFor(dimension));
    uses_.push_back(
        {.sampler = &sampler, .range = ranges[0], .nameToken = nameToken, .gradients = arguments.size() == 4});
}

void LegacyRewriter::noteArithmetic(const Expr& call, const std::vector<TokenRange>& ranges) {
    if (call.kind != Expr::Kind::Intrinsic || !isOneOf(call.name, {"pow", "sqrt", "rsqrt", "log", "log2", "log10"})) {
        return;
    }
    if (call.name != "pow" || !multipliedPower(call)) {
        rewrites_.insertBefore(ranges[0].first, "abs(");
        rewrites_.insertAfter(ranges[0].last, ")");
    }
}

/// Returns whether that is news.
bool LegacyRewriter::require(const Variable& sampler, std::string_view textureType) {
    return samplerTypes_[&sampler].insert(textureType).second;
}

void LegacyRewriter::spreadTextureTypes() {
    for (bool changed = true; changed;) {
        changed = false;
        for (const auto& [from, to] : flows_) {
            for (const std::string_view type : samplerTypes_[to]) {
                changed = require(*from, type) || changed;
            }
        }
    }
}

void LegacyRewriter::finish(Module& module, EffectSyntax& effect) {
    spreadTextureTypes();
    for (const Declared& declared : declared_) {
        if (!isSampler(declared.variable->type)) {
            copyIfWritten(declared);
        } else if (declared.variable->storage == Storage::Uniform) {
            pairGlobal(declared, module, effect);
        } else {
            pairLocal(declared);
        }
    }
    // A sampler that no shader reads still tells what its texture is.
    for (const Declared& declared : declared_) {
        const Variable& sampler = *declared.variable;
        const StateValue* named = isSampler(sampler.type) ? textureState(effect, sampler, 0) : nullptr;
        if (named != nullptr && !declaredTextureType(sampler).empty()) {
            textureTypes_.try_emplace(namedVariable(*named->expr), declaredTextureType(sampler));
        }
    }
    retypeTextures();
    for (const Use& use : uses_) {
        if (use.parameter == nullptr) {
            rewriteCall(use);
            continue;
        }
        std::string textures;
        for (const std::string_view type : samplerTypes_[use.parameter]) {
            textures += textureOf(requireNamed(use.sampler, tokens_[use.range.first].where), use.range, type) + ", ";
        }
        if (!textures.empty()) {
            rewrites_.insertBefore(use.range.first, textures);
        }
    }
}

void LegacyRewriter::pairGlobal(const Declared& declared, Module& module, EffectSyntax& effect) {
    const Variable& sampler = *declared.variable;
    const std::uint32_t count = sampler.type.objects();
    const std::string space = sampler.name.substr(0, sampler.name.size() - sampler.nameToken->text.size());
    std::vector<std::string>& reflected = effect.samplerTextures[&sampler];
    for (std::uint32_t i = 0; i < count; ++i) {
        const StateValue* named = textureState(effect, sampler, i);
        reflected.push_back(named != nullptr ? textureName(*named->expr) : "");
    }
    for (const std::string_view type : samplerTypes_[&sampler]) {
        effect.legacySamplers.insert(&sampler);
        const std::string own = companionName(sampler, type);
        std::vector<std::string> elements;
        std::string declarations;
        std::uint32_t borrowed = 0;
        for (std::uint32_t i = 0; i < count; ++i) {
            const StateValue* named = textureState(effect, sampler, i);
            const Variable* texture = named != nullptr ? namedVariable(*named->expr) : nullptr;
            if (texture != nullptr && textureTypes_.try_emplace(texture, type).first->second == type) {
                elements.push_back("::" + textureName(*named->expr));
                ++borrowed;
                continue;
            }
            const std::string name = sampler.type.isArray() ? concat(own, i) : own;
            if (texture != nullptr) {
                module.warnings.push_back(concat(describe(named->where), ": warning: '", texture->name,
                                                 "' is read as a ", textureTypes_[texture], " elsewhere, so '",
                                                 sampler.name, "' reads the ", type, " '", space, name, "' instead"));
            }
            declarations += concat(type, " ", name, ";");
            elements.push_back(concat("::", space, name));
        }
        const bool wholeArray = sampler.type.isArray() && borrowed == 0;
        if (sampler.type.isArray()) {
            declarations =
                wholeArray ? companion(sampler, type) + ";"
                           : concat(declarations, "static ", companion(sampler, type), " = {", join(elements), "};");
        }
        for (std::uint32_t i = 0; i < count; ++i) {
            if (reflected[i].empty()) {
                reflected[i] = wholeArray ? concat(space, own, "[", i, "]") : elements[i].substr(2);
            }
        }
        globalTextures_[{&sampler, type}] = sampler.type.isArray() ? concat("::", space, own) : elements[0];
        rewrites_.insertAfter(declared.declaration.last, declarations);
    }
}

void LegacyRewriter::pairLocal(const Declared& declared) {
    const Variable& sampler = *declared.variable;
    std::string text;
    for (const std::string_view type : samplerTypes_[&sampler]) {
        if (!sampler.tokens.empty()) {
            text += companion(sampler, type) + ", ";
            continue;
        }
        if (!declared.value || sampler.written) {
            fail(sampler.where, "the Direct3D 9 sampler '", sampler.name, "' must be set once, where it is declared");
        }
        text += concat(
            sampler.storage == Storage::Static ? "static " : "", companion(sampler, type), " = ",
            textureOf(requireNamed(namedVariable(*sampler.initializer), sampler.where), *declared.value, type), ";");
    }
    if (!text.empty()) {
        rewrites_.insertBefore(declared.declaration.first, text);
    }
}

/// Direct3D 9 does not hold a texture to its declared type.
void LegacyRewriter::retypeTextures() {
    bool listIsSplit = false;
    for (const auto& [texture, token] : textures_) {
        const bool continuesList = tokens_[token].is(",");
        const std::string_view declared = texture->type.innermost().object->name;
        const std::string_view current =
            declaredTextureType(*texture).empty() ? "Texture2D" : declaredTextureType(*texture);
        const auto wanted = textureTypes_.find(texture);
        const bool differs = wanted != textureTypes_.end() && wanted->second != current;
        listIsSplit = differs || (listIsSplit && continuesList);
        if (listIsSplit) {
            const std::string_view kept = declared == "texture" || declared == "Texture1D" ? current : declared;
            rewrites_.replace(token, concat(continuesList ? "; " : "", differs ? wanted->second : kept));
        }
    }
}

/// As with Microsoft's backwards compatibility, an effect's shader may assign to a global, and then changes a copy of
/// its own.
void LegacyRewriter::copyIfWritten(const Declared& declared) {
    const Variable& variable = *declared.variable;
    if (!variable.written) {
        return;
    }
    const std::string& name = variable.nameToken->text;
    const std::string copy = "tern_copy_" + name;
    rewrites_.insertAfter(declared.declaration.last, concat("static ", variable.type.name(copy), " = ", name, ";"));
    for (const std::size_t token : mentions_[&variable]) {
        rewrites_.replace(token, copy);
    }
}

void LegacyRewriter::rewriteCall(const Use& use) {
    const Token& name = tokens_[use.nameToken];
    TextureFunction function = splitTextureFunction(name.text);
    function.form = use.gradients ? "grad" : function.form;
    const std::string texture = textureOf(*use.sampler, use.range, textureTypeFor(function.dimension));
    if (function.dimension != "1D" && (function.form.empty() || use.gradients)) {
        rewrites_.replace(use.nameToken, concat(texture, use.gradients ? ".SampleGrad" : ".Sample"));
        return;
    }
    const std::string helper = concat("tern_tex", function.dimension, function.form);
    rewrites_.declare(textureHelper(helper, function), name.where);
    rewrites_.replace(use.nameToken, helper);
    rewrites_.insertBefore(use.range.first, texture + ", ");
}

/// The expression in `range`, which names the sampler, turned into one that names its texture.
std::string LegacyRewriter::textureOf(const Variable& sampler, TokenRange range, std::string_view type) const {
    std::size_t name = range.first;
    while (name < range.last && !tokens_[name].is(sampler.nameToken->text)) {
        ++name;
    }
    std::size_t end = name + 1;
    for (int depth = 0; end <= range.last && (depth > 0 || tokens_[end].is("[")); ++end) {
        depth += tokens_[end].is("[") ? 1 : tokens_[end].is("]") ? -1 : 0;
    }
    const auto global = globalTextures_.find({&sampler, type});
    return concat(global != globalTextures_.end() ? global->second : companionName(sampler, type),
                  end > name + 1 ? rewrites_.spell(tokens_, {name + 1, end - 1}) : "");
}

}  // namespace tern::compiler
