#pragma once

#include "pipeline_state.hpp"

namespace tern::opengl {

class Device final : public core::BackendDevice, private core::DirectUpdates {
public:
    explicit Device(const core::BackendOptions& options) : options_(options) {}
    Result<> create();

    Result<> enter() override { return context->enter(); }
    void leave() override { context->leave(); }

    core::Created<core::BufferObject> createBuffer(core::BufferInfo info) override;
    core::Created<core::TextureObject> createTexture(core::TextureInfo info) override;
    core::Created<core::TextureViewObject> createTextureView(core::TextureViewInfo info) override;
    core::Created<core::SamplerObject> createSampler(core::SamplerInfo info) override;
    core::Created<core::ProgramObject> createProgram(core::ProgramInfo info) override;
    core::Created<core::PipelineObject> createPipeline(core::PipelineInfo info) override;
    core::Created<core::ComputePipelineObject> createComputePipeline(core::ComputePipelineInfo info) override;
    core::Created<core::BindingsObject> createBindings(core::BindingsInfo info) override;
    core::Created<core::QueryObject> createQuery(core::QueryKind kind) override;
    core::Created<core::ReadbackObject> createReadback(const core::ReadbackInfo& info) override;
    core::Created<core::SwapChainObject> createSwapChain(core::SwapChainInfo info) override;
    std::unique_ptr<core::Encoder> createEncoder() override;
    Result<> submit(core::Encoder& encoder, std::span<const core::BufferSpan> uploads, std::uint64_t serial) override;
    Result<std::uint64_t> waitFor(std::uint64_t serial) override;
    core::DirectUpdates* directUpdates() override { return this; }

    /// Comes before a transfer, which llvmpipe does on the CPU without always waiting for the passes that it has
    /// queued.
    void awaitPasses() const;

    std::unique_ptr<Context> context;
    Api gl;

    // These go with the context. Each framebuffer has no attachment between uses, since one would keep a deleted
    // texture's memory.
    GLuint vertexArray = 0;
    GLuint passFramebuffer = 0;
    GLuint blitFramebuffer = 0;
    GLuint baseVertexBuffer = 0;

private:
    Result<> update(const core::BufferSpan& range, Bytes data) override;
    Result<> update(const core::TextureObject& texture, const TextureRegion& region, Bytes data) override;
    Result<> setUpContext();
    void readCapabilities();

    core::BackendOptions options_;
    StateGroups stateGroups_;
    std::vector<GLsync> fences_;  // Of the submissions after `finishedSerial_`.
    std::uint64_t finishedSerial_ = 0;
};

}  // namespace tern::opengl
