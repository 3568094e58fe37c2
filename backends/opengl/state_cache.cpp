#include "state_cache.hpp"

namespace tern::opengl {

namespace {

constexpr GLuint maxClipDistances = 8;

}  // namespace

void StateCache::apply(const PipelineState& state, std::size_t targetCount) {
    const PipelineState* old = std::exchange(current_, &state);
    for (GLuint location = 0; location < maxVertexAttributes; ++location) {
        if (old == nullptr || old->attributes[location] != state.attributes[location]) {
            set(location, state.attributes[location]);
        } else if (state.attributes[location].size == 0) {
            break;
        }
    }
    if (old == nullptr || old->raster != state.raster) {
        set(state.raster);
    }
    if (old == nullptr || old->depth != state.depth) {
        gl_.setEnabled(GL_DEPTH_TEST, state.depth.test);
        gl_.glDepthMask(state.depth.write);
        gl_.glDepthFunc(state.depth.compare);
    }
    if (old == nullptr || old->stencil != state.stencil) {
        set(state.stencil);
    }
    for (GLuint index = 0; index < targetCount; ++index) {
        if (old == nullptr || old->targets[index] != state.targets[index]) {
            set(index, state.targets[index]);
        }
    }
}

void StateCache::setStencilReference(GLint reference) {
    stencilReference_ = reference;
    if (current_ != nullptr) {
        set(current_->stencil);
    }
}

void StateCache::set(GLuint location, const PipelineState::Attribute& attribute) const {
    if (attribute.size == 0) {
        gl_.glDisableVertexAttribArray(location);
        return;
    }
    gl_.glEnableVertexAttribArray(location);
    if (attribute.integer) {
        gl_.glVertexAttribIFormat(location, attribute.size, attribute.type, attribute.offset);
    } else {
        gl_.glVertexAttribFormat(location, attribute.size, attribute.type, attribute.normalised, attribute.offset);
    }
    gl_.glVertexAttribBinding(location, attribute.stream);
    gl_.glVertexBindingDivisor(attribute.stream, attribute.perInstance ? 1 : 0);
}

void StateCache::set(const PipelineState::Raster& raster) const {
    gl_.setEnabled(GL_CULL_FACE, raster.cullFace != GL_NONE);
    if (raster.cullFace != GL_NONE) {
        gl_.glCullFace(raster.cullFace);
    }
    gl_.glFrontFace(raster.frontFace);
    gl_.glPolygonMode(GL_FRONT_AND_BACK, raster.wireframe ? GL_LINE : GL_FILL);
    gl_.setEnabled(GL_DEPTH_CLAMP, raster.depthClamp);
    gl_.setEnabled(GL_SAMPLE_ALPHA_TO_COVERAGE, raster.alphaToCoverage);
    gl_.setEnabled(GL_PRIMITIVE_RESTART_FIXED_INDEX, raster.restart);
    if (raster.patchVertices > 0) {
        gl_.glPatchParameteri(GL_PATCH_VERTICES, raster.patchVertices);
    }
    for (GLuint plane = 0; plane < maxClipDistances; ++plane) {
        gl_.setEnabled(GL_CLIP_DISTANCE0 + plane, plane < raster.clipDistances);
    }
    const bool biased = raster.biasConstant != 0 || raster.biasSlope != 0;
    gl_.setEnabled(GL_POLYGON_OFFSET_FILL, biased);
    gl_.setEnabled(GL_POLYGON_OFFSET_LINE, biased);
    if (raster.biasClamp != 0) {
        gl_.glPolygonOffsetClamp(raster.biasSlope, raster.biasConstant, raster.biasClamp);
    } else if (biased) {
        gl_.glPolygonOffset(raster.biasSlope, raster.biasConstant);
    }
}

void StateCache::set(const PipelineState::Stencil& stencil) const {
    gl_.setEnabled(GL_STENCIL_TEST, stencil.test);
    if (!stencil.test) {
        return;
    }
    gl_.glStencilMask(stencil.writeMask);
    for (const auto& [side, face] : {std::pair(GL_FRONT, stencil.front), std::pair(GL_BACK, stencil.back)}) {
        gl_.glStencilFuncSeparate(side, face.compare, stencilReference_, stencil.readMask);
        gl_.glStencilOpSeparate(side, face.fail, face.depthFail, face.pass);
    }
}

void StateCache::set(GLuint index, const PipelineState::Target& target) const {
    const auto writes = [&](ColorMask channel) { return hasAny(target.writeMask, channel); };
    gl_.glColorMaski(index, writes(ColorMask::Red), writes(ColorMask::Green), writes(ColorMask::Blue),
                     writes(ColorMask::Alpha));
    (target.blend ? gl_.glEnablei : gl_.glDisablei)(GL_BLEND, index);
    if (target.blend) {
        const auto& [colorSource, colorTarget, alphaSource, alphaTarget] = target.factors;
        gl_.glBlendFuncSeparatei(index, colorSource, colorTarget, alphaSource, alphaTarget);
        gl_.glBlendEquationSeparatei(index, target.equations[0], target.equations[1]);
    }
}

}  // namespace tern::opengl
