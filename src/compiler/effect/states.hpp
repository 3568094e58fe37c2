#pragma once

#include "compiler/effect/state_reader.hpp"

#include <functional>

// Turns each era's states into Tern's, with that era's defaults.
namespace tern::compiler {

inline constexpr std::string_view comparisons = "NEVER=1 LESS EQUAL LESS_EQUAL GREATER NOT_EQUAL GREATER_EQUAL ALWAYS";

CompareOp readCompare(StateReader& reader, std::string_view name, CompareOp fallback);

// The state objects of Direct3D 10 and 11.
EffectRasterState readRasterizerState(const States& states, std::vector<std::string>& warnings);
EffectBlendState readBlendState(const States& states);
EffectDepthStencilState readDepthStencilState(const States& states);

/// Sets each group of `states` of which a Direct3D 9 pass has any render state.
void readRenderStates(StateReader& reader, EffectStates& states);

/// The states that a Direct3D 9 pass can give a sampler by its register.
inline constexpr std::string_view samplerStateNames =
    "AddressU AddressV AddressW BorderColor MagFilter MinFilter MipFilter "
    "MaxAnisotropy MaxMipLevel MipMapLodBias SRGBTexture";

/// A parameter's place among the effect's.
using IndexOf = std::function<std::optional<std::uint32_t>(const Variable*)>;

/// `direct3D9` picks the defaults, unless the states themselves tell their era. The texture is left empty.
EffectSampler readSampler(const States& states, bool direct3D9, bool comparison, const IndexOf& indexOf);

}  // namespace tern::compiler
