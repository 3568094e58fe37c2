#include "executor.hpp"
#include "formats.hpp"

// The executor's work for each draw and dispatch, which is inlined in the loop that replays them.
namespace tern::opengl {

namespace {

void bindRange(const Api& gl, GLenum target, GLuint unit, const core::BufferSpan& span) {
    gl.glBindBufferRange(target, unit, handleOf(span.buffer), static_cast<GLintptr>(span.offset),
                         static_cast<GLsizeiptr>(span.size));
}

auto streamBinder(const Api& gl) {
    return [&gl](GLuint stream, const core::BufferSpan& span, std::uint32_t stride) {
        gl.glBindVertexBuffer(stream, handleOf(span.buffer), static_cast<GLintptr>(span.offset), stride);
    };
}

}  // namespace

TERN_INLINE void Executor::bindSampler(GLuint unit, GLuint sampler) {
    if (samplers_[unit] != sampler) {
        samplers_[unit] = sampler;
        gl_.glBindSampler(unit, sampler);
    }
}

TERN_NOINLINE void Executor::bindSamplers(const std::vector<UnitBinding>& samplers) {
    latestSamplers_ = &samplers;
    for (const auto [unit, sampler] : samplers) {
        bindSampler(unit, sampler);
    }
}

TERN_INLINE void Executor::useProgram(const core::ProgramObject& program) {
    if (program_ == &program) {
        return;
    }
    program_ = &static_cast<const Program&>(program);
    settled_ = settled_ && program_->plain;
    gl_.glUseProgram(program_->handle);
    for (const GLuint unit : program_->unitsWithoutSampler) {
        bindSampler(unit, 0);
        latestSamplers_ = nullptr;
    }
}

TERN_INLINE void Executor::execute(const cmd::SetPipeline& command) {
    pipeline_ = static_cast<const Pipeline*>(command.pipeline);
    primitive_ = pipeline_->state.primitive;
    useProgram(*pipeline_->program);
    if (!state_.hasAttributesOf(pipeline_->state)) {
        streams_.useLayout(pipeline_->vertices);
        settled_ = false;
    }
    state_.apply(pipeline_->state);
}

void Executor::execute(const cmd::SetComputePipeline& command) {
    useProgram(*command.pipeline->program);
}

TERN_NOINLINE void Executor::bindBuffersAndImages(const Bindings& bindings) {
    for (const core::BoundResource& constants : bindings.constants) {
        bindRange(gl_, GL_UNIFORM_BUFFER, program_->uniformBlocks[constants.slot], constants.buffer);
    }
    for (const auto [unit, resource] : bindings.others) {
        if (const auto* view = static_cast<const TextureView*>(resource->view)) {
            gl_.glBindImageTexture(unit, view->handle, 0, GL_TRUE, 0, GL_READ_WRITE,
                                   toGl(view->texture->format).internal);
        } else {
            bindRange(gl_, GL_SHADER_STORAGE_BUFFER, unit, resource->buffer);
        }
    }
}

TERN_INLINE void Executor::execute(const cmd::SetBindings& command) {
    const auto& bindings = static_cast<const Bindings&>(*command.bindings);
    for (const auto [unit, texture] : bindings.textures) {
        if (textures_[unit] != texture) {
            textures_[unit] = texture;
            gl_.glBindTextureUnit(unit, texture);
        }
    }
    if (bindings.samplers.get() != latestSamplers_) {
        bindSamplers(*bindings.samplers);
    }
    if (!bindings.onlyTexturesAndSamplers) {
        bindBuffersAndImages(bindings);
    }
}

// Unlike glBindBufferRange, this leaves the general binding alone, which is less work for the driver.
TERN_INLINE void Executor::bindConstants(std::uint64_t offset) const {
    const auto start = static_cast<GLintptr>(offset);
    gl_.glBindBuffersRange(GL_UNIFORM_BUFFER, latestConstants_.block, 1, &latestConstants_.buffer, &start,
                           &latestConstants_.size);
}

TERN_INLINE void Executor::execute(const cmd::SetConstants& command) {
    latestConstants_ = {program_->uniformBlocks[command.slot], handleOf(command.data.buffer),
                        static_cast<GLsizeiptr>(command.data.size)};
    bindConstants(command.data.offset);
}

TERN_INLINE void Executor::execute(const cmd::SetVertexBuffer& command) {
    streams_.apply(command, streamBinder(gl_));
}

TERN_INLINE void Executor::execute(const cmd::SetIndexBuffer& command) {
    indexType_ = command.indexSize == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    if (std::exchange(indices_, command).data.buffer != command.data.buffer) {
        gl_.glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, handleOf(command.data.buffer));
    }
}

// A shader's writes may overtake the reads of earlier draws.
void Executor::awaitDraws() {
    if (program_->writableMask != 0 && std::exchange(drawsPending_, false)) {
        gl_.glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
}

void Executor::publishWrites() const {
    if (program_->writableMask != 0) {
        gl_.glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
}

TERN_INLINE void Executor::prepareDraw() {
    drawsPending_ = true;
    streams_.bindStale(pipeline_->vertices, streamBinder(gl_));
}

void Executor::setBaseVertex(GLint baseVertex) {
    if (program_->code.glslReadsBaseVertex && std::exchange(baseVertex_, baseVertex) != baseVertex) {
        gl_.glNamedBufferSubData(device_.baseVertexBuffer, 0, sizeof baseVertex, &baseVertex);
    }
}

TERN_INLINE void Executor::issue(const cmd::Draw& command) const {
    if (core::hasOneInstance(command)) [[likely]] {
        return gl_.glDrawArrays(primitive_, command.firstVertex, command.vertexCount);
    }
    gl_.glDrawArraysInstancedBaseInstance(primitive_, command.firstVertex, command.vertexCount, command.instanceCount,
                                          command.firstInstance);
}

TERN_INLINE void Executor::issue(const cmd::DrawIndexed& command) const {
    const std::uint64_t offset = indices_.data.offset + std::uint64_t{command.firstIndex} * indices_.indexSize;
    if (core::hasOneInstance(command)) [[likely]] {
        return gl_.glDrawElementsBaseVertex(primitive_, command.indexCount, indexType_, asPointer(offset),
                                            command.baseVertex);
    }
    gl_.glDrawElementsInstancedBaseVertexBaseInstance(primitive_, command.indexCount, indexType_, asPointer(offset),
                                                      command.instanceCount, command.baseVertex, command.firstInstance);
}

template <class Command>
TERN_NOINLINE void Executor::drawWithCare(const Command& command) {
    awaitDraws();
    prepareDraw();
    if constexpr (std::is_same_v<Command, cmd::Draw>) {
        setBaseVertex(static_cast<GLint>(command.firstVertex));
    } else {
        setBaseVertex(command.baseVertex);
    }
    issue(command);
    publishWrites();
}

template <class Command>
TERN_INLINE void Executor::draw(const Command& command, std::uint32_t movedConstants) {
    if (movedConstants != 0) [[likely]] {
        bindConstants(movedConstants);
    }
    if (!settled_) [[unlikely]] {
        if (!program_->plain) {
            return drawWithCare(command);
        }
        prepareDraw();
        settled_ = true;
    }
    issue(command);
}

TERN_INLINE void Executor::execute(const cmd::Draw& command, std::uint32_t movedConstants) {
    draw(command, movedConstants);
}

TERN_INLINE void Executor::execute(const cmd::DrawIndexed& command, std::uint32_t movedConstants) {
    draw(command, movedConstants);
}

void Executor::execute(const cmd::DrawIndirect& command) {
    awaitDraws();
    prepareDraw();
    const GLuint arguments = handleOf(command.arguments.buffer);
    if (program_->code.glslReadsBaseVertex) {
        gl_.glCopyNamedBufferSubData(arguments, device_.baseVertexBuffer, static_cast<GLintptr>(command.baseOffset()),
                                     0, sizeof(GLint));
        baseVertex_.reset();
    }
    gl_.glBindBuffer(GL_DRAW_INDIRECT_BUFFER, arguments);
    if (command.indexed) {
        gl_.glDrawElementsIndirect(primitive_, indexType_, asPointer(command.arguments.offset));
    } else {
        gl_.glDrawArraysIndirect(primitive_, asPointer(command.arguments.offset));
    }
    publishWrites();
}

void Executor::execute(const cmd::Dispatch& command) {
    awaitDraws();
    gl_.glDispatchCompute(command.x, command.y, command.z);
    publishWrites();
}

void Executor::execute(const cmd::DispatchIndirect& command) {
    awaitDraws();
    gl_.glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, handleOf(command.arguments.buffer));
    gl_.glDispatchComputeIndirect(static_cast<GLintptr>(command.arguments.offset));
    publishWrites();
}

void Executor::replay(core::CommandStream& commands) {
    commands.replay(*this);
}

}  // namespace tern::opengl
