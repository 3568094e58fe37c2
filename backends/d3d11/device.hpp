#pragma once

#include "api.hpp"

#include "core/interner.hpp"

#include <d3d11sdklayers.h>

namespace tern::d3d11 {

/// Feeds zeros to the inputs that a vertex shader declares and does not read.
inline constexpr UINT unreadStream = maxVertexStreams;

/// A Direct3D object that stands for all that were described alike, as Direct3D's own states do. A change of pipeline
/// then sets only what differs.
template <class Interface>
struct SharedObject {
    std::string description;
    ComPtr<Interface> handle{};

    bool operator==(const SharedObject& other) const { return description == other.description; }
};
using Shader = SharedObject<ID3D11DeviceChild>;
using InputLayout = SharedObject<ID3D11InputLayout>;

class Device final : public core::BackendDevice, private core::DirectUpdates {
public:
    explicit Device(const core::BackendOptions& options) : options_(options) {}
    ~Device() override;
    Result<> create();

    void leave() override { reportMessages(); }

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

    Result<ComPtr<ID3D11Query>> makeQuery(D3D11_QUERY type) const;

    /// Waits for a query's result.
    Result<> await(ID3D11Query* query, void* result, UINT size) const;

    ComPtr<IDXGIFactory2> factory;
    ComPtr<ID3D11Device1> handle;
    ComPtr<ID3D11DeviceContext1> context;
    ComPtr<ID3D11Buffer> zeroVertices;
    core::Interner<Shader> shaders;
    core::Interner<InputLayout> inputLayouts;

private:
    Result<> update(const core::BufferSpan& range, Bytes data) override;
    Result<> update(const core::TextureObject& texture, const TextureRegion& region, Bytes data) override;
    Result<> createHandle(IDXGIAdapter1* chosen);
    void readCapabilities();
    void reportMessages();

    core::BackendOptions options_;
    ComPtr<ID3D11InfoQueue> debugMessages_;
    std::vector<ComPtr<ID3D11Query>> fences_;  // Of the submissions after `finishedSerial_`.
    std::vector<ComPtr<ID3D11Query>> spareFences_;
    std::uint64_t finishedSerial_ = 0;
};

}  // namespace tern::d3d11
