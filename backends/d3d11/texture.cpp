#include "formats.hpp"
#include "objects.hpp"

namespace tern::d3d11 {

Result<ComPtr<ID3D11Resource>> createImage(const Device& device, const core::TextureInfo& info, bool staging) {
    UINT bindFlags = 0;
    if (!staging) {
        const UINT attachment = formatInfo(info.format).depth ? D3D11_BIND_DEPTH_STENCIL : D3D11_BIND_RENDER_TARGET;
        bindFlags = (hasAny(info.usage, TextureUsage::ShaderRead) ? D3D11_BIND_SHADER_RESOURCE : 0) |
                    (hasAny(info.usage, TextureUsage::ShaderWrite) ? D3D11_BIND_UNORDERED_ACCESS : 0) |
                    (info.isAttachable() ? attachment : 0);
    }
    const D3D11_USAGE usage = staging ? D3D11_USAGE_STAGING : D3D11_USAGE_DEFAULT;
    const UINT access = staging ? D3D11_CPU_ACCESS_READ : 0;
    const DXGI_FORMAT format = toDxgi(info.format).stored;
    if (info.isVolume()) {
        const D3D11_TEXTURE3D_DESC desc{info.width, info.height, info.depth, info.mipCount, format, usage,
                                        bindFlags,  access,      0};
        ComPtr<ID3D11Texture3D> volume;
        TERN_TRY(check(device.handle->CreateTexture3D(&desc, nullptr, volume.GetAddressOf()), "allocate it"));
        return ComPtr<ID3D11Resource>(volume.Get());
    }
    const UINT cube = core::isCube(info.type) ? D3D11_RESOURCE_MISC_TEXTURECUBE : 0;
    const D3D11_TEXTURE2D_DESC desc{
        info.width, info.height, info.mipCount, info.layerCount, format, {info.sampleCount, 0}, usage,
        bindFlags,  access,      cube};
    ComPtr<ID3D11Texture2D> layers;
    TERN_TRY(check(device.handle->CreateTexture2D(&desc, nullptr, layers.GetAddressOf()), "allocate it"));
    return ComPtr<ID3D11Resource>(layers.Get());
}

Result<> Texture::create() {
    auto image = createImage(device_, *this, false);
    TERN_TRY(image);
    handle = *std::move(image);
    setName(handle.Get(), name);
    return {};
}

Result<ID3D11View*> Texture::attachmentView(std::uint32_t mip, std::uint32_t slice) {
    ComPtr<ID3D11View>& view = attachmentViews_[{mip, slice}];
    if (view == nullptr) {
        auto created = formatInfo(format).depth ? createDepthView(mip, slice) : createColorView(mip, slice);
        TERN_TRY(created);
        view = *std::move(created);
    }
    return view.Get();
}

// Every 2D target is seen as an array of one, since all of a pass's views must be of one kind.
Result<ComPtr<ID3D11View>> Texture::createColorView(std::uint32_t mip, std::uint32_t slice) const {
    D3D11_RENDER_TARGET_VIEW_DESC desc{};
    desc.Format = toDxgi(format).typed;
    if (isVolume()) {
        desc.ViewDimension = D3D11_RTV_DIMENSION_TEXTURE3D;
        desc.Texture3D = {mip, slice, 1};
    } else if (sampleCount > 1) {
        desc.ViewDimension = D3D11_RTV_DIMENSION_TEXTURE2DMSARRAY;
        desc.Texture2DMSArray = {slice, 1};
    } else {
        desc.ViewDimension = D3D11_RTV_DIMENSION_TEXTURE2DARRAY;
        desc.Texture2DArray = {mip, slice, 1};
    }
    ComPtr<ID3D11RenderTargetView> view;
    TERN_TRY(
        check(device_.handle->CreateRenderTargetView(handle.Get(), &desc, view.GetAddressOf()), "attach a texture"));
    return ComPtr<ID3D11View>(view.Get());
}

Result<ComPtr<ID3D11View>> Texture::createDepthView(std::uint32_t mip, std::uint32_t slice) const {
    D3D11_DEPTH_STENCIL_VIEW_DESC desc{};
    desc.Format = toDxgi(format).typed;
    if (sampleCount > 1) {
        desc.ViewDimension = D3D11_DSV_DIMENSION_TEXTURE2DMSARRAY;
        desc.Texture2DMSArray = {slice, 1};
    } else {
        desc.ViewDimension = D3D11_DSV_DIMENSION_TEXTURE2DARRAY;
        desc.Texture2DArray = {mip, slice, 1};
    }
    ComPtr<ID3D11DepthStencilView> view;
    TERN_TRY(
        check(device_.handle->CreateDepthStencilView(handle.Get(), &desc, view.GetAddressOf()), "attach a texture"));
    return ComPtr<ID3D11View>(view.Get());
}

D3D11_SHADER_RESOURCE_VIEW_DESC TextureView::describeReadable() const {
    D3D11_SHADER_RESOURCE_VIEW_DESC desc{};
    desc.Format = toDxgi(texture->format).read;
    if (texture->sampleCount > 1) {
        desc.ViewDimension =
            type == TextureType::Texture2D ? D3D11_SRV_DIMENSION_TEXTURE2DMS : D3D11_SRV_DIMENSION_TEXTURE2DMSARRAY;
        desc.Texture2DMSArray = {firstLayer, layerCount};
        return desc;
    }
    switch (type) {
    case TextureType::Texture2D:
        desc.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2D;
        desc.Texture2D = {firstMip, mipCount};
        break;
    case TextureType::Texture2DArray:
        desc.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE2DARRAY;
        desc.Texture2DArray = {firstMip, mipCount, firstLayer, layerCount};
        break;
    case TextureType::TextureCube:
        desc.ViewDimension = D3D11_SRV_DIMENSION_TEXTURECUBE;
        desc.TextureCube = {firstMip, mipCount};
        break;
    case TextureType::TextureCubeArray:
        desc.ViewDimension = D3D11_SRV_DIMENSION_TEXTURECUBEARRAY;
        desc.TextureCubeArray = {firstMip, mipCount, firstLayer, layerCount / 6};
        break;
    case TextureType::Texture3D:
        desc.ViewDimension = D3D11_SRV_DIMENSION_TEXTURE3D;
        desc.Texture3D = {firstMip, mipCount};
        break;
    }
    return desc;
}

D3D11_UNORDERED_ACCESS_VIEW_DESC TextureView::describeWritable() const {
    D3D11_UNORDERED_ACCESS_VIEW_DESC desc{};
    desc.Format = toDxgi(texture->format).typed;
    if (type == TextureType::Texture2D) {
        desc.ViewDimension = D3D11_UAV_DIMENSION_TEXTURE2D;
        desc.Texture2D = {firstMip};
    } else if (type == TextureType::Texture3D) {
        desc.ViewDimension = D3D11_UAV_DIMENSION_TEXTURE3D;
        desc.Texture3D = {firstMip, 0, texture->sliceCount(firstMip)};
    } else {
        desc.ViewDimension = D3D11_UAV_DIMENSION_TEXTURE2DARRAY;
        desc.Texture2DArray = {firstMip, firstLayer, layerCount};
    }
    return desc;
}

Result<> TextureView::create() {
    ID3D11Resource* resource = static_cast<const Texture*>(texture)->handle.Get();
    if (hasAny(texture->usage, TextureUsage::ShaderRead)) {
        const auto desc = describeReadable();
        TERN_TRY(
            check(device_.handle->CreateShaderResourceView(resource, &desc, readable.GetAddressOf()), "create a view"));
        setName(readable.Get(), name);
    }
    if (hasAny(texture->usage, TextureUsage::ShaderWrite)) {
        const auto desc = describeWritable();
        TERN_TRY(check(device_.handle->CreateUnorderedAccessView(resource, &desc, writable.GetAddressOf()),
                       "create a view"));
        setName(writable.Get(), name);
    }
    return {};
}

TexelBox::TexelBox(const core::TextureInfo& texture, const TextureRegion& region)
    : whole_(region.width == mipSize(texture.width, region.mip) &&
             region.height == mipSize(texture.height, region.mip) &&
             region.depth == mipSize(texture.depth, region.mip)) {
    const auto edge = [&](std::uint32_t texel) {
        return static_cast<UINT>(core::alignUp(texel, formatInfo(texture.format).blockExtent));
    };
    box_ = {region.x,
            region.y,
            region.z,
            edge(region.x + region.width),
            edge(region.y + region.height),
            region.z + region.depth};
}

core::Created<core::TextureObject> Device::createTexture(core::TextureInfo info) {
    return core::createAs<core::TextureObject, Texture>(*this, std::move(info));
}

core::Created<core::TextureViewObject> Device::createTextureView(core::TextureViewInfo info) {
    return core::createAs<core::TextureViewObject, TextureView>(*this, std::move(info));
}

}  // namespace tern::d3d11
