#include "formats.hpp"
#include "objects.hpp"

namespace tern::opengl {

using core::lookUp;

namespace {

PipelineState::Attribute attributeOf(const core::AttributeInfo& attribute, const core::StreamInfo& stream) {
    const FormatInfo& info = formatInfo(attribute.format);
    const GlFormat& format = toGl(attribute.format);
    const bool integer = info.scalarType != ScalarType::Float;
    const bool floats =
        format.type == GL_FLOAT || format.type == GL_HALF_FLOAT || format.type == GL_UNSIGNED_INT_10F_11F_11F_REV;
    return {.size = format.layout == GL_BGRA ? GL_BGRA : GLint{info.channelCount},
            .type = format.type,
            .integer = integer,
            .normalised = !integer && !floats,
            .stream = attribute.stream,
            .offset = attribute.offset,
            .stride = stream.stride,
            .perInstance = stream.perInstance};
}

PipelineState::Raster rasterOf(const core::PipelineInfo& pipeline) {
    // OpenGL takes row 0 for the bottom, so it sees the picture mirrored.
    static constexpr std::array<GLenum, 2> windings{GL_CW, GL_CCW};
    const std::uint32_t patchVertices =
        pipeline.topology == Topology::Patches ? pipeline.program->code.reflection.primitiveVertexCount : 0;
    return {.frontFace = lookUp(windings, pipeline.raster.frontFace),
            .wireframe = pipeline.raster.wireframe,
            .depthClamp = pipeline.raster.depthClamp,
            .alphaToCoverage = pipeline.alphaToCoverage,
            .restart = pipeline.drawsStrips(),
            .patchVertices = static_cast<GLint>(patchVertices),
            .clipDistances = pipeline.program->code.reflection.clipDistanceCount,
            .biasConstant = static_cast<float>(pipeline.depth.bias.constant),
            .biasSlope = pipeline.depth.bias.slope,
            .biasClamp = pipeline.depth.bias.clamp};
}

PipelineState::StencilFace faceOf(const StencilFace& face) {
    static constexpr std::array<GLenum, 8> operations{GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                                      GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    return {toGl(face.compare), lookUp(operations, face.fail), lookUp(operations, face.depthFail),
            lookUp(operations, face.pass)};
}

PipelineState::BlendFunction blendOf(const ColorTarget& target) {
    static constexpr std::array<GLenum, 13> factors{GL_ZERO,
                                                    GL_ONE,
                                                    GL_SRC_COLOR,
                                                    GL_ONE_MINUS_SRC_COLOR,
                                                    GL_SRC_ALPHA,
                                                    GL_ONE_MINUS_SRC_ALPHA,
                                                    GL_DST_COLOR,
                                                    GL_ONE_MINUS_DST_COLOR,
                                                    GL_DST_ALPHA,
                                                    GL_ONE_MINUS_DST_ALPHA,
                                                    GL_SRC_ALPHA_SATURATE,
                                                    GL_CONSTANT_COLOR,
                                                    GL_ONE_MINUS_CONSTANT_COLOR};
    static constexpr std::array<GLenum, 5> equations{GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                                                     GL_MAX};
    const auto [color, alpha] = target.blend.value_or(Blend{});
    return {{lookUp(factors, color.src), lookUp(factors, color.dst), lookUp(factors, alpha.src),
             lookUp(factors, alpha.dst)},
            {lookUp(equations, color.op), lookUp(equations, alpha.op)}};
}

}  // namespace

Pipeline::Pipeline(StateGroups& groups, core::PipelineInfo info) : Described(std::move(info)) {
    static constexpr std::array<GLenum, 6> primitives{GL_POINTS,    GL_LINES,          GL_LINE_STRIP,
                                                      GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_PATCHES};
    static constexpr std::array<GLenum, 3> culled{GL_NONE, GL_FRONT, GL_BACK};
    state.cullFace = lookUp(culled, raster.cull);
    state.primitive = lookUp(primitives, topology);
    PipelineState::Attributes attributes;
    for (const core::AttributeInfo& attribute : vertices.attributes) {
        attributes.push_back(attributeOf(attribute, vertices.streams[attribute.stream]));
    }
    state.attributes = groups.attributes.intern(std::move(attributes));
    state.raster = groups.rasters.intern(rasterOf(*this));
    state.depth = groups.depths.intern({depth.format != Format::None, depth.write, toGl(depth.compare)});
    PipelineState::Stencil faces;
    if (stencil) {
        faces = {true, faceOf(stencil->front), faceOf(stencil->back), stencil->readMask, stencil->writeMask};
    }
    state.stencil = groups.stencils.intern(faces);
    PipelineState::BlendFunctions blends;
    for (const ColorTarget& target : colorTargets) {
        state.writeMasks |= static_cast<std::uint32_t>(target.writeMask) << (4 * blends.size());
        state.blendedTargets |= target.blend ? 1U << blends.size() : 0;
        blends.push_back(blendOf(target));
    }
    if (state.blendedTargets != 0) {
        state.blendFunctions = groups.blendFunctions.intern(std::move(blends));
    }
}

core::Created<core::PipelineObject> Device::createPipeline(core::PipelineInfo info) {
    return std::make_unique<Pipeline>(stateGroups_, std::move(info));
}

core::Created<core::ComputePipelineObject> Device::createComputePipeline(core::ComputePipelineInfo info) {
    return std::make_unique<core::ComputePipelineObject>(std::move(info));
}

}  // namespace tern::opengl
