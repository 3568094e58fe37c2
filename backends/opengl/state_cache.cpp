#include "state_cache.hpp"

namespace tern::opengl {

namespace {

constexpr GLuint maxClipDistances = 8;

template <class Group, class... Fields>
bool differ(const Group* old, const Group& group, Fields... fields) {
    return old == nullptr || ((old->*fields != group.*fields) || ...);
}

}  // namespace

void StateCache::applyGroups(const PipelineState& old, const PipelineState& state) {
    const auto update = [&](const auto& before, const auto& after) {
        if (before != after) {
            set(before.get(), *after);
        }
    };
    update(old.attributes, state.attributes);
    update(old.raster, state.raster);
    update(old.depth, state.depth);
    update(old.stencil, state.stencil);
    if (&old != &unknown_) {
        return applyValues(old, state);
    }
    // The opposite of each value, so that each is set.
    const auto opposite = [&](std::uint32_t bits, std::size_t perTarget) {
        return static_cast<std::uint32_t>(bits ^ core::lowBits(perTarget * targetCount_));
    };
    applyValues({.cullFace = static_cast<GLenum>(state.cullFace == GL_NONE ? GL_BACK : GL_NONE),
                 .writeMasks = opposite(state.writeMasks, 4),
                 .blendedTargets = opposite(state.blendedTargets, 1)},
                state);
}

void StateCache::setStencilReference(GLint reference) {
    if (std::exchange(stencilReference_, reference) != reference && current_->stencil) {
        set(nullptr, *current_->stencil);
    }
}

void StateCache::set(const PipelineState::Attributes* old, const PipelineState::Attributes& attributes) const {
    for (GLuint location = 0; location < attributes.size(); ++location) {
        const PipelineState::Attribute& attribute = attributes[location];
        if (old == nullptr || location >= old->size()) {
            gl_.glEnableVertexAttribArray(location);
        } else if ((*old)[location] == attribute) {
            continue;
        }
        if (attribute.integer) {
            gl_.glVertexAttribIFormat(location, attribute.size, attribute.type, attribute.offset);
        } else {
            gl_.glVertexAttribFormat(location, attribute.size, attribute.type, attribute.normalised, attribute.offset);
        }
        gl_.glVertexAttribBinding(location, attribute.stream);
        gl_.glVertexBindingDivisor(attribute.stream, attribute.perInstance ? 1 : 0);
    }
    const std::size_t enabled = old != nullptr ? old->size() : maxVertexAttributes;
    for (auto location = static_cast<GLuint>(attributes.size()); location < enabled; ++location) {
        gl_.glDisableVertexAttribArray(location);
    }
}

void StateCache::set(const PipelineState::Raster* old, const PipelineState::Raster& raster) const {
    using Raster = PipelineState::Raster;
    const auto setFlag = [&](GLenum capability, bool Raster::* flag) {
        if (differ(old, raster, flag)) {
            gl_.setEnabled(capability, raster.*flag);
        }
    };
    if (differ(old, raster, &Raster::frontFace)) {
        gl_.glFrontFace(raster.frontFace);
    }
    if (differ(old, raster, &Raster::wireframe)) {
        gl_.glPolygonMode(GL_FRONT_AND_BACK, raster.wireframe ? GL_LINE : GL_FILL);
    }
    setFlag(GL_DEPTH_CLAMP, &Raster::depthClamp);
    setFlag(GL_SAMPLE_ALPHA_TO_COVERAGE, &Raster::alphaToCoverage);
    setFlag(GL_PRIMITIVE_RESTART_FIXED_INDEX, &Raster::restart);
    if (raster.patchVertices > 0 && differ(old, raster, &Raster::patchVertices)) {
        gl_.glPatchParameteri(GL_PATCH_VERTICES, raster.patchVertices);
    }
    if (differ(old, raster, &Raster::clipDistances)) {
        for (GLuint plane = 0; plane < maxClipDistances; ++plane) {
            gl_.setEnabled(GL_CLIP_DISTANCE0 + plane, plane < raster.clipDistances);
        }
    }
    if (differ(old, raster, &Raster::biasConstant, &Raster::biasSlope, &Raster::biasClamp)) {
        const bool biased = raster.biasConstant != 0 || raster.biasSlope != 0;
        gl_.setEnabled(GL_POLYGON_OFFSET_FILL, biased);
        gl_.setEnabled(GL_POLYGON_OFFSET_LINE, biased);
        if (raster.biasClamp != 0) {
            gl_.glPolygonOffsetClamp(raster.biasSlope, raster.biasConstant, raster.biasClamp);
        } else if (biased) {
            gl_.glPolygonOffset(raster.biasSlope, raster.biasConstant);
        }
    }
}

void StateCache::set(const PipelineState::Depth* old, const PipelineState::Depth& depth) const {
    using Depth = PipelineState::Depth;
    if (differ(old, depth, &Depth::test)) {
        gl_.setEnabled(GL_DEPTH_TEST, depth.test);
    }
    if (differ(old, depth, &Depth::write)) {
        gl_.glDepthMask(depth.write);
    }
    if (differ(old, depth, &Depth::compare)) {
        gl_.glDepthFunc(depth.compare);
    }
}

void StateCache::set(const PipelineState::Stencil* old, const PipelineState::Stencil& stencil) const {
    if (differ(old, stencil, &PipelineState::Stencil::test)) {
        gl_.setEnabled(GL_STENCIL_TEST, stencil.test);
    }
    if (!stencil.test) {
        return;
    }
    gl_.glStencilMask(stencil.writeMask);
    for (const auto& [side, face] : {std::pair(GL_FRONT, stencil.front), std::pair(GL_BACK, stencil.back)}) {
        gl_.glStencilFuncSeparate(side, face.compare, stencilReference_, stencil.readMask);
        gl_.glStencilOpSeparate(side, face.fail, face.depthFail, face.pass);
    }
}

void StateCache::setCullFace(GLenum old, GLenum face) {
    if (face == GL_NONE) {
        return gl_.glDisable(GL_CULL_FACE);
    }
    if (old == GL_NONE) {
        gl_.glEnable(GL_CULL_FACE);
    }
    if (std::exchange(culledFace_, face) != face) {
        gl_.glCullFace(face);
    }
}

void StateCache::setWriteMasks(std::uint32_t changed, std::uint32_t masks) const {
    for (GLuint target = 0; changed != 0; ++target, changed >>= 4U, masks >>= 4U) {
        if ((changed & 15U) != 0) {
            gl_.glColorMaski(target, masks & 1U, masks >> 1U & 1U, masks >> 2U & 1U, masks >> 3U & 1U);
        }
    }
}

void StateCache::setBlendFunctions(const PipelineState::BlendFunctions& functions) {
    blendFunctions_ = &functions;
    for (GLuint target = 0; target < functions.size(); ++target) {
        const auto& [factors, equations] = functions[target];
        gl_.glBlendFuncSeparatei(target, factors[0], factors[1], factors[2], factors[3]);
        gl_.glBlendEquationSeparatei(target, equations[0], equations[1]);
    }
}

}  // namespace tern::opengl
