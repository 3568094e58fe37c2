#pragma once

#include "compiler/effect/state_reader.hpp"
#include "compiler/link/adapters.hpp"

#include <functional>

namespace tern::compiler {

/// A pass whose programs are not yet compiled, and whose parameters are not yet numbered.
struct PassPlan {
    EffectPass pass{};
    Location where{};
    std::vector<std::vector<EntryPoint>> programs{};
    const Variable* programParameter = nullptr;
    const Variable* blendColorParameter = nullptr;
    const Variable* stencilReferenceParameter = nullptr;
    std::map<std::uint32_t, States> samplerStates{};  ///< By Direct3D 9's register.
};

/// Gives the code of some of the source's tokens, as it is once rewritten.
using CodeOf = std::function<std::string(TokenRange)>;

/// Each pass starts from the shaders and states that the one before it leaves.
std::vector<PassPlan> planPasses(const TechniqueSyntax& technique, const EffectSyntax& effect, const CodeOf& codeOf,
                                 Adapters& adapters, std::vector<std::string>& warnings);

/// The element of its variable that `a` or `a[i]` names; nothing when the index is out of range.
std::optional<std::uint32_t> elementOf(const Expr& expr, Assumption assumption = {});

/// The states that one element of a sampler or state object was declared with.
States declaredStates(const EffectSyntax& effect, const Variable& variable, std::uint32_t element);

}  // namespace tern::compiler
