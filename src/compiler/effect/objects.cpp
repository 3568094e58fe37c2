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

void checkObjects(const Module& module, const EffectSyntax& effect, std::vector<std::string>& warnings) {
    for (const Variable& variable : module.variables) {
        const Type type = variable.type.innermost();
        const auto found = effect.initializers.find(&variable);
        if (found == effect.initializers.end() || !type.is(ObjectKind::EffectState)) {
            continue;
        }
        for (const ObjectInitializer& object : found->second) {
            checkObject(type.object->name, object, warnings);
        }
    }
}

}  // namespace tern::compiler
