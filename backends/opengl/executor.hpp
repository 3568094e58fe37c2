#pragma once

#include "state_cache.hpp"

#include "core/binding_table.hpp"

namespace tern::opengl {

namespace cmd = core::cmd;

/// Replays one command list.
class Executor {
public:
    explicit Executor(const Device& device);

#define TERN_DECLARE_EXECUTE(Name) void execute(const cmd::Name& command);
    TERN_COMMANDS(TERN_DECLARE_EXECUTE)
#undef TERN_DECLARE_EXECUTE

private:
    void clear(const cmd::BeginRenderPass& pass) const;
    void useProgram(const core::ProgramObject& program);
    void bindSlot(std::uint32_t slot) const;
    void bindChangedSlots();
    void prepareDraw();
    void setBaseVertex(GLint baseVertex);
    void awaitDraws();
    void publishWrites() const;

    const Device& device_;
    const Api& gl_;
    StateCache state_;
    core::BindingTable table_;
    const cmd::BeginRenderPass* pass_ = nullptr;
    const Program* program_ = nullptr;
    const Pipeline* pipeline_ = nullptr;
    std::array<core::BufferSpan, maxVertexStreams> streams_{};
    std::uint32_t changedStreams_ = 0;
    cmd::SetIndexBuffer indices_{};
    std::optional<GLint> baseVertex_;
    bool drawsPending_ = true;  ///< An earlier list's may be.
};

/// An offset into a bound buffer, as OpenGL's older calls take it.
inline void* asPointer(std::uint64_t offset) {
    return reinterpret_cast<void*>(static_cast<std::uintptr_t>(offset));
}

}  // namespace tern::opengl
