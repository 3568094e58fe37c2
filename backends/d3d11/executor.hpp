#pragma once

#include "objects.hpp"

#include "core/binding_table.hpp"
#include "core/command_stream.hpp"

namespace tern::d3d11 {

namespace cmd = core::cmd;

/// Replays one command list. The context's state is clear between passes.
class Executor {
public:
    explicit Executor(const Device& device);

    Result<> replay(core::CommandStream& commands);

#define TERN_DECLARE_EXECUTE(Name) void execute(const cmd::Name& command);
    TERN_COMMANDS(TERN_DECLARE_EXECUTE)
#undef TERN_DECLARE_EXECUTE
    void execute(const cmd::Draw& command, std::uint32_t movedConstants);
    void execute(const cmd::DrawIndexed& command, std::uint32_t movedConstants);

private:
    /// What one stage's registers hold.
    struct Registers {
        std::array<ID3D11SamplerState*, D3D11_COMMONSHADER_SAMPLER_SLOT_COUNT> samplers{};
        std::array<ID3D11ShaderResourceView*, D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT> views{};
        UINT viewCount = 0;  ///< One past the last that holds a view.
    };

    ID3D11View* viewOf(const cmd::Surface& surface);
    void endPass();
    void useProgram(const Program& next);
    void moveConstants(std::uint32_t offset);
    void setBlendState() const;
    void setDepthState() const;
    void bindSlot(std::uint32_t slot);
    void bindIndices();
    void unbindInputs();
    void setWritables(bool bound) const;
    void beforeWork();
    void afterWork() const;

    ID3D11DeviceContext1* context_;
    ComPtr<ID3DUserDefinedAnnotation> annotations_;
    ID3D11Buffer* zeroVertices_;
    core::FirstFailure failure_;
    core::BindingTable table_;

    const cmd::BeginRenderPass* pass_ = nullptr;  // Null in a compute pass.
    std::array<ID3D11RenderTargetView*, maxColorTargets> colorViews_{};
    ID3D11DepthStencilView* depthView_ = nullptr;
    const Program* program_ = nullptr;
    const Pipeline* pipeline_ = nullptr;
    std::array<float, 4> blendColor_{};
    UINT stencilReference_ = 0;
    std::uint32_t latestConstantSlot_ = 0;
    core::StreamTable streams_;
    cmd::SetIndexBuffer indices_{};
    bool changedIndices_ = false;
    std::array<Registers, ComputeStage + 1> registers_{};
};

}  // namespace tern::d3d11
