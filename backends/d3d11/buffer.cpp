#include "objects.hpp"

#include <cstring>
#include <new>

namespace tern::d3d11 {

Result<> Buffer::create() {
    D3D11_BUFFER_DESC desc{};
    if (upload != core::UploadKind::None) {
        mainMemory_.reset(new (std::nothrow) std::byte[size]);
        mapped = mainMemory_.get();
        if (mapped == nullptr || upload == core::UploadKind::Staging) {
            return mapped != nullptr ? Result<>() : core::outOfMemory("allocate it");
        }
        desc.Usage = D3D11_USAGE_DYNAMIC;
        desc.CPUAccessFlags = D3D11_CPU_ACCESS_WRITE;
        desc.BindFlags = upload == core::UploadKind::Constants ? D3D11_BIND_CONSTANT_BUFFER
                                                               : D3D11_BIND_VERTEX_BUFFER | D3D11_BIND_INDEX_BUFFER;
    }
    const auto when = [&](BufferUsage wanted, UINT flag) { return hasAny(usage, wanted) ? flag : 0; };
    desc.BindFlags |= when(BufferUsage::Vertex, D3D11_BIND_VERTEX_BUFFER) |
                      when(BufferUsage::Index16 | BufferUsage::Index32, D3D11_BIND_INDEX_BUFFER) |
                      when(BufferUsage::Constant, D3D11_BIND_CONSTANT_BUFFER) |
                      when(BufferUsage::ShaderRead, D3D11_BIND_SHADER_RESOURCE) |
                      when(BufferUsage::ShaderWrite, D3D11_BIND_UNORDERED_ACCESS);
    desc.MiscFlags =
        when(BufferUsage::Indirect, D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS) |
        when(BufferUsage::ShaderRead | BufferUsage::ShaderWrite,
             stride != 0 ? D3D11_RESOURCE_MISC_BUFFER_STRUCTURED : D3D11_RESOURCE_MISC_BUFFER_ALLOW_RAW_VIEWS);
    desc.StructureByteStride = stride;
    // Constants are bound in steps of 256 bytes, and arguments take room for at least one dispatch.
    const std::uint64_t step = usage == BufferUsage::Constant         ? bindingAlignment
                               : hasAny(usage, BufferUsage::Indirect) ? 16
                                                                      : 1;
    desc.ByteWidth = static_cast<UINT>(core::alignUp(size, step));
    TERN_TRY(check(device_.handle->CreateBuffer(&desc, nullptr, handle.GetAddressOf()), "allocate it"));
    setName(handle.Get(), name);
    return {};
}

Result<> Buffer::sendToGpu(std::uint64_t bytes) {
    if (handle != nullptr) {
        D3D11_MAPPED_SUBRESOURCE target{};
        TERN_TRY(check(device_.context->Map(handle.Get(), 0, D3D11_MAP_WRITE_DISCARD, 0, &target), "map a buffer"));
        std::memcpy(target.pData, mapped, bytes);
        device_.context->Unmap(handle.Get(), 0);
    }
    return {};
}

core::Created<core::BufferObject> Device::createBuffer(core::BufferInfo info) {
    return core::createAs<core::BufferObject, Buffer>(*this, std::move(info));
}

}  // namespace tern::d3d11
