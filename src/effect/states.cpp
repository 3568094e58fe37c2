#include "effect/states.hpp"

#include "core/rules.hpp"

#include <algorithm>
#include <cmath>

namespace tern::effect {
namespace {

/// A float's step is that of the depths from 0.5 to 1, where a perspective puts nearly everything.
std::int32_t constantBias(const EffectRasterState& raster, Format format) {
    const double steps = std::ldexp(double{raster.depthOffset}, format == Format::D16Unorm ? 16 : 24);
    const double sum = raster.depthBias.constant + std::round(steps);
    return static_cast<std::int32_t>(std::clamp<double>(sum, INT32_MIN, INT32_MAX));
}

DepthState describeDepth(const SettledStates& states, Format format) {
    const EffectDepthStencilState& state = states.depthStencil;
    return {
        .format = format,
        .compare = state.depthTest ? state.depthCompare : CompareOp::Always,
        .write = state.depthTest && state.depthWrite,
        .bias = {constantBias(states.raster, format), states.raster.depthBias.slope, states.raster.depthBias.clamp}};
}

/// Tern has no sample mask, but one that keeps no sample is the same as a test that nothing passes.
Result<> applySampleMask(std::uint32_t mask, PipelineDesc& pipeline) {
    const std::uint32_t samples = pipeline.sampleCount < 32 ? (1U << pipeline.sampleCount) - 1 : ~0U;
    if ((mask & samples) == samples) {
        return {};
    }
    if ((mask & samples) != 0) {
        return core::unsupported("its sample mask keeps only some of the ", pipeline.sampleCount,
                                 " samples; write SV_Coverage from the pixel shader instead");
    }
    pipeline.depth.compare = CompareOp::Never;
    pipeline.stencil.reset();
    for (ColorTarget& target : pipeline.colorTargets) {
        target.writeMask = ColorMask::None;
    }
    return {};
}

}  // namespace

SettledStates settleStates(const EffectStates& ofPass, const EffectStates& ofCaller, EffectStyle style) {
    const EffectDepthStencilState depthByDefault{.depthCompare = style == EffectStyle::Direct3D9 ? CompareOp::LessEqual
                                                                                                 : CompareOp::Less};
    return {ofPass.raster.value_or(ofCaller.raster.value_or(EffectRasterState())),
            ofPass.blend.value_or(ofCaller.blend.value_or(EffectBlendState())),
            ofPass.depthStencil.value_or(ofCaller.depthStencil.value_or(depthByDefault))};
}

Result<PipelineDesc> describePipeline(const Program& program, const SettledStates& states,
                                      const EffectPipelineDesc& desc) {
    const EffectRasterState& raster = states.raster;
    if (!std::isfinite(raster.depthOffset)) {
        return core::invalid("the depth offset is not a finite number");
    }
    PipelineDesc pipeline{
        .program = program,
        .vertexLayout = desc.vertexLayout,
        .vertexStreams = desc.vertexStreams,
        .topology = hasAny(program.reflection().stages, ShaderStage::Hull) ? Topology::Patches : desc.topology,
        .raster = {raster.cull, raster.frontFace, raster.wireframe, raster.depthClamp},
        .depth = describeDepth(states, desc.depthFormat),
        .stencil = formatInfo(desc.depthFormat).stencil ? states.depthStencil.stencil : std::nullopt,
        .sampleCount = desc.sampleCount,
        .alphaToCoverage = states.blend.alphaToCoverage && desc.sampleCount > 1,
    };
    for (const Format format : desc.colorFormats) {
        // The core refuses targets past the last.
        const std::size_t index = std::min<std::size_t>(pipeline.colorTargets.size(), maxColorTargets - 1);
        pipeline.colorTargets.push_back(
            {format, states.blend.targets[index].blend, states.blend.targets[index].writeMask});
    }
    TERN_TRY(applySampleMask(states.blend.sampleMask, pipeline));
    return pipeline;
}

bool readsBlendColor(const PipelineDesc& desc) {
    const auto reads = [](const BlendEquation& equation) {
        return std::ranges::any_of(std::array{equation.src, equation.dst}, [](BlendFactor factor) {
            return factor == BlendFactor::Constant || factor == BlendFactor::OneMinusConstant;
        });
    };
    return std::ranges::any_of(desc.colorTargets, [&](const ColorTarget& target) {
        return target.blend && (reads(target.blend->color) || reads(target.blend->alpha));
    });
}

}  // namespace tern::effect
