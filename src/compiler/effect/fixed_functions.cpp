#include "compiler/effect/fixed_functions.hpp"

#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/rewrites.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

bool anyOn(StateReader& reader, std::string_view names) {
    return std::ranges::any_of(reader.take(names), [](const State* state) { return !isOff(state->value); });
}

}  // namespace

bool isOff(const StateValue& value) {
    return isNull(value) || isOneOf(stateKey(spell(value.tokens)), {"FALSE", "DISABLE", "NONE"});
}

std::string liveValue(StateReader& reader, std::string_view name, std::string_view type, std::string_view fallback,
                      std::uint32_t index) {
    const StateValue* value = reader.find(name, index);
    if (value == nullptr) {
        return std::string(fallback);
    }
    if (type == "bool" && !value->expr) {
        return reader.flag(name, false, index) ? "true" : "false";
    }
    const Type wanted = findNumericType(type).value_or(Type());
    Type given = expressionOf(*value)->type;
    std::string code = concat("(", spellApart(value->tokens), ")");
    if (value->tokens[0].is("{") && given.components() > 0) {
        given = given.components() <= 4                     ? Type::of(Scalar::Float, given.components())
                : given.components() == wanted.components() ? wanted
                                                            : given;
        std::erase_if(code, [](char letter) { return letter == '{' || letter == '}'; });
        code = given.name() + code;
    }
    if (type == "float4" && given.isSingle() && !isFloating(given.scalar)) {
        return concat("(((uint)", code, " >> uint4(16, 8, 0, 24) & 255) / 255.0)");
    }
    if (type == "float4" && given.isNumeric() && given.components() == 3) {
        return concat("float4(", code, ", 1)");
    }
    if (!conversionCost(given, wanted)) {
        fail(value->where, name, " takes a ", type, ", not ", given.name());
    }
    return concat("((", type, ")", code, ")");
}

CoordinateFlags CoordinateFlags::of(StateReader& reader, std::uint32_t stage) {
    constexpr std::uint32_t projected = 256;
    const std::uint32_t flags =
        reader.bits("TextureTransformFlags", "DISABLE=0 COUNT1 COUNT2 COUNT3 COUNT4 PROJECTED=256", 0, stage);
    reader.require((flags & ~projected) <= 4, "TextureTransformFlags", "there are at most four coordinates", stage);
    return {flags & ~projected, (flags & projected) != 0};
}

FixedFunctions::FixedFunctions(const EffectSyntax& effect) {
    for (std::size_t i = 0; i < effect.techniques.size(); ++i) {
        const TechniqueSyntax& technique = effect.techniques[i];
        States states;
        for (std::size_t k = 0; technique.style == EffectStyle::Direct3D9 && k < technique.passes.size(); ++k) {
            const PassSyntax& pass = technique.passes[k];
            inherit(states, pass);
            StateReader reader(states);
            const bool pixel = !anyOn(reader, "PixelShader") && anyOn(reader, fixedPixelStates);
            if (!anyOn(reader, "VertexShader") && (pixel || anyOn(reader, fixedVertexStates))) {
                uses_.push_back({i, k, ShaderStage::Vertex, add(writeFixedVertexShader(reader), pass.where)});
            }
            if (pixel) {
                uses_.push_back({i, k, ShaderStage::Pixel, add(writeFixedPixelShader(reader), pass.where)});
            }
        }
    }
}

std::string FixedFunctions::add(const FixedShader& shader, Location where) {
    for (const std::string& global : shader.globals) {
        if (globals_.insert(global).second) {
            appendCode(code_, global, {.where = where});
        }
    }
    const auto [entry, isNew] = names_.try_emplace(shader.code, concat("tern_fixedFunctions", names_.size()));
    if (isNew) {
        appendCode(code_, concat("void ", entry->second, shader.code), {.where = where});
    }
    return entry->second;
}

void FixedFunctions::appendTo(Tokens& tokens) const {
    tokens.insert(tokens.end() - 1, code_.begin(), code_.end());
}

void FixedFunctions::attachTo(EffectSyntax& effect, const Module& module) const {
    for (const Use& use : uses_) {
        PassSyntax& pass = effect.techniques[use.technique].passes[use.pass];
        pass.fixedShaders[use.stage] = {.stage = use.stage,
                                        .model = 2,
                                        .function =
                                            &*std::ranges::find(module.functions, use.function, &Function::name),
                                        .where = pass.where};
    }
}

}  // namespace tern::compiler
