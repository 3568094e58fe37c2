#include "d3d11/base.hpp"

#include <stdexcept>

namespace tern::bench::d3d11 {

void check(HRESULT result, const char* action) {
    if (FAILED(result)) {
        throw std::runtime_error(std::string("hand-written Direct3D could not ") + action + " (result " +
                                 std::to_string(result) + ")");
    }
}

Base::Base(std::uint32_t width, std::uint32_t height) {
    const D3D_FEATURE_LEVEL level = D3D_FEATURE_LEVEL_11_0;
    ComPtr<ID3D11DeviceContext> immediate;
    check(D3D11CreateDevice(nullptr, D3D_DRIVER_TYPE_HARDWARE, nullptr, D3D11_CREATE_DEVICE_SINGLETHREADED, &level, 1,
                            D3D11_SDK_VERSION, device_.GetAddressOf(), nullptr, immediate.GetAddressOf()),
          "create a device");
    check(immediate.As(&context), "use Direct3D 11.1");
    const D3D11_QUERY_DESC event{D3D11_QUERY_EVENT, 0};
    frameEnd_ = create<ID3D11Query>(&ID3D11Device::CreateQuery, &event);
    target = createTexture({.width = width, .height = height, .usage = TextureUsage::RenderTarget});
    context->OMSetRenderTargets(1, &target.colorView, nullptr);
    setViewport(0, static_cast<float>(width), static_cast<float>(height));
}

void Base::setViewport(float top, float width, float height) const {
    const D3D11_VIEWPORT viewport{0, top, width, height, 0, 1};
    context->RSSetViewports(1, &viewport);
}

void Base::endFrame() const {
    context->End(frameEnd_);
    context->Flush();
}

void Base::finish() {
    HRESULT polled = S_FALSE;
    while ((polled = context->GetData(frameEnd_, nullptr, 0, 0)) == S_FALSE) {
        SwitchToThread();
    }
    check(polled, "wait for a frame");
}

std::vector<std::byte> Base::picture() {
    D3D11_TEXTURE2D_DESC desc{};
    target.handle->GetDesc(&desc);
    desc.Usage = D3D11_USAGE_STAGING;
    desc.BindFlags = 0;
    desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
    auto* copy = create<ID3D11Texture2D>(&ID3D11Device::CreateTexture2D, &desc, nullptr);
    context->CopyResource(copy, target.handle);
    D3D11_MAPPED_SUBRESOURCE mapped{};
    check(context->Map(copy, 0, D3D11_MAP_READ, 0, &mapped), "read the picture");
    std::vector<std::byte> pixels;
    for (std::size_t y = 0; y < desc.Height; ++y) {
        const std::byte* row = static_cast<const std::byte*>(mapped.pData) + y * mapped.RowPitch;
        pixels.insert(pixels.end(), row, row + desc.Width * 4);
    }
    context->Unmap(copy, 0);
    return pixels;
}

}  // namespace tern::bench::d3d11
