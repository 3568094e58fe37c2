#include "objects.hpp"

#include <cstring>

namespace tern::d3d11 {

namespace {

// Depth cannot be copied in part, and no compressed texture has the size of a small mip.
bool isCopiedWhole(Format format) {
    return formatInfo(format).depth || formatInfo(format).blockExtent > 1;
}

}  // namespace

Result<> Readback::copyFrom(const core::BufferSpan& source) {
    const D3D11_BUFFER_DESC desc{static_cast<UINT>(size), D3D11_USAGE_STAGING, 0, D3D11_CPU_ACCESS_READ, 0, 0};
    ComPtr<ID3D11Buffer> buffer;
    TERN_TRY(check(device_.handle->CreateBuffer(&desc, nullptr, buffer.GetAddressOf()), "read it back"));
    staging_ = buffer.Get();
    const D3D11_BOX box = boxOf(source.offset, source.size);
    device_.context->CopySubresourceRegion(staging_.Get(), 0, 0, 0, 0, handleOf(source.buffer), 0, &box);
    return {};
}

Result<> Readback::copyFrom(const Texture& texture) {
    core::TextureInfo staged{.type = texture.isVolume() ? TextureType::Texture3D : TextureType::Texture2D,
                             .format = format,
                             .width = region.width,
                             .height = region.height,
                             .depth = region.depth};
    if (isCopiedWhole(format)) {
        staged.width = texture.width;
        staged.height = texture.height;
        staged.mipCount = region.mip + 1;
    }
    auto image = createImage(device_, staged, true);
    TERN_TRY(image);
    staging_ = *std::move(image);
    device_.context->CopySubresourceRegion(staging_.Get(), staged.mipCount - 1, 0, 0, 0, texture.handle.Get(),
                                           texture.subresource(region.mip, region.layer),
                                           isCopiedWhole(format) ? nullptr : TexelBox(texture, region).get());
    return {};
}

// Stencil lies in the byte after the depth.
void Readback::unpackDepth(const D3D11_MAPPED_SUBRESOURCE& mapped, std::byte* out) const {
    const std::size_t texelBytes = format == Format::D32FloatS8Uint ? 8 : formatInfo(format).blockBytes;
    const std::size_t taken = size / region.width / region.height;
    const std::size_t start = aspect != TextureAspect::Stencil ? 0 : format == Format::D24UnormS8Uint ? 3 : 4;
    for (std::size_t y = region.y; y < region.y + region.height; ++y) {
        const std::byte* row = static_cast<const std::byte*>(mapped.pData) + y * mapped.RowPitch;
        for (std::size_t x = region.x; x < region.x + region.width; ++x, out += taken) {
            std::memcpy(out, row + x * texelBytes + start, taken);
        }
    }
}

Result<> Readback::read(std::span<std::byte> bytes) {
    const UINT mip = isCopiedWhole(format) ? region.mip : 0;
    D3D11_MAPPED_SUBRESOURCE mapped{};
    TERN_TRY(check(device_.context->Map(staging_.Get(), mip, D3D11_MAP_READ, 0, &mapped), "read it back"));
    if (format == Format::None) {
        std::memcpy(bytes.data(), mapped.pData, bytes.size());
    } else if (formatInfo(format).depth) {
        unpackDepth(mapped, bytes.data());
    } else {
        const std::size_t rowBytes = imageBytes(format, region.width, 1);
        const std::size_t rows = bytes.size() / rowBytes / region.depth;
        const FormatInfo& info = formatInfo(format);
        const std::size_t corner = isCopiedWhole(format) ? std::size_t{region.y} / info.blockExtent * mapped.RowPitch +
                                                               region.x / info.blockExtent * info.blockBytes
                                                         : 0;
        for (std::size_t row = 0; row < rows * region.depth; ++row) {
            const std::size_t start = corner + row / rows * mapped.DepthPitch + row % rows * mapped.RowPitch;
            std::memcpy(&bytes[row * rowBytes], static_cast<const std::byte*>(mapped.pData) + start, rowBytes);
        }
    }
    device_.context->Unmap(staging_.Get(), mip);
    return {};
}

// Its staging resource is made when the list runs, and the source is known.
core::Created<core::ReadbackObject> Device::createReadback(const core::ReadbackInfo& info) {
    return std::make_unique<Readback>(*this, info);
}

}  // namespace tern::d3d11
