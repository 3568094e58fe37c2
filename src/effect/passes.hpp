#pragma once

#include "effect/definition.hpp"

#include <tern/effect.hpp>

namespace tern::effect {

/// One element of a resource that a program uses.
struct Input {
    std::string name{};  ///< As `createBindings` takes it.
    ResourceKind kind = ResourceKind::ConstantBuffer;
    std::optional<std::uint32_t> slot{};  ///< Where the caller's resource is; none when the pass has its own.
    Held otherwise{};
    const EffectFilters* filters = nullptr;  ///< Of a sampler, where they follow parameters.
};

/// A pass with one of its programs.
struct Variant {
    Program program{};
    Pipeline pipeline{};
    ComputePipeline computePipeline{};
    std::vector<Input> inputs{};
    std::vector<std::uint32_t> constantBuffers{};  ///< Those that it uses, among the effect's resources.
    std::optional<Color> blendColor{};             ///< Each where the pipeline reads it.
    std::optional<std::uint8_t> stencilReference{};
};

struct ReadyPass {
    const EffectPass* declared = nullptr;
    std::string label{};
    /// One for each of the pass's programs. Where a parameter picks among them, not all need fit the vertices.
    std::vector<Result<std::shared_ptr<const Variant>>> variants{};
};

/// What an `EffectPipeline` points to.
struct Passes {
    std::shared_ptr<const Definition> definition;
    const EffectTechnique* technique = nullptr;
    std::vector<ReadyPass> list{};
};

Result<const EffectTechnique*> findTechnique(const EffectReflection& effect, std::string_view name);

Result<Passes> makePasses(const std::shared_ptr<const Definition>& definition, const EffectPipelineDesc& desc);

}  // namespace tern::effect
