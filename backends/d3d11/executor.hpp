#pragma once

#include "objects.hpp"

#include "core/binding_table.hpp"

namespace tern::d3d11 {

namespace cmd = core::cmd;

/// Replays one command list. The context's state is clear between passes.
class Executor {
public:
    explicit Executor(const Device& device);

#define TERN_DECLARE_EXECUTE(Name) void execute(const cmd::Name& command);
    TERN_COMMANDS(TERN_DECLARE_EXECUTE)
#undef TERN_DECLARE_EXECUTE

    Result<> status() const { return failure_ ? *failure_ : Result<>(); }

private:
    /// Keeps the first failure for `status`, and says whether `result` is a success.
    bool keep(const detail::ResultBase& result);

    ID3D11View* viewOf(const cmd::Surface& surface);
    void endPass();
    void setBlendState() const;
    void setDepthState() const;
    void bindSlot(std::uint32_t slot);
    void bindStreams();
    void bindIndices();
    void unbindInputs();
    void setWritables(bool bound) const;
    void beforeWork();
    void afterWork() const;

    ID3D11DeviceContext1* context_;
    ComPtr<ID3DUserDefinedAnnotation> annotations_;
    ID3D11Buffer* zeroVertices_;
    std::optional<Error> failure_;
    core::BindingTable table_;

    const cmd::BeginRenderPass* pass_ = nullptr;  // Null in a compute pass.
    std::array<ID3D11RenderTargetView*, maxColorTargets> colorViews_{};
    ID3D11DepthStencilView* depthView_ = nullptr;
    const Program* program_ = nullptr;
    const Pipeline* pipeline_ = nullptr;
    std::array<float, 4> blendColor_{};
    UINT stencilReference_ = 0;
    std::array<core::BufferSpan, maxVertexStreams> streams_{};
    std::uint32_t changedStreams_ = 0;
    cmd::SetIndexBuffer indices_{};
    bool changedIndices_ = false;
    std::array<UINT, ComputeStage + 1> readRegisterCounts_{};  // By stage: one past the last that holds a view.
};

}  // namespace tern::d3d11
