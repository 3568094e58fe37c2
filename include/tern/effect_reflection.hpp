#pragma once

#include <tern/capabilities.hpp>
#include <tern/pass.hpp>
#include <tern/pipeline.hpp>
#include <tern/reflection.hpp>
#include <tern/sampler.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What an effect file declares. Each state starts as Direct3D 11's default, which is not always the core's.
namespace tern {

/// One entry between angle brackets, as in `< string UIName = "Gloss"; float UIMax = 128; >`.
struct EffectAnnotation {
    std::string name{};
    ScalarType scalarType = ScalarType::Float;  ///< Of `numbers`.
    std::vector<double> numbers{};              ///< A matrix row by row. Empty for strings.
    std::vector<std::string> strings{};         ///< One, or an array's elements.
};

/// In any letter case. Gives null where there is none.
[[nodiscard]] const EffectAnnotation* findAnnotation(std::span<const EffectAnnotation> annotations,
                                                     std::string_view name);

/// A state as Direct3D numbers it, or a scalar parameter that holds that number.
struct EffectStateValue {
    std::uint32_t constant = 0;
    std::optional<std::uint32_t> parameter{};  ///< An index into the effect's parameters.
};

/// The filters of a Direct3D 9 sampler, where any follows a parameter as in `MinFilter = <quality>`. They are read
/// each time a pass is applied, and replace those of the sampler's `state`.
struct EffectFilters {
    EffectStateValue minFilter{};
    EffectStateValue magFilter{};
    EffectStateValue mipFilter{};
    EffectStateValue maxAnisotropy{};
};

/// A sampler's state block.
struct EffectSampler {
    /// Anisotropy and bias are cut down to the device's limits. The name is not kept.
    SamplerDesc state{.addressU = AddressMode::Clamp,
                      .addressV = AddressMode::Clamp,
                      .addressW = AddressMode::Clamp,
                      .borderColor = {1, 1, 1, 1}};
    std::string texture{};  ///< What `Texture = <name>` names, if anything.
    std::optional<EffectFilters> filters{};
};

enum class EffectParameterKind : std::uint8_t {
    Value,     ///< A scalar, vector, matrix or struct, or an array of them.
    Resource,  ///< A texture, sampler, buffer or constant buffer, or an array of them.
    String,    ///< It reaches no shader, and cannot be set.
};

/// A global that is not `static`.
struct EffectParameter {
    std::string name{};
    std::string semantic{};  ///< As written, with any index.
    std::vector<EffectAnnotation> annotations{};
    EffectParameterKind kind = EffectParameterKind::Value;
    std::uint32_t resource = 0;  ///< An index into the effect's resources: itself, or a value's constant buffer.
    std::uint32_t member = 0;    ///< Of a value: an index into that constant buffer's members.
    std::vector<EffectSampler> samplers{};  ///< Of a sampler: one for each element, or none without a state block.
    std::vector<std::string> strings{};     ///< Of a string: one for each element.
};

struct EffectRasterState {
    CullMode cull = CullMode::Back;
    Winding frontFace = Winding::Clockwise;
    bool wireframe = false;
    bool depthClamp = false;  ///< The opposite of `DepthClipEnable`.
    DepthBias depthBias{};
    float depthOffset = 0;  ///< Direct3D 9's `DepthBias`, in units of depth. It is added to `depthBias.constant`.
    bool scissor = false;   ///< Whether the effect asks for one. A render pass's scissor applies either way.
};

struct EffectBlendTarget {
    std::optional<Blend> blend{};
    ColorMask writeMask = ColorMask::All;
};

struct EffectBlendState {
    std::array<EffectBlendTarget, maxColorTargets> targets{};
    bool alphaToCoverage = false;  ///< It does nothing on a target with one sample.
    Color blendColor{1, 1, 1, 1};
    std::uint32_t sampleMask = ~std::uint32_t{0};  ///< It must hold all of a target's samples, or none.
};

/// A test passes on a target that has no depth, or no stencil.
struct EffectDepthStencilState {
    bool depthTest = true;  ///< Without the test, no depth is written either.
    bool depthWrite = true;
    CompareOp depthCompare = CompareOp::Less;
    std::optional<StencilState> stencil{};
    std::uint8_t stencilReference = 0;
};

/// Direct3D's three state objects. One that is empty is left as it was found.
struct EffectStates {
    std::optional<EffectRasterState> raster{};
    std::optional<EffectBlendState> blend{};
    std::optional<EffectDepthStencilState> depthStencil{};
};

/// A Direct3D 9 pass's `MinFilter[0] = Point` or `Sampler[0] = (s)`: the sampler has this state during the pass.
struct EffectPassSampler {
    std::uint32_t resource = 0;  ///< An index into the effect's resources.
    std::uint32_t element = 0;
    SamplerDesc state{};
    std::optional<EffectFilters> filters{};
};

/// A Direct3D 9 pass's `Texture[0] = <t>`: the texture takes another's value during the pass.
struct EffectPassTexture {
    std::uint32_t resource = 0;  ///< An index into the effect's resources, as is `source`.
    std::uint32_t element = 0;
    std::uint32_t source = 0;
    std::uint32_t sourceElement = 0;
};

struct EffectPass {
    std::string name{};  ///< May be empty.
    std::vector<EffectAnnotation> annotations{};
    EffectStates states{};  ///< With all that it inherits from the technique's earlier passes.
    std::vector<EffectPassSampler> samplers{};
    std::vector<EffectPassTexture> textures{};

    /// Indices into the effect's programs: one, or one for each value of `programParameter` from 0 up. A pass that has
    /// no shaders has none.
    std::vector<std::uint32_t> programs{};

    // Parameters that are read each time the pass is applied, as indices into the effect's.
    std::optional<std::uint32_t> programParameter{};           ///< A scalar, as in `VertexShader = (shaders[bones])`.
    std::optional<std::uint32_t> blendColorParameter{};        ///< A `float4`, in place of the state's.
    std::optional<std::uint32_t> stencilReferenceParameter{};  ///< A scalar, in place of the state's.
};

/// Which of `technique`, `technique10` and `technique11` declares it.
enum class EffectStyle : std::uint8_t { Direct3D9, Direct3D10, Direct3D11 };

struct EffectTechnique {
    std::string name{};  ///< May be empty. Within an `fxgroup` it is `Group|Name`.
    std::vector<EffectAnnotation> annotations{};
    EffectStyle style = EffectStyle::Direct3D11;
    std::vector<EffectPass> passes{};
};

struct EffectReflection {
    std::vector<EffectParameter> parameters{};  ///< In the order of the file, as are techniques and passes.
    std::vector<EffectTechnique> techniques{};
    /// Every constant buffer, texture, sampler and buffer that is declared. Each program lists the same ones, and
    /// its `stages` say which it uses.
    std::vector<ShaderResource> resources{};
    std::vector<ProgramReflection> programs{};

    /// The type and place of one of this effect's parameters. Precondition: it is a `Value`.
    [[nodiscard]] const ShaderVariable& variable(const EffectParameter& parameter) const {
        return resources[parameter.resource].members[parameter.member];
    }

    /// As HLSL spells it, such as `float4x4[2]`, `TextureCube` or a struct's name.
    [[nodiscard]] std::string typeName(const EffectParameter& parameter) const;

    /// A value's scalars in the order of an HLSL initialiser, and zeros without one. Other kinds give none.
    [[nodiscard]] std::vector<double> defaultValue(const EffectParameter& parameter) const;
};

}  // namespace tern
