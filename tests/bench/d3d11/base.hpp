#pragma once

#include "contender.hpp"

#include <tern/texture.hpp>

#include <d3d11_1.h>
#include <wrl/client.h>

#include <span>
#include <string>

namespace tern::bench::d3d11 {

using Microsoft::WRL::ComPtr;

void check(HRESULT result, const char* action);

struct Texture {
    ID3D11Texture2D* handle = nullptr;
    ID3D11ShaderResourceView* view = nullptr;
    ID3D11RenderTargetView* colorView = nullptr;
    ID3D11DepthStencilView* depthView = nullptr;
};

struct ShaderSource {
    std::string file;  ///< From the project's root.
    const char* entry;
    std::vector<D3D_SHADER_MACRO> defines{};
};

struct VertexStage {
    ID3D11VertexShader* shader = nullptr;
    ID3D11InputLayout* layout = nullptr;
};

constexpr D3D11_INPUT_ELEMENT_DESC attribute(const char* semantic, DXGI_FORMAT format, UINT index = 0) {
    return {semantic, index, format, 0, D3D11_APPEND_ALIGNED_ELEMENT, D3D11_INPUT_PER_VERTEX_DATA, 0};
}

/// A device with a target, and what the scenes need to set themselves up. It owns all that it makes.
class Base : public Contender {
public:
    Base(std::uint32_t width, std::uint32_t height);

    void finish() final;
    std::vector<std::byte> picture() final;

protected:
    void endFrame() const;
    void setViewport(float top, float width, float height) const;

    /// `data` may have a size alone.
    ID3D11Buffer* createBuffer(Bytes data, UINT binding, D3D11_USAGE usage = D3D11_USAGE_IMMUTABLE);
    Texture createTexture(const TextureDesc& desc);
    ID3D11SamplerState* createSampler(D3D11_FILTER filter, D3D11_TEXTURE_ADDRESS_MODE address);
    ID3D11RasterizerState* createRasterState(D3D11_CULL_MODE cull, float slopeBias = 0);
    VertexStage createVertexStage(const ShaderSource& source, std::span<const D3D11_INPUT_ELEMENT_DESC> attributes);
    ID3D11PixelShader* createPixelShader(const ShaderSource& source);

    /// Calls a `Create` method with the place for its result last, and keeps the object.
    template <class Object, class Method, class... Arguments>
    Object* create(Method method, const Arguments&... arguments) {
        Object* object = nullptr;
        check((device_.Get()->*method)(arguments..., &object), "create an object");
        objects_.emplace_back().Attach(object);
        return object;
    }

    ComPtr<ID3D11DeviceContext1> context;
    Texture target;  ///< Bound at first, with a viewport that covers it.

private:
    ComPtr<ID3D11Device> device_;
    std::vector<ComPtr<IUnknown>> objects_;
    ID3D11Query* frameEnd_ = nullptr;
};

}  // namespace tern::bench::d3d11
