#include "executor.hpp"

#include "formats.hpp"

namespace tern::opengl {

namespace {

/// Detaches, given no texture.
void attach(const Api& gl, GLuint framebuffer, GLenum point, const cmd::Surface& surface) {
    const auto* texture = static_cast<const Texture*>(surface.texture);
    if (texture == nullptr || texture->type == TextureType::Texture2D) {
        gl.glNamedFramebufferTexture(framebuffer, point, texture != nullptr ? texture->handle : 0, surface.mip);
    } else {
        gl.glNamedFramebufferTextureLayer(framebuffer, point, texture->handle, surface.mip, surface.slice);
    }
}

GLenum depthPoint(const cmd::Surface& surface) {
    return formatInfo(surface.texture->format).stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT;
}

}  // namespace

Executor::Executor(const Device& device) : device_(device), gl_(device.gl), state_(device.gl) {
    constexpr GLuint unknown = ~GLuint{0};
    textures_.fill(unknown);
    samplers_.fill(unknown);
    gl_.glBindVertexArray(device.vertexArray);
    gl_.glBindBufferBase(GL_UNIFORM_BUFFER, core::glslBaseVertexBinding, device.baseVertexBuffer);
}

void Executor::execute(const cmd::BeginRenderPass& command) {
    pass_ = &command;
    program_ = nullptr;
    state_.beginPass(command.colorCount);
    const GLuint framebuffer = device_.passFramebuffer;
    std::array<GLenum, maxColorTargets> points{};
    for (std::uint32_t i = 0; i < command.colorCount; ++i) {
        points[i] = GL_COLOR_ATTACHMENT0 + i;
        attach(gl_, framebuffer, points[i], command.color[i].surface);
    }
    if (command.depth.texture != nullptr) {
        attach(gl_, framebuffer, depthPoint(command.depth), command.depth);
    }
    gl_.glNamedFramebufferDrawBuffers(framebuffer, points.size(), points.data());
    gl_.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    clear(command);
    gl_.glEnable(GL_SCISSOR_TEST);
}

// Clears obey the write masks in OpenGL alone, so lift them first. The scissor is off between passes.
void Executor::clear(const cmd::BeginRenderPass& pass) const {
    for (std::uint32_t i = 0; i < pass.colorCount; ++i) {
        const cmd::ColorSurface& color = pass.color[i];
        if (!color.clear) {
            continue;
        }
        gl_.glColorMaski(i, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        const ScalarType type = formatInfo(color.surface.texture->format).scalarType;
        if (type == ScalarType::Float) {
            gl_.glClearBufferfv(GL_COLOR, i, color.clearFloats.data());
        } else if (type == ScalarType::Int) {
            gl_.glClearBufferiv(GL_COLOR, i, reinterpret_cast<const GLint*>(color.clearIntegers.data()));
        } else {
            gl_.glClearBufferuiv(GL_COLOR, i, color.clearIntegers.data());
        }
    }
    if (pass.clearDepth) {
        gl_.glDepthMask(GL_TRUE);
        gl_.glClearBufferfv(GL_DEPTH, 0, &*pass.clearDepth);
    }
    if (pass.clearStencil) {
        const GLint value = *pass.clearStencil;
        gl_.glStencilMask(0xff);
        gl_.glClearBufferiv(GL_STENCIL, 0, &value);
    }
}

void Executor::execute(const cmd::EndRenderPass& /*command*/) {
    const GLuint framebuffer = device_.passFramebuffer;
    gl_.glDisable(GL_SCISSOR_TEST);
    gl_.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    for (std::uint32_t i = 0; i < pass_->colorCount; ++i) {
        if (const cmd::Surface& resolve = pass_->color[i].resolve; resolve.texture != nullptr) {
            attach(gl_, device_.blitFramebuffer, GL_COLOR_ATTACHMENT0, resolve);
            gl_.glNamedFramebufferReadBuffer(framebuffer, GL_COLOR_ATTACHMENT0 + i);
            gl_.glBlitNamedFramebuffer(framebuffer, device_.blitFramebuffer, 0, 0, pass_->width, pass_->height, 0, 0,
                                       pass_->width, pass_->height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
            attach(gl_, device_.blitFramebuffer, GL_COLOR_ATTACHMENT0, {});
        }
        attach(gl_, framebuffer, GL_COLOR_ATTACHMENT0 + i, {});
    }
    if (pass_->depth.texture != nullptr) {
        attach(gl_, framebuffer, depthPoint(pass_->depth), {});
    }
}

void Executor::execute(const cmd::BeginComputePass& /*command*/) {
    program_ = nullptr;
}

void Executor::execute(const cmd::EndComputePass& /*command*/) {}

void Executor::execute(const cmd::SetViewport& command) {
    gl_.glViewportIndexedf(0, command.x, command.y, command.width, command.height);
    gl_.glDepthRangef(command.minDepth, command.maxDepth);
}

void Executor::execute(const cmd::SetScissor& command) {
    gl_.glScissor(command.x, command.y, command.width, command.height);
}

void Executor::execute(const cmd::SetBlendColor& command) {
    gl_.glBlendColor(command.r, command.g, command.b, command.a);
}

void Executor::execute(const cmd::SetStencilReference& command) {
    state_.setStencilReference(command.reference);
}

void Executor::execute(const cmd::WriteTimestamp& command) {
    gl_.glQueryCounter(static_cast<const Query*>(command.query)->handle, GL_TIMESTAMP);
}

void Executor::execute(const cmd::BeginOcclusionQuery& command) {
    gl_.glBeginQuery(GL_SAMPLES_PASSED, static_cast<const Query*>(command.query)->handle);
}

void Executor::execute(const cmd::EndOcclusionQuery& /*command*/) {
    gl_.glEndQuery(GL_SAMPLES_PASSED);
}

void Executor::execute(const cmd::PushDebugGroup& command) {
    gl_.glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, labelLength(command.name), command.name);
}

void Executor::execute(const cmd::PopDebugGroup& /*command*/) {
    gl_.glPopDebugGroup();
}

}  // namespace tern::opengl
