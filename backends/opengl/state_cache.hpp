#pragma once

#include "pipeline_state.hpp"

#include "core/binding_table.hpp"
#include "core/inlining.hpp"

namespace tern::opengl {

/// Sets what differs between a pipeline's state and the previous one's. It lasts for one pass, so it never compares
/// with an object that has been destroyed.
class StateCache {
public:
    explicit StateCache(const Api& api) : gl_(api) {}

    void beginPass(std::uint32_t targetCount) {
        current_ = &unknown_;
        blendFunctions_ = nullptr;
        targetCount_ = targetCount;
    }
    void setStencilReference(GLint reference);

    [[nodiscard]] bool hasAttributesOf(const PipelineState& state) const {
        return current_->attributes == state.attributes;
    }

    TERN_INLINE void apply(const PipelineState& state) {
        const PipelineState& old = *std::exchange(current_, &state);
        if (old.attributes != state.attributes || old.raster != state.raster || old.depth != state.depth ||
            old.stencil != state.stencil) {
            return applyGroups(old, state);
        }
        applyValues(old, state);
    }

private:
    void applyGroups(const PipelineState& old, const PipelineState& state);

    TERN_INLINE void applyValues(const PipelineState& old, const PipelineState& state) {
        if (old.cullFace != state.cullFace) {
            setCullFace(old.cullFace, state.cullFace);
        }
        if (old.writeMasks != state.writeMasks) {
            setWriteMasks(old.writeMasks ^ state.writeMasks, state.writeMasks);
        }
        core::forEachBit(old.blendedTargets ^ state.blendedTargets, [&](GLuint target) {
            ((state.blendedTargets >> target & 1U) != 0 ? gl_.glEnablei : gl_.glDisablei)(GL_BLEND, target);
        });
        if (state.blendFunctions && state.blendFunctions.get() != blendFunctions_) {
            setBlendFunctions(*state.blendFunctions);
        }
    }

    void setCullFace(GLenum old, GLenum face);
    void setWriteMasks(std::uint32_t changed, std::uint32_t masks) const;
    void setBlendFunctions(const PipelineState::BlendFunctions& functions);

    // Each sets everything where `old` is null.
    void set(const PipelineState::Attributes* old, const PipelineState::Attributes& attributes) const;
    void set(const PipelineState::Raster* old, const PipelineState::Raster& raster) const;
    void set(const PipelineState::Depth* old, const PipelineState::Depth& depth) const;
    void set(const PipelineState::Stencil* old, const PipelineState::Stencil& stencil) const;

    const Api& gl_;
    const PipelineState unknown_;
    const PipelineState* current_ = &unknown_;
    const PipelineState::BlendFunctions* blendFunctions_ = nullptr;  // The latest that any pipeline had.
    std::uint32_t targetCount_ = 0;
    GLenum culledFace_ = GL_NONE;  // It outlasts a pipeline that culls nothing.
    GLint stencilReference_ = 0;
};

}  // namespace tern::opengl
