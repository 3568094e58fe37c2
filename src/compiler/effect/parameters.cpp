#include "compiler/effect/parameters.hpp"

#include "compiler/effect/states.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

template <class Item>
std::optional<std::uint32_t> indexNamed(const std::vector<Item>& items, std::string_view name) {
    const auto found = std::ranges::find(items, name, &Item::name);
    return found == items.end() ? std::nullopt : std::optional(static_cast<std::uint32_t>(found - items.begin()));
}

bool isSamplerParameter(const Variable& variable) {
    return variable.storage == Storage::Uniform && variable.type.innermost().is(ObjectKind::Sampler);
}

}  // namespace

Parameters::Parameters(const Module& module, const EffectSyntax& syntax, EffectReflection& effect)
    : module_(module), syntax_(syntax), effect_(effect) {
    for (const Variable& variable : module.variables) {
        if (variable.global && variable.storage == Storage::Uniform) {
            add(variable);
        }
    }
    // What is left are the textures of Direct3D 9's samplers, the objects in structs, and the constant buffers.
    for (std::uint32_t i = 0; i < effect.resources.size(); ++i) {
        const ShaderResource& resource = effect.resources[i];
        const auto block = std::ranges::find(module.blocks, resource.name, &UniformBlock::name);
        if (block != module.blocks.end() ? !block->annotations.empty()
                                         : !indexNamed(effect.parameters, resource.name)) {
            effect.parameters.push_back(
                {.name = resource.name,
                 .annotations = block != module.blocks.end() ? block->annotations : std::vector<EffectAnnotation>(),
                 .kind = EffectParameterKind::Resource,
                 .resource = i});
        }
    }
}

void Parameters::add(const Variable& variable) {
    EffectParameter parameter{
        .name = variable.name, .semantic = variable.semantic, .annotations = variable.annotations};
    if (const auto strings = syntax_.strings.find(&variable); strings != syntax_.strings.end()) {
        parameter.kind = EffectParameterKind::String;
        parameter.strings = strings->second;
        effect_.parameters.push_back(std::move(parameter));
        return;
    }
    for (; parameter.resource < effect_.resources.size(); ++parameter.resource) {
        const ShaderResource& resource = effect_.resources[parameter.resource];
        if (resource.kind != ResourceKind::ConstantBuffer && resource.name == variable.name) {
            parameter.kind = EffectParameterKind::Resource;
            parameter.samplers = samplersOf(variable);
            effect_.parameters.push_back(std::move(parameter));
            return;
        }
        if (const auto member = indexNamed(resource.members, variable.name);
            member && resource.kind == ResourceKind::ConstantBuffer) {
            parameter.member = *member;
            effect_.parameters.push_back(std::move(parameter));
            return;
        }
    }
}

std::vector<EffectSampler> Parameters::samplersOf(const Variable& variable) const {
    const bool direct3D9 =
        syntax_.legacySamplers.contains(&variable) || !variable.type.innermost().object->becomes.empty();
    std::vector<EffectSampler> samplers;
    if (isSamplerParameter(variable) && (direct3D9 || syntax_.initializers.contains(&variable))) {
        for (std::uint32_t i = 0; i < variable.type.objects(); ++i) {
            samplers.push_back(readSampler(declaredStates(syntax_, variable, i), direct3D9,
                                           variable.type.innermost().object->isComparison(),
                                           std::bind_front(&Parameters::indexOf, this)));
            samplers.back().texture = syntax_.samplerTextures.at(&variable)[i];
        }
    }
    return samplers;
}

std::optional<std::uint32_t> Parameters::indexOf(const Variable* variable) const {
    if (variable == nullptr) {
        return std::nullopt;
    }
    const std::optional<std::uint32_t> index = indexNamed(effect_.parameters, variable->name);
    if (!index) {
        fail(variable->where, "a pass reads '", variable->name, "', which Tern cannot give a value");
    }
    return index;
}

std::optional<Parameters::Element> Parameters::textureOf(const Element& sampler) const {
    const std::string& name = syntax_.samplerTextures.at(sampler.variable)[sampler.element];
    const std::size_t bracket = name.find('[');
    const std::optional<std::uint32_t> resource = indexNamed(effect_.resources, name.substr(0, bracket));
    if (!resource) {
        return std::nullopt;
    }
    return Element{*resource,
                   bracket == std::string::npos ? 0 : static_cast<std::uint32_t>(std::stoul(name.substr(bracket + 1)))};
}

Parameters::Element Parameters::elementNamed(const StateValue& value, ResourceKind kind) const {
    const Expr& expr = *expressionOf(value);
    const Variable* variable = namedVariable(expr);
    const auto resource = variable != nullptr ? indexNamed(effect_.resources, variable->name) : std::nullopt;
    const auto element = resource ? elementOf(expr) : std::nullopt;
    if (!resource || !element || effect_.resources[*resource].kind != kind) {
        fail(value.where, "'", spell(value.tokens), "' is not a ",
             kind == ResourceKind::Sampler ? "sampler" : "texture");
    }
    return {*resource, *element, variable};
}

/// Those without a register of their own take the free ones in the order of their declarations.
std::map<std::uint32_t, Parameters::Element> Parameters::samplersByRegister(const ProgramReflection& program) const {
    std::map<std::uint32_t, Element> samplers;
    for (const bool placed : {true, false}) {
        for (const Variable& variable : module_.variables) {
            const auto resource =
                isSamplerParameter(variable) ? indexNamed(program.resources, variable.name) : std::nullopt;
            if (!resource || variable.samplerRegister.has_value() != placed ||
                !hasAny(program.resources[*resource].stages, ShaderStage::Pixel)) {
                continue;
            }
            std::uint32_t next = variable.samplerRegister.value_or(0);
            for (std::uint32_t i = 0; i < variable.type.objects(); ++i) {
                while (!samplers.try_emplace(next++, Element{*resource, i, &variable}).second && !placed) {
                }
            }
        }
    }
    return samplers;
}

void Parameters::applySamplerStates(PassPlan& plan, const ProgramReflection& program) const {
    const std::map<std::uint32_t, Element> samplers = samplersByRegister(program);
    for (const auto& [index, assigned] : plan.samplerStates) {
        const auto found = samplers.find(index);
        States states = found != samplers.end()
                            ? declaredStates(syntax_, *found->second.variable, found->second.element)
                            : States();
        std::deque<State> unindexed;
        std::optional<Element> source;
        bool changesState = false;
        for (const State* state : assigned) {
            const std::string key = stateKey(state->name);
            changesState = changesState || key != "TEXTURE";
            if (key == "TEXTURE") {
                source = isNull(state->value) ? std::nullopt
                                              : std::optional(elementNamed(state->value, ResourceKind::Texture));
            } else if (key == "SAMPLER") {
                const Element other = elementNamed(state->value, ResourceKind::Sampler);
                std::ranges::copy(declaredStates(syntax_, *other.variable, other.element), std::back_inserter(states));
                source = textureOf(other);
            } else {
                states.push_back(&unindexed.emplace_back(State{.name = state->name, .value = state->value}));
            }
        }
        const EffectSampler block = readSampler(states, true, false, std::bind_front(&Parameters::indexOf, this));
        if (found == samplers.end()) {
            continue;
        }
        const Element& sampler = found->second;
        if (changesState) {
            plan.pass.samplers.push_back({sampler.resource, sampler.element, block.state, block.filters});
        }
        const std::optional<Element> texture = textureOf(sampler);
        if (source && texture && (source->resource != texture->resource || source->element != texture->element)) {
            plan.pass.textures.push_back({texture->resource, texture->element, source->resource, source->element});
        }
    }
}

}  // namespace tern::compiler
