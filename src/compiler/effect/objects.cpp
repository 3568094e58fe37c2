#include "compiler/effect/objects.hpp"

#include "compiler/effect/states.hpp"

namespace tern::compiler {
namespace {

void checkObject(std::string_view type, const ObjectInitializer& object, std::vector<std::string>& warnings) {
    const States states = statesOf(object.states);
    if (object.value) {
        if (object.value->error && !isNull(*object.value)) {
            throw CompileError(*object.value->error);
        }
    } else if (type == "RasterizerState") {
        readRasterizerState(states, warnings);
    } else if (type == "BlendState") {
        readBlendState(states);
    } else if (type == "DepthStencilState") {
        readDepthStencilState(states);
    } else {
        StateReader(states).finish(concat("a ", type));
    }
}

}  // namespace

void checkObjects(const EffectSyntax& effect, std::vector<std::string>& warnings) {
    std::map<const Token*, const Variable*> inFileOrder;
    for (const auto& [variable, elements] : effect.initializers) {
        if (variable->type.innermost().is(ObjectKind::EffectState)) {
            inFileOrder[variable->nameToken] = variable;
        }
    }
    for (const auto& [name, variable] : inFileOrder) {
        for (const ObjectInitializer& object : effect.initializers.at(variable)) {
            checkObject(variable->type.innermost().object->name, object, warnings);
        }
    }
}

}  // namespace tern::compiler
