#pragma once

#include "objects.hpp"
#include "state_cache.hpp"

#include "core/binding_table.hpp"
#include "core/command_stream.hpp"

namespace tern::opengl {

namespace cmd = core::cmd;

/// Replays one command list.
class Executor {
public:
    explicit Executor(const Device& device);

    void replay(core::CommandStream& commands);

#define TERN_DECLARE_EXECUTE(Name) void execute(const cmd::Name& command);
    TERN_COMMANDS(TERN_DECLARE_EXECUTE)
#undef TERN_DECLARE_EXECUTE
    void execute(const cmd::Draw& command, std::uint32_t movedConstants);
    void execute(const cmd::DrawIndexed& command, std::uint32_t movedConstants);

private:
    struct UniformRange {
        GLuint block = 0;
        GLuint buffer = 0;
        GLsizeiptr size = 0;
    };

    void clear(const cmd::BeginRenderPass& pass) const;
    void useProgram(const core::ProgramObject& program);
    void bindSampler(GLuint unit, GLuint sampler);
    void bindSamplers(const std::vector<UnitBinding>& samplers);
    void bindBuffersAndImages(const Bindings& bindings);
    void bindConstants(std::uint64_t offset) const;
    void prepareDraw();
    void setBaseVertex(GLint baseVertex);
    void awaitDraws();
    void publishWrites() const;
    void issue(const cmd::Draw& command) const;
    void issue(const cmd::DrawIndexed& command) const;
    template <class Command>
    void draw(const Command& command, std::uint32_t movedConstants);
    template <class Command>
    void drawWithCare(const Command& command);

    const Device& device_;
    const Api& gl_;
    StateCache state_;
    const cmd::BeginRenderPass* pass_ = nullptr;
    const Program* program_ = nullptr;
    const Pipeline* pipeline_ = nullptr;
    GLenum primitive_ = GL_TRIANGLES;
    bool settled_ = false;  // The next draw needs nothing but its moved constants.
    UniformRange latestConstants_;
    core::StreamTable streams_;
    cmd::SetIndexBuffer indices_{};
    GLenum indexType_ = GL_UNSIGNED_SHORT;
    std::optional<GLint> baseVertex_;
    bool drawsPending_ = true;  // An earlier list's may be.

    // What this list has put in each unit. Nothing that it uses is deleted while it runs, so names do not repeat.
    std::array<GLuint, maxProgramResources> textures_;
    std::array<GLuint, maxProgramResources> samplers_;
    const std::vector<UnitBinding>* latestSamplers_ = nullptr;
};

/// An offset into a bound buffer, as OpenGL's older calls take it.
inline void* asPointer(std::uint64_t offset) {
    return reinterpret_cast<void*>(static_cast<std::uintptr_t>(offset));
}

}  // namespace tern::opengl
