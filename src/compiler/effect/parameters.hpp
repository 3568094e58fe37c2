#pragma once

#include "compiler/effect/passes.hpp"

namespace tern::compiler {

/// Lists an effect's parameters, and ties its passes to them. `module` is the source as it was written.
class Parameters {
public:
    /// `effect` has its resources, and is given its parameters.
    Parameters(const Module& module, const EffectSyntax& syntax, EffectReflection& effect);

    [[nodiscard]] std::optional<std::uint32_t> indexOf(const Variable* variable) const;

    /// Applies what a Direct3D 9 pass sets by register to the samplers that `program` has there.
    void applySamplerStates(PassPlan& plan, const ProgramReflection& program) const;

private:
    /// One element of a sampler or texture.
    struct Element {
        std::uint32_t resource = 0;
        std::uint32_t element = 0;
        const Variable* variable = nullptr;
    };

    void add(const Variable& variable);
    [[nodiscard]] std::vector<EffectSampler> samplersOf(const Variable& variable) const;
    [[nodiscard]] Element elementNamed(const StateValue& value, ResourceKind kind) const;
    [[nodiscard]] std::map<std::uint32_t, Element> samplersByRegister(const ProgramReflection& program) const;
    [[nodiscard]] std::optional<Element> textureOf(const Element& sampler) const;

    const Module& module_;
    const EffectSyntax& syntax_;
    EffectReflection& effect_;
};

}  // namespace tern::compiler
