#include "objects.hpp"

namespace tern::d3d11 {

Result<> Bindings::create() {
    for (core::BoundResource& resource : resources) {
        switch (const ResourceKind resourceKind = program->slots[resource.slot].kind) {
        case ResourceKind::Sampler:
            resource.native = static_cast<const Sampler*>(resource.sampler)->handle.Get();
            break;
        case ResourceKind::Texture:
            resource.native = static_cast<const TextureView*>(resource.view)->readable.Get();
            break;
        case ResourceKind::WritableTexture:
            resource.native = static_cast<const TextureView*>(resource.view)->writable.Get();
            break;
        default:
            TERN_TRY(viewBuffer(resource, resourceKind == ResourceKind::WritableBuffer));
            break;
        }
    }
    return {};
}

Result<> Bindings::viewBuffer(core::BoundResource& resource, bool writable) {
    const auto [buffer, offset, size] = resource.buffer;
    const bool raw = buffer->stride == 0;
    const std::uint32_t elementSize = raw ? 4 : buffer->stride;
    const auto first = static_cast<UINT>(offset / elementSize);
    const auto count = static_cast<UINT>(size / elementSize);
    const DXGI_FORMAT format = raw ? DXGI_FORMAT_R32_TYPELESS : DXGI_FORMAT_UNKNOWN;
    const auto hold = [&](auto function, const auto& desc, auto view) -> Result<> {
        TERN_TRY(check((device_.handle.Get()->*function)(handleOf(resource.buffer.buffer), &desc, view.GetAddressOf()),
                       "create a view"));
        resource.native = view.Get();
        bufferViews_.emplace_back(view.Get());
        return {};
    };
    if (writable) {
        D3D11_UNORDERED_ACCESS_VIEW_DESC desc{format, D3D11_UAV_DIMENSION_BUFFER, {}};
        desc.Buffer = {first, count, raw ? UINT{D3D11_BUFFER_UAV_FLAG_RAW} : 0};
        return hold(&ID3D11Device::CreateUnorderedAccessView, desc, ComPtr<ID3D11UnorderedAccessView>());
    }
    D3D11_SHADER_RESOURCE_VIEW_DESC desc{format, D3D11_SRV_DIMENSION_BUFFEREX, {}};
    desc.BufferEx = {first, count, raw ? UINT{D3D11_BUFFEREX_SRV_FLAG_RAW} : 0};
    return hold(&ID3D11Device::CreateShaderResourceView, desc, ComPtr<ID3D11ShaderResourceView>());
}

core::Created<core::BindingsObject> Device::createBindings(core::BindingsInfo info) {
    return core::createAs<core::BindingsObject, Bindings>(*this, std::move(info));
}

}  // namespace tern::d3d11
