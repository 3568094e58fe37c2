#include "executor.hpp"

namespace tern::d3d11 {

namespace {

void writeBytes(ID3D11DeviceContext1* context, const core::BufferSpan& range, const std::byte* data) {
    const D3D11_BOX box = boxOf(range.offset, range.size);
    context->UpdateSubresource1(handleOf(range.buffer), 0, &box, data, 0, 0, 0);
}

void writeTexels(ID3D11DeviceContext1* context, const Texture& texture, const TextureRegion& region,
                 const std::byte* data) {
    context->UpdateSubresource(texture.handle.Get(), texture.subresource(region.mip, region.layer),
                               TexelBox(texture, region).get(), data,
                               static_cast<UINT>(imageBytes(texture.format, region.width, 1)),
                               static_cast<UINT>(imageBytes(texture.format, region.width, region.height)));
}

}  // namespace

Result<> Device::update(const core::BufferSpan& range, Bytes data) {
    writeBytes(context.Get(), range, data.data());
    return check(handle->GetDeviceRemovedReason(), "update the buffer");
}

Result<> Device::update(const core::TextureObject& texture, const TextureRegion& region, Bytes data) {
    writeTexels(context.Get(), static_cast<const Texture&>(texture), region, data.data());
    return check(handle->GetDeviceRemovedReason(), "update the texture");
}

void Executor::execute(const cmd::PrepareTexture& /*command*/) {}

void Executor::execute(const cmd::CopyBuffer& command) {
    const core::BufferSpan& source = command.source;
    if (source.buffer->upload == core::UploadKind::Staging) {
        writeBytes(context_, {command.destination, command.offset, source.size}, source.buffer->mapped + source.offset);
    } else {
        const D3D11_BOX box = boxOf(source.offset, source.size);
        context_->CopySubresourceRegion1(handleOf(command.destination), 0, static_cast<UINT>(command.offset), 0, 0,
                                         handleOf(source.buffer), 0, &box, 0);
    }
}

void Executor::execute(const cmd::UpdateTexture& command) {
    writeTexels(context_, static_cast<const Texture&>(*command.texture), command.region,
                command.staging.buffer->mapped + command.staging.offset);
}

void Executor::execute(const cmd::CopyTexture& command) {
    const auto& source = static_cast<const Texture&>(*command.source);
    const auto& destination = static_cast<const Texture&>(*command.destination);
    const TextureOrigin& origin = command.origin;
    context_->CopySubresourceRegion(destination.handle.Get(), destination.subresource(origin.mip, origin.layer),
                                    origin.x, origin.y, origin.z, source.handle.Get(),
                                    source.subresource(command.region.mip, command.region.layer),
                                    TexelBox(source, command.region).get());
}

void Executor::execute(const cmd::ReadBuffer& command) {
    failure_.keep(static_cast<Readback*>(command.readback)->copyFrom(command.source));
}

void Executor::execute(const cmd::ReadTexture& command) {
    failure_.keep(static_cast<Readback*>(command.readback)->copyFrom(static_cast<const Texture&>(*command.texture)));
}

}  // namespace tern::d3d11
