#pragma once

#include <tern/effect.hpp>

namespace tern::effect {

/// Direct3D's three state objects, none of them left open.
struct SettledStates {
    EffectRasterState raster;
    EffectBlendState blend;
    EffectDepthStencilState depthStencil;
};

SettledStates settleStates(const EffectStates& ofPass, const EffectStates& ofCaller, EffectStyle style);

/// What the core needs to draw as Direct3D would with these states. It lacks a name.
Result<PipelineDesc> describePipeline(const Program& program, const SettledStates& states,
                                      const EffectPipelineDesc& desc);

bool readsBlendColor(const PipelineDesc& desc);

}  // namespace tern::effect
