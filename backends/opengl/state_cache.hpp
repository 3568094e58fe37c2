#pragma once

#include "objects.hpp"

namespace tern::opengl {

/// Sets the groups of a pipeline's state that differ from the previous one's. It lasts for one pass, so it never
/// compares with an object that has been destroyed.
class StateCache {
public:
    explicit StateCache(const Api& api) : gl_(api) {}

    void forget() { current_ = nullptr; }
    void apply(const PipelineState& state, std::size_t targetCount);
    void setStencilReference(GLint reference);

private:
    void set(GLuint location, const PipelineState::Attribute& attribute) const;
    void set(const PipelineState::Raster& raster) const;
    void set(const PipelineState::Stencil& stencil) const;
    void set(GLuint index, const PipelineState::Target& target) const;

    const Api& gl_;
    const PipelineState* current_ = nullptr;
    GLint stencilReference_ = 0;
};

}  // namespace tern::opengl
