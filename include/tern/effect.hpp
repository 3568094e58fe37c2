#pragma once

#include <tern/bytes.hpp>
#include <tern/device.hpp>
#include <tern/effect_reflection.hpp>
#include <tern/effect_value.hpp>
#include <tern/pass.hpp>
#include <tern/result.hpp>

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

// Runs Direct3D effect files. docs/effects.md describes them.
namespace tern {

/// A parameter, or a part of one, that has been looked up. It serves the effect that found it, and its clones.
class EffectParameterRef {
public:
    explicit operator bool() const { return place_ != nullptr; }

private:
    friend class Effect;
    struct Place;
    std::shared_ptr<const Place> place_;
};

/// What an effect file leaves to the program. A technique of compute passes needs only its name.
struct EffectPipelineDesc {
    /// A name, or a position counted from `"0"`. Empty takes the first.
    std::string_view technique{};
    /// Some of its passes, named in the same way, where they differ in vertices or targets. Empty takes them all.
    std::vector<std::string_view> passes{};
    std::vector<VertexAttribute> vertexLayout{};
    std::vector<VertexStream> vertexStreams{};
    Topology topology = Topology::Triangles;  ///< A pass with a hull shader takes patches, whatever this says.
    std::vector<Format> colorFormats{};
    Format depthFormat = Format::None;
    std::uint32_t sampleCount = 1;
    /// What a Direct3D program would set before applying the technique. A pass's own states replace these, and what
    /// neither gives is Direct3D's default.
    EffectStates states{};
};

/// A technique's passes, made ready for one vertex layout and one kind of target. It never changes, and serves the
/// effect that made it, and its clones.
class EffectPipeline {
public:
    explicit operator bool() const { return passes_ != nullptr; }

    /// An empty one gives 0 and an empty technique.
    [[nodiscard]] std::uint32_t passCount() const;
    [[nodiscard]] const EffectTechnique& technique() const;

private:
    friend class Effect;
    struct Passes;
    std::shared_ptr<const Passes> passes_;
};

/// An effect on a device, with the current values of its parameters. One thread at a time may use it.
///
/// ```
/// for (std::uint32_t i = 0; i < lit.passCount(); ++i) {
///     effect.apply(pass, lit, i);
///     pass.drawIndexed({.indexCount = count});
/// }
/// ```
class Effect {
public:
    Effect();
    Effect(Effect&& other) noexcept;
    Effect& operator=(Effect&& other) noexcept;
    ~Effect();

    /// `bundle` is what `tern-shaderc` wrote from an effect file. Without a name, the effect takes that file's.
    static Result<Effect> create(const Device& device, Bytes bundle, std::string_view name = {});

    /// Reads what a bundle declares, with no device.
    static Result<EffectReflection> reflect(Bytes bundle);

    explicit operator bool() const { return instance_ != nullptr; }

    /// A copy with values of its own, for another material or another thread. It shares the programs.
    [[nodiscard]] Effect clone() const;

    /// Lives as long as the effect. An empty effect gives an empty reflection.
    [[nodiscard]] const EffectReflection& reflection() const;

    /// By name, or by its position counted from `"0"`; empty gives the first. It points into the reflection.
    Result<const EffectTechnique*> findTechnique(std::string_view name = {}) const;

    /// Picks a technique, and makes its programs and pipelines.
    Result<EffectPipeline> createPipeline(const EffectPipelineDesc& desc) const;

    /// A parameter or a constant buffer, or a part as in `"lights[2].color"`.
    Result<EffectParameterRef> findParameter(std::string_view name) const;

    /// The first parameter with this semantic, in any letter case.
    Result<EffectParameterRef> findParameterBySemantic(std::string_view semantic) const;

    /// Copies numbers, or keeps a resource, for each later `apply`. After an error the parameter is as it was.
    ///
    /// A sampler takes a `Sampler` in place of its state block, and passes a texture on to the one that it names. A
    /// constant buffer takes a `Buffer` in place of its members' values.
    Result<> set(const EffectParameterRef& parameter, const EffectValue& value);
    Result<> set(std::string_view name, const EffectValue& value);

    /// Copies a value or a whole constant buffer that is already laid out as in HLSL, as the generated structs are.
    /// The padding after its last scalar may be left out.
    Result<> setBytes(const EffectParameterRef& parameter, Bytes data);
    Result<> setBytes(std::string_view name, Bytes data);

    /// A value's current scalars, in the order of an HLSL initialiser.
    Result<std::vector<double>> get(const EffectParameterRef& parameter) const;
    Result<std::vector<double>> get(std::string_view name) const;

    /// Sets the pipeline, bindings and constants of one of `pipeline`'s passes, and the blend colour and stencil
    /// reference where it uses them. Apply it again after setting a parameter. As with a pass's own calls, a mistake is
    /// kept, and `Device::submit` returns it.
    void apply(RenderPass& pass, const EffectPipeline& pipeline, std::uint32_t passIndex = 0);
    void apply(ComputePass& pass, const EffectPipeline& pipeline, std::uint32_t passIndex = 0);

private:
    struct Instance;
    std::unique_ptr<Instance> instance_;
};

}  // namespace tern
