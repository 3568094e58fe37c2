#pragma once

#include <tern/bytes.hpp>
#include <tern/reflection.hpp>
#include <tern/result.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

// What the compiler writes and the backends read. docs/bundle-format.md has the bytes.
namespace tern::core {

// In SPIR-V, resource i of the reflection has binding i in one of these two sets.
inline constexpr std::uint32_t spirvConstantSet = 0;
inline constexpr std::uint32_t spirvResourceSet = 1;

// SPIR-V that reads SV_VertexID or SV_InstanceID subtracts the built-in BaseVertex or BaseInstance, each a scalar input
// variable of its own, so that a driver without draw parameters can feed them as attributes instead.

/// OpenGL cannot tell a shader a non-indexed draw's first vertex. So GLSL that reads SV_VertexID subtracts an `int`
/// from gl_VertexID, the only member of a uniform block at this binding.
inline constexpr std::uint32_t glslBaseVertexBinding = 15;

struct StageCode {
    ShaderStage stage = ShaderStage::None;
    std::vector<std::uint32_t> spirv{};  ///< For Vulkan 1.3, with the entry point `main`.
    std::string glsl{};                  ///< Version 450. It negates y before the rasterizer, so row 0 is the top.
    std::string hlslEntry{};             ///< The user's function in `ProgramCode::hlsl`, or a wrapper around it.

    bool operator==(const StageCode&) const = default;
};

/// OpenGL has no separate samplers, so each pairing that the shaders use takes a texture unit.
struct GlslTextureUnit {
    static constexpr std::uint32_t noSampler = ~std::uint32_t{0};

    std::uint32_t texture = 0;  ///< An index into the reflection's resources.
    std::uint32_t textureElement = 0;
    std::uint32_t sampler = noSampler;
    std::uint32_t samplerElement = 0;

    bool operator==(const GlslTextureUnit&) const = default;
};

/// Vertex input i of the reflection has location i, and SV_Target n has location n.
struct ProgramCode {
    std::string name{};
    ProgramReflection reflection{};
    std::vector<StageCode> stages{};  ///< In pipeline order.
    std::string hlsl{};               ///< Self-contained, for Shader Model 5.0. Resources keep their names.

    /// For each resource that is used: its uniform block binding, storage block binding or image unit. Each kind
    /// counts from 0, and an array takes consecutive ones. Textures and samplers go by `glslTextureUnits` instead.
    std::vector<std::uint32_t> glslBindings{};
    std::vector<GlslTextureUnit> glslTextureUnits{};  ///< By unit.
    bool glslReadsBaseVertex = false;

    bool operator==(const ProgramCode&) const = default;
};

struct Bundle {
    std::vector<ProgramCode> programs{};  ///< At least one.

    bool operator==(const Bundle&) const = default;
};

/// Refuses a cut, corrupt or newer bundle. In one that it returns, every enum and index is in range.
Result<Bundle> readBundle(Bytes bytes);

std::vector<std::byte> writeBundle(const Bundle& bundle);

}  // namespace tern::core
