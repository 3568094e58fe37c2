#pragma once

#include "compiler/effect/state_reader.hpp"

// Direct3D 9's fixed functions, as shaders in its own HLSL. The effect is parsed again with them at its end.
namespace tern::compiler {

inline constexpr std::string_view fixedVertexStates =
    "Ambient AmbientMaterialSource ColorVertex DiffuseMaterialSource EmissiveMaterialSource FogVertexMode "
    "IndexedVertexBlendEnable Lighting LocalViewer NormalizeNormals RangeFogEnable SpecularMaterialSource TweenFactor "
    "VertexBlend LightAmbient LightAttenuation0 LightAttenuation1 LightAttenuation2 LightDiffuse LightDirection "
    "LightEnable LightFalloff LightPhi LightPosition LightRange LightSpecular LightTheta LightType MaterialAmbient "
    "MaterialDiffuse MaterialEmissive MaterialPower MaterialSpecular ProjectionTransform ViewTransform WorldTransform "
    "TextureTransform TexCoordIndex TextureTransformFlags";
inline constexpr std::string_view fixedPixelStates =
    "ColorOp ColorArg0 ColorArg1 ColorArg2 AlphaOp AlphaArg0 AlphaArg1 AlphaArg2 ResultArg Constant TextureFactor "
    "SpecularEnable BumpEnvMat00 BumpEnvMat01 BumpEnvMat10 BumpEnvMat11 BumpEnvLScale BumpEnvLOffset Texture Sampler";

inline constexpr std::uint32_t textureStages = 8;

/// A shader that stands in for one stage's fixed functions.
struct FixedShader {
    std::string code{};                  ///< Everything after the function's name.
    std::vector<std::string> globals{};  ///< The parameters that stand for what a program would set on its device.
};

/// The code of a state's value as `type`, so that it follows any parameter in it. One number is a packed `float4`.
std::string liveValue(StateReader& reader, std::string_view name, std::string_view type, std::string_view fallback,
                      std::uint32_t index = 0);

/// `TextureTransformFlags`: how many coordinates the stage's matrix makes, and whether the last divides the others.
struct CoordinateFlags {
    std::uint32_t count = 0;
    bool projected = false;

    static CoordinateFlags of(StateReader& reader, std::uint32_t stage);
};

/// Transforms and lighting.
FixedShader writeFixedVertexShader(StateReader& reader);
/// The cascade of texture stages.
FixedShader writeFixedPixelShader(StateReader& reader);

/// Whether the value is `NULL`, `FALSE`, `DISABLE` or `NONE`.
bool isOff(const StateValue& value);

/// The shaders for every pass of an effect that uses fixed functions.
class FixedFunctions {
public:
    explicit FixedFunctions(const EffectSyntax& effect);

    [[nodiscard]] bool empty() const { return code_.empty(); }
    /// Adds the shaders and their parameters to a source.
    void appendTo(Tokens& tokens) const;
    /// Gives each pass its functions, once that source has been parsed.
    void attachTo(EffectSyntax& effect, const Module& module) const;

private:
    struct Use {
        std::size_t technique;
        std::size_t pass;
        ShaderStage stage;
        std::string function;
    };

    std::string add(const FixedShader& shader, Location where);

    std::vector<Use> uses_;
    std::map<std::string, std::string> names_;  ///< By their code.
    std::set<std::string> globals_;
    Tokens code_;
};

}  // namespace tern::compiler
