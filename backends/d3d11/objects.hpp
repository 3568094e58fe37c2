#pragma once

#include "device.hpp"

#include <d3d11shader.h>

#include <map>

namespace tern::d3d11 {

/// Direct3D cannot keep a buffer mapped, so an upload buffer is main memory that is sent when its list is submitted.
/// A staging one has no Direct3D buffer at all.
class Buffer final : public core::BufferObject {
public:
    Buffer(const Device& device, core::BufferInfo info) : Described(std::move(info)), device_(device) {}
    Result<> create();
    Result<> sendToGpu(std::uint64_t bytes);

    ComPtr<ID3D11Buffer> handle;

private:
    const Device& device_;
    std::unique_ptr<std::byte[]> mainMemory_;
};

class Texture final : public core::TextureObject {
public:
    Texture(const Device& device, core::TextureInfo info) : TextureObject(std::move(info)), device_(device) {}
    Result<> create();

    /// A render target or depth-stencil view, made on first use.
    Result<ID3D11View*> attachmentView(std::uint32_t mip, std::uint32_t slice);

    [[nodiscard]] UINT subresource(std::uint32_t mip, std::uint32_t layer) const { return layer * mipCount + mip; }

    ComPtr<ID3D11Resource> handle;

private:
    Result<ComPtr<ID3D11View>> createColorView(std::uint32_t mip, std::uint32_t slice) const;
    Result<ComPtr<ID3D11View>> createDepthView(std::uint32_t mip, std::uint32_t slice) const;

    const Device& device_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, ComPtr<ID3D11View>> attachmentViews_;
};

/// Makes a texture of `info`'s shape, for the GPU or for the CPU to read.
Result<ComPtr<ID3D11Resource>> createImage(const Device& device, const core::TextureInfo& info, bool staging);

class TextureView final : public core::TextureViewObject {
public:
    TextureView(const Device& device, core::TextureViewInfo info) : Described(std::move(info)), device_(device) {}
    Result<> create();

    ComPtr<ID3D11ShaderResourceView> readable;
    ComPtr<ID3D11UnorderedAccessView> writable;

private:
    [[nodiscard]] D3D11_SHADER_RESOURCE_VIEW_DESC describeReadable() const;
    [[nodiscard]] D3D11_UNORDERED_ACCESS_VIEW_DESC describeWritable() const;

    const Device& device_;
};

class Sampler final : public core::SamplerObject {
public:
    Sampler(const Device& device, core::SamplerInfo info) : Described(std::move(info)), device_(device) {}
    Result<> create();

    ComPtr<ID3D11SamplerState> handle;

private:
    const Device& device_;
};

/// The position of a stage's bit in `ShaderStage`.
enum StageIndex : std::uint8_t { VertexStage, HullStage, DomainStage, GeometryStage, PixelStage, ComputeStage };

struct Register {
    StageIndex stage = VertexStage;
    UINT index = 0;
};

class Program final : public core::ProgramObject {
public:
    Program(Device& device, core::ShaderCache* cache, core::ProgramInfo info)
        : Described(std::move(info)), device_(device), cache_(cache) {}
    Result<> create();

    /// Null for a stage that it lacks.
    template <class Interface>
    [[nodiscard]] Interface* shader(StageIndex stage) const {
        return shaders[stage] ? static_cast<Interface*>(shaders[stage]->handle.Get()) : nullptr;
    }

    std::array<std::shared_ptr<Shader>, ComputeStage + 1> shaders;  ///< Each is described by its bytecode.
    ComPtr<ID3D11ShaderReflection> vertexReflection;

    std::vector<std::vector<Register>> registers;  ///< By slot, as Microsoft's compiler chose them.

private:
    Result<> load(StageIndex stage, std::string bytecode);
    Result<> createShader(StageIndex stage, Shader& shader) const;
    void findRegisters(StageIndex stage, ID3D11ShaderReflection* reflection);

    Device& device_;
    core::ShaderCache* cache_;
};

class Pipeline final : public core::PipelineObject {
public:
    Pipeline(Device& device, core::PipelineInfo info) : Described(std::move(info)), device_(device) {}
    Result<> create();

    D3D11_PRIMITIVE_TOPOLOGY primitive = D3D11_PRIMITIVE_TOPOLOGY_UNDEFINED;
    std::shared_ptr<InputLayout> inputLayout;
    ComPtr<ID3D11RasterizerState> rasterState;
    ComPtr<ID3D11DepthStencilState> depthState;
    ComPtr<ID3D11BlendState> blendState;

private:
    Result<> createInputLayout();

    Device& device_;
};

/// Sets each resource's `native` to its sampler state or view.
class Bindings final : public core::BindingsObject {
public:
    Bindings(const Device& device, core::BindingsInfo info) : Described(std::move(info)), device_(device) {}
    Result<> create();

private:
    Result<> viewBuffer(core::BoundResource& resource, bool writable);

    const Device& device_;
    std::vector<ComPtr<ID3D11View>> bufferViews_;
};

class Query final : public core::QueryObject {
public:
    Query(const Device& device, core::QueryKind queryKind) : QueryObject(queryKind), device_(device) {}
    Result<> create();
    Result<std::uint64_t> read() override;

    ComPtr<ID3D11Query> handle;
    ComPtr<ID3D11Query> clock;  ///< Gives a timestamp's frequency.

private:
    const Device& device_;
};

class Readback final : public core::ReadbackObject {
public:
    Readback(const Device& device, const core::ReadbackInfo& info) : ReadbackObject(info), device_(device) {}
    Result<> copyFrom(const core::BufferSpan& source);
    Result<> copyFrom(const Texture& texture);
    Result<> read(std::span<std::byte> bytes) override;

private:
    void unpackDepth(const D3D11_MAPPED_SUBRESOURCE& mapped, std::byte* out) const;

    const Device& device_;
    ComPtr<ID3D11Resource> staging_;
};

inline ID3D11Buffer* handleOf(const core::BufferObject* buffer) {
    return static_cast<const Buffer*>(buffer)->handle.Get();
}

inline D3D11_BOX boxOf(std::uint64_t offset, std::uint64_t size) {
    return {static_cast<UINT>(offset), 0, 0, static_cast<UINT>(offset + size), 1, 1};
}

/// A region as the box of a copy or an update: none for a whole mip, which is how Direct3D takes depth, and otherwise
/// whole compressed blocks even at an edge.
class TexelBox {
public:
    TexelBox(const core::TextureInfo& texture, const TextureRegion& region);
    [[nodiscard]] const D3D11_BOX* get() const { return whole_ ? nullptr : &box_; }

private:
    D3D11_BOX box_{};
    bool whole_;
};

}  // namespace tern::d3d11
