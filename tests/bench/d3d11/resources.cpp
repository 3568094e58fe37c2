#include "d3d11/base.hpp"
#include "scenes/mips.hpp"

#include <d3dcompiler.h>

#include <filesystem>
#include <stdexcept>

namespace tern::bench::d3d11 {
namespace {

DXGI_FORMAT toDxgi(Format format) {
    switch (format) {
    case Format::R8Unorm:
        return DXGI_FORMAT_R8_UNORM;
    case Format::RGBA8Unorm:
        return DXGI_FORMAT_R8G8B8A8_UNORM;
    case Format::RGBA8Srgb:
        return DXGI_FORMAT_R8G8B8A8_UNORM_SRGB;
    case Format::RGBA16Float:
        return DXGI_FORMAT_R16G16B16A16_FLOAT;
    case Format::D32Float:
        return DXGI_FORMAT_R32_TYPELESS;
    default:
        throw std::runtime_error("hand-written Direct3D lacks one of the scene's formats");
    }
}

/// In Direct3D's order: every mip of the first layer, then of the next.
std::vector<D3D11_SUBRESOURCE_DATA> subresourcesOf(const TextureDesc& desc) {
    std::vector<D3D11_SUBRESOURCE_DATA> subresources;
    for (std::size_t layer = 0; layer < layersOf(desc); ++layer) {
        for (const Mip& mip : mipsOf(desc)) {
            subresources.push_back({desc.data.data() + mip.offset + layer * mip.layerBytes,
                                    static_cast<UINT>(mip.layerBytes / mip.height), 0});
        }
    }
    return subresources;
}

ComPtr<ID3DBlob> compile(ShaderSource source, const char* profile) {
    source.defines.push_back({});
    const std::filesystem::path path = std::filesystem::absolute(TERN_SOURCE_FOLDER "/" + source.file);
    ComPtr<ID3DBlob> code;
    ComPtr<ID3DBlob> errors;
    if (FAILED(D3DCompileFromFile(path.c_str(), source.defines.data(), D3D_COMPILE_STANDARD_FILE_INCLUDE, source.entry,
                                  profile, D3DCOMPILE_OPTIMIZATION_LEVEL3, 0, code.GetAddressOf(),
                                  errors.GetAddressOf()))) {
        throw std::runtime_error(
            source.file + " does not compile: " +
            (errors.Get() != nullptr ? static_cast<const char*>(errors->GetBufferPointer()) : "it could not be read"));
    }
    return code;
}

}  // namespace

ID3D11Buffer* Base::createBuffer(Bytes data, UINT binding, D3D11_USAGE usage) {
    const UINT access = usage == D3D11_USAGE_DYNAMIC ? D3D11_CPU_ACCESS_WRITE : 0;
    const D3D11_BUFFER_DESC desc{static_cast<UINT>(data.size()), usage, binding, access, 0, 0};
    const D3D11_SUBRESOURCE_DATA contents{data.data(), 0, 0};
    return create<ID3D11Buffer>(&ID3D11Device::CreateBuffer, &desc, data.data() != nullptr ? &contents : nullptr);
}

Texture Base::createTexture(const TextureDesc& desc) {
    const bool isDepth = desc.format == Format::D32Float;
    const bool isRead = hasAny(desc.usage, TextureUsage::ShaderRead);
    const bool isTarget = hasAny(desc.usage, TextureUsage::RenderTarget);
    const UINT targetBinding = isDepth ? D3D11_BIND_DEPTH_STENCIL : D3D11_BIND_RENDER_TARGET;
    const auto contents = subresourcesOf(desc);
    const D3D11_TEXTURE2D_DESC info{.Width = desc.width,
                                    .Height = desc.height,
                                    .MipLevels = desc.mipCount,
                                    .ArraySize = layersOf(desc),
                                    .Format = toDxgi(desc.format),
                                    .SampleDesc = {desc.sampleCount, 0},
                                    .Usage = contents.empty() ? D3D11_USAGE_DEFAULT : D3D11_USAGE_IMMUTABLE,
                                    .BindFlags = (isRead ? UINT{D3D11_BIND_SHADER_RESOURCE} : 0U) |
                                                 (isTarget ? targetBinding : 0),
                                    .CPUAccessFlags = 0,
                                    .MiscFlags = isCube(desc) ? UINT{D3D11_RESOURCE_MISC_TEXTURECUBE} : 0U};
    Texture texture{
        create<ID3D11Texture2D>(&ID3D11Device::CreateTexture2D, &info, contents.empty() ? nullptr : contents.data())};
    if (isRead) {
        D3D11_SHADER_RESOURCE_VIEW_DESC view{};
        view.Format = isDepth ? DXGI_FORMAT_R32_FLOAT : info.Format;
        if (isCube(desc)) {
            view.ViewDimension = D3D11_SRV_DIMENSION_TEXTURECUBE;
            view.TextureCube = {0, desc.mipCount};
        } else {
            view.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2D;
            view.Texture2D = {0, desc.mipCount};
        }
        texture.view = create<ID3D11ShaderResourceView>(&ID3D11Device::CreateShaderResourceView, texture.handle, &view);
    }
    if (isDepth) {
        D3D11_DEPTH_STENCIL_VIEW_DESC view{};
        view.Format = DXGI_FORMAT_D32_FLOAT;
        view.ViewDimension = desc.sampleCount > 1 ? D3D11_DSV_DIMENSION_TEXTURE2DMS : D3D11_DSV_DIMENSION_TEXTURE2D;
        texture.depthView =
            create<ID3D11DepthStencilView>(&ID3D11Device::CreateDepthStencilView, texture.handle, &view);
    } else if (isTarget) {
        texture.colorView =
            create<ID3D11RenderTargetView>(&ID3D11Device::CreateRenderTargetView, texture.handle, nullptr);
    }
    return texture;
}

ID3D11SamplerState* Base::createSampler(D3D11_FILTER filter, D3D11_TEXTURE_ADDRESS_MODE address) {
    const D3D11_SAMPLER_DESC desc{filter,       address, address,          address, 0, 1, D3D11_COMPARISON_LESS_EQUAL,
                                  {1, 1, 1, 1}, 0,       D3D11_FLOAT32_MAX};
    return create<ID3D11SamplerState>(&ID3D11Device::CreateSamplerState, &desc);
}

ID3D11RasterizerState* Base::createRasterState(D3D11_CULL_MODE cull, float slopeBias) {
    D3D11_RASTERIZER_DESC desc{};
    desc.FillMode = D3D11_FILL_SOLID;
    desc.CullMode = cull;
    desc.FrontCounterClockwise = desc.DepthClipEnable = desc.MultisampleEnable = TRUE;
    desc.SlopeScaledDepthBias = slopeBias;
    return create<ID3D11RasterizerState>(&ID3D11Device::CreateRasterizerState, &desc);
}

VertexStage Base::createVertexStage(const ShaderSource& source, std::span<const D3D11_INPUT_ELEMENT_DESC> attributes) {
    const ComPtr<ID3DBlob> code = compile(source, "vs_5_0");
    VertexStage stage{create<ID3D11VertexShader>(&ID3D11Device::CreateVertexShader, code->GetBufferPointer(),
                                                 code->GetBufferSize(), nullptr)};
    if (!attributes.empty()) {
        stage.layout = create<ID3D11InputLayout>(&ID3D11Device::CreateInputLayout, attributes.data(),
                                                 static_cast<UINT>(attributes.size()), code->GetBufferPointer(),
                                                 code->GetBufferSize());
    }
    return stage;
}

ID3D11PixelShader* Base::createPixelShader(const ShaderSource& source) {
    const ComPtr<ID3DBlob> code = compile(source, "ps_5_0");
    return create<ID3D11PixelShader>(&ID3D11Device::CreatePixelShader, code->GetBufferPointer(), code->GetBufferSize(),
                                     nullptr);
}

}  // namespace tern::bench::d3d11
