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

GLenum indexType(const cmd::SetIndexBuffer& indices) {
    return indices.indexSize == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
}

}  // namespace

Executor::Executor(const Device& device) : device_(device), gl_(device.gl), state_(device.gl) {
    gl_.glBindVertexArray(device.vertexArray);
    gl_.glBindBufferBase(GL_UNIFORM_BUFFER, core::glslBaseVertexBinding, device.baseVertexBuffer);
}

void Executor::execute(const cmd::BeginRenderPass& command) {
    pass_ = &command;
    program_ = nullptr;
    state_.forget();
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

void Executor::useProgram(const core::ProgramObject& program) {
    if (program_ == &program) {
        return;
    }
    program_ = &static_cast<const Program&>(program);
    gl_.glUseProgram(program_->handle);
    for (const GLuint unit : program_->unitsWithoutSampler) {
        gl_.glBindSampler(unit, 0);
    }
}

void Executor::execute(const cmd::SetPipeline& command) {
    pipeline_ = static_cast<const Pipeline*>(command.pipeline);
    useProgram(*pipeline_->program);
    state_.apply(pipeline_->state, pass_->colorCount);
    // A stride is set with its buffer.
    changedStreams_ = ~0U;
}

void Executor::execute(const cmd::SetComputePipeline& command) {
    useProgram(*command.pipeline->program);
}

void Executor::execute(const cmd::SetBindings& command) {
    table_.apply(command);
}

void Executor::execute(const cmd::SetConstants& command) {
    table_.apply(command);
}

void Executor::execute(const cmd::SetVertexBuffer& command) {
    streams_[command.stream] = command.data;
    changedStreams_ |= 1U << command.stream;
}

void Executor::execute(const cmd::SetIndexBuffer& command) {
    if (std::exchange(indices_, command).data.buffer != command.data.buffer) {
        gl_.glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, handleOf(command.data.buffer));
    }
}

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

void Executor::bindSlot(std::uint32_t slot) const {
    const auto bindRange = [&](GLenum target, GLuint unit, const core::BufferSpan& span) {
        gl_.glBindBufferRange(target, unit, handleOf(span.buffer), static_cast<GLintptr>(span.offset),
                              static_cast<GLsizeiptr>(span.size));
    };
    const core::BoundResource* bound = table_.resources[slot];
    for (const GLuint unit : program_->units[slot]) {
        switch (program_->slots[slot].kind) {
        case ResourceKind::ConstantBuffer:
            bindRange(GL_UNIFORM_BUFFER, unit, table_.constants[slot]);
            break;
        case ResourceKind::Sampler:
            gl_.glBindSampler(unit, static_cast<const Sampler*>(bound->sampler)->handle);
            break;
        case ResourceKind::Texture:
            gl_.glBindTextureUnit(unit, static_cast<const TextureView*>(bound->view)->handle);
            break;
        case ResourceKind::WritableTexture:
            gl_.glBindImageTexture(unit, static_cast<const TextureView*>(bound->view)->handle, 0, GL_TRUE, 0,
                                   GL_READ_WRITE, toGl(bound->view->texture->format).internal);
            break;
        case ResourceKind::Buffer:
        case ResourceKind::WritableBuffer:
            bindRange(GL_SHADER_STORAGE_BUFFER, unit, bound->buffer);
            break;
        }
    }
}

void Executor::bindChangedSlots() {
    if (program_->writableMask != 0) {
        awaitDraws();
    }
    core::forEachBit(table_.takeChanged(*program_), [&](std::uint32_t slot) { bindSlot(slot); });
}

void Executor::prepareDraw() {
    bindChangedSlots();
    drawsPending_ = true;
    const core::VertexLayoutInfo& layout = pipeline_->vertices;
    core::forEachBit(std::exchange(changedStreams_, 0) & layout.streamMask, [&](std::uint32_t stream) {
        gl_.glBindVertexBuffer(stream, handleOf(streams_[stream].buffer),
                               static_cast<GLintptr>(streams_[stream].offset), layout.streams[stream].stride);
    });
}

void Executor::setBaseVertex(GLint baseVertex) {
    if (program_->code.glslReadsBaseVertex && std::exchange(baseVertex_, baseVertex) != baseVertex) {
        gl_.glNamedBufferSubData(device_.baseVertexBuffer, 0, sizeof baseVertex, &baseVertex);
    }
}

// A shader's writes may overtake the reads of earlier draws. On llvmpipe, so may a copy into a storage buffer.
void Executor::awaitDraws() {
    if (std::exchange(drawsPending_, false)) {
        gl_.glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
}

void Executor::publishWrites() const {
    if (program_->writableMask != 0) {
        gl_.glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
}

void Executor::execute(const cmd::Draw& command) {
    prepareDraw();
    setBaseVertex(static_cast<GLint>(command.firstVertex));
    gl_.glDrawArraysInstancedBaseInstance(pipeline_->state.primitive, command.firstVertex, command.vertexCount,
                                          command.instanceCount, command.firstInstance);
    publishWrites();
}

void Executor::execute(const cmd::DrawIndexed& command) {
    prepareDraw();
    setBaseVertex(command.baseVertex);
    const std::uint64_t offset = indices_.data.offset + std::uint64_t{command.firstIndex} * indices_.indexSize;
    gl_.glDrawElementsInstancedBaseVertexBaseInstance(pipeline_->state.primitive, command.indexCount,
                                                      indexType(indices_), asPointer(offset), command.instanceCount,
                                                      command.baseVertex, command.firstInstance);
    publishWrites();
}

void Executor::execute(const cmd::DrawIndirect& command) {
    prepareDraw();
    const GLuint arguments = handleOf(command.arguments.buffer);
    if (program_->code.glslReadsBaseVertex) {
        gl_.glCopyNamedBufferSubData(arguments, device_.baseVertexBuffer, static_cast<GLintptr>(command.baseOffset()),
                                     0, sizeof(GLint));
        baseVertex_.reset();
    }
    gl_.glBindBuffer(GL_DRAW_INDIRECT_BUFFER, arguments);
    if (command.indexed) {
        gl_.glDrawElementsIndirect(pipeline_->state.primitive, indexType(indices_),
                                   asPointer(command.arguments.offset));
    } else {
        gl_.glDrawArraysIndirect(pipeline_->state.primitive, asPointer(command.arguments.offset));
    }
    publishWrites();
}

void Executor::execute(const cmd::Dispatch& command) {
    bindChangedSlots();
    gl_.glDispatchCompute(command.x, command.y, command.z);
    publishWrites();
}

void Executor::execute(const cmd::DispatchIndirect& command) {
    bindChangedSlots();
    gl_.glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, handleOf(command.arguments.buffer));
    gl_.glDispatchComputeIndirect(static_cast<GLintptr>(command.arguments.offset));
    publishWrites();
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
