#include "core/device.hpp"
#include "core/vertex_layout.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace tern {

using namespace core;

namespace {

Result<> checkTopology(Topology topology, const ProgramObject& program) {
    TERN_TRY(checkEnum("topology", topology, Topology::Patches));
    if (program.has(ShaderStage::Hull) != (topology == Topology::Patches)) {
        return invalid(program.has(ShaderStage::Hull)
                           ? "the program has a hull shader; use Topology::Patches"
                           : "Topology::Patches needs a program with hull and domain shaders");
    }
    static constexpr std::array vertices{1U, 2U, 2U, 3U, 3U};
    const std::uint32_t taken = program.code.reflection.primitiveVertexCount;
    if (topology != Topology::Patches && program.has(ShaderStage::Geometry) && taken != lookUp(vertices, topology)) {
        return invalid("the geometry shader takes primitives of ", taken, " vertices, but the topology's have ",
                       lookUp(vertices, topology));
    }
    return {};
}

Result<> checkRaster(const PipelineDesc& desc, const Features& features) {
    TERN_TRY(checkEnum("raster.cull", desc.raster.cull, CullMode::Back));
    TERN_TRY(checkEnum("raster.frontFace", desc.raster.frontFace, Winding::Clockwise));
    if (desc.raster.wireframe && !features.wireframe) {
        return unsupported("this device lacks Features::wireframe");
    }
    if (desc.raster.depthClamp && !features.depthClamp) {
        return unsupported("this device lacks Features::depthClamp");
    }
    if (desc.depth.bias.clamp != 0 && !features.depthBiasClamp) {
        return unsupported("this device lacks Features::depthBiasClamp");
    }
    if (!std::isfinite(desc.depth.bias.slope) || !std::isfinite(desc.depth.bias.clamp)) {
        return invalid("the depth bias is not a finite number");
    }
    return {};
}

Result<> checkTargetFormat(const DeviceObject& device, Format format, bool depth, std::uint32_t sampleCount) {
    if (formatInfo(format).depth != depth || formatInfo(format).blockBytes == 0) {
        return invalid(nameOf(format), " is not a ", depth ? "depth" : "colour", " format");
    }
    if ((device.support(format).sampleCounts & sampleCount) == 0) {
        return unsupported(nameOf(format), " cannot be a render target with a sample count of ", sampleCount,
                           " on this device; see Device::formatSupport");
    }
    return {};
}

Result<TargetLayout> describeTargets(const DeviceObject& device, const PipelineDesc& desc) {
    if (desc.colorTargets.size() > maxColorTargets) {
        return invalid("there are ", desc.colorTargets.size(), " colour targets; the most is ", maxColorTargets);
    }
    if (desc.colorTargets.empty() && desc.depth.format == Format::None) {
        return invalid("it has no target; give it colorTargets or a depth format");
    }
    if (!std::has_single_bit(desc.sampleCount)) {
        return invalid("the sample count is ", desc.sampleCount, ", which is not a power of two");
    }
    TargetLayout layout{.depth = desc.depth.format, .sampleCount = static_cast<std::uint8_t>(desc.sampleCount)};
    for (const ColorTarget& target : desc.colorTargets) {
        TERN_TRY(checkTargetFormat(device, target.format, false, desc.sampleCount));
        layout.color[layout.colorCount++] = target.format;
    }
    if (layout.depth != Format::None) {
        TERN_TRY(checkTargetFormat(device, layout.depth, true, desc.sampleCount));
    }
    return layout;
}

Result<> checkDepthAndStencil(const PipelineDesc& desc) {
    TERN_TRY(checkEnum("depth.compare", desc.depth.compare, CompareOp::Always));
    if (!desc.stencil) {
        return {};
    }
    if (!formatInfo(desc.depth.format).stencil) {
        return invalid("it has a stencil state, but its depth format, ", nameOf(desc.depth.format), ", has no stencil");
    }
    for (const StencilFace& face : {desc.stencil->front, desc.stencil->back}) {
        TERN_TRY(checkEnum("a stencil comparison", face.compare, CompareOp::Always));
        TERN_TRY(checkEnum("a stencil operation", std::max({face.pass, face.fail, face.depthFail}),
                           StencilOp::DecrementWrap));
    }
    return {};
}

// Direct3D refuses colour factors in an alpha equation, where the others read them as these.
BlendFactor forAlpha(BlendFactor factor) {
    switch (factor) {
    case BlendFactor::SrcColor:
        return BlendFactor::SrcAlpha;
    case BlendFactor::OneMinusSrcColor:
        return BlendFactor::OneMinusSrcAlpha;
    case BlendFactor::DstColor:
        return BlendFactor::DstAlpha;
    case BlendFactor::OneMinusDstColor:
        return BlendFactor::OneMinusDstAlpha;
    case BlendFactor::SrcAlphaSaturate:
        return BlendFactor::One;
    default:
        return factor;
    }
}

Result<> settleBlend(Blend& blend, const PixelOutput& output) {
    for (BlendEquation* equation : {&blend.color, &blend.alpha}) {
        TERN_TRY(checkEnum("a blend factor", std::max(equation->src, equation->dst), BlendFactor::OneMinusConstant));
        TERN_TRY(checkEnum("a blend operation", equation->op, BlendOp::Max));
        if (equation->op == BlendOp::Min || equation->op == BlendOp::Max) {
            equation->src = equation->dst = BlendFactor::One;
        }
    }
    blend.alpha.src = forAlpha(blend.alpha.src);
    blend.alpha.dst = forAlpha(blend.alpha.dst);
    for (const BlendFactor factor : {blend.color.src, blend.color.dst}) {
        if (output.componentCount < 4 && (factor == BlendFactor::SrcAlpha || factor == BlendFactor::OneMinusSrcAlpha ||
                                          factor == BlendFactor::SrcAlphaSaturate)) {
            return invalid("the blend reads the alpha of SV_Target", output.target, ", which has only ",
                           output.componentCount, " components");
        }
    }
    return {};
}

/// Pairs each target with the shader's output, and masks what the shader leaves undefined.
Result<std::vector<ColorTarget>> settleColorTargets(const DeviceObject& device, const PipelineDesc& desc,
                                                    std::span<const PixelOutput> outputs) {
    std::vector<ColorTarget> settled;
    for (const ColorTarget& target : desc.colorTargets) {
        TERN_TRY(checkEnum("writeMask", target.writeMask, ColorMask::All));
        if (target.blend && !device.support(target.format).blend) {
            return unsupported(nameOf(target.format), " cannot be blended on this device; see Device::formatSupport");
        }
        settled.push_back({target.format, std::nullopt, ColorMask::None});
    }
    for (const PixelOutput& output : outputs) {
        if (output.target >= settled.size()) {
            if (output.target == 0 && desc.alphaToCoverage) {
                continue;
            }
            return invalid("the pixel shader writes SV_Target", output.target, ", but the count of colorTargets is ",
                           settled.size(), "; add a target, or use a program without that output");
        }
        ColorTarget& target = settled[output.target] = desc.colorTargets[output.target];
        const ScalarType stored = formatInfo(target.format).scalarType;
        if (stored != output.scalarType) {
            return invalid("the pixel shader writes SV_Target", output.target, " as ", nameOf(output.scalarType),
                           ", but ", nameOf(target.format), " takes ", nameOf(stored));
        }
        target.writeMask = target.writeMask & static_cast<ColorMask>((1U << output.componentCount) - 1);
        if (target.blend) {
            TERN_TRY(settleBlend(*target.blend, output));
        }
    }
    const auto givesAlpha = [](const PixelOutput& output) {
        return output.target == 0 && output.componentCount == 4 && output.scalarType == ScalarType::Float;
    };
    if (desc.alphaToCoverage && (desc.sampleCount == 1 || std::ranges::none_of(outputs, givesAlpha))) {
        return invalid("alphaToCoverage needs a sample count above 1 and a float4 SV_Target0");
    }
    return settled;
}

Result<PipelineInfo> describePipeline(const DeviceObject& device, const PipelineDesc& desc) {
    const ProgramObject* program = unwrap(desc.program);
    TERN_TRY(checkOwned(program, device));
    if (!program->has(ShaderStage::Vertex)) {
        return invalid(label(*program), " has no vertex shader");
    }
    TERN_TRY(checkTopology(desc.topology, *program));
    TERN_TRY(checkRaster(desc, device.features()));
    auto vertices = matchVertexLayout(device, *program, desc);
    TERN_TRY(vertices);
    const auto targets = describeTargets(device, desc);
    TERN_TRY(targets);
    TERN_TRY(checkDepthAndStencil(desc));
    auto colorTargets = settleColorTargets(device, desc, program->code.reflection.pixelOutputs);
    TERN_TRY(colorTargets);

    PipelineInfo info{
        .name = std::string(desc.name),
        .program = program,
        .vertices = *std::move(vertices),
        .topology = desc.topology,
        .raster = desc.raster,
        .targets = *targets,
        .colorTargets = *std::move(colorTargets),
        .depth = desc.depth,
        .stencil = desc.stencil,
        .alphaToCoverage = desc.alphaToCoverage,
    };
    if (info.depth.format == Format::None) {
        info.depth = {.compare = CompareOp::Always, .write = false};
    }
    // Whether points and lines are biased is up to the driver.
    if (info.topology < Topology::Triangles && !program->has(ShaderStage::Geometry)) {
        info.depth.bias = {};
    }
    return info;
}

}  // namespace

Result<Pipeline> Device::createPipeline(const PipelineDesc& desc) const {
    return creating<PipelineInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<Pipeline> {
        auto info = describePipeline(device, desc);
        TERN_TRY(info);
        info->drawNeeds =
            info->vertices.streamMask | (device.validateDraws || info->program->writableMask != 0 ? closerLook : 0);
        return device.adopt<Pipeline>(device.backend->createPipeline(*std::move(info)), keeping(*unwrap(desc.program)));
    });
}

Result<ComputePipeline> Device::createComputePipeline(const ComputePipelineDesc& desc) const {
    return creating<ComputePipelineInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<ComputePipeline> {
        ProgramObject* program = unwrap(desc.program);
        TERN_TRY(checkOwned(program, device));
        if (!program->has(ShaderStage::Compute)) {
            return invalid(label(*program), " has no compute shader");
        }
        return device.adopt<ComputePipeline>(device.backend->createComputePipeline({std::string(desc.name), program}),
                                             keeping(*program));
    });
}

}  // namespace tern
