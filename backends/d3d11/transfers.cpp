#include "executor.hpp"

namespace tern::d3d11 {

void Executor::execute(const cmd::PrepareTexture& /*command*/) {}

void Executor::execute(const cmd::CopyBuffer& command) {
    const core::BufferSpan& source = command.source;
    if (source.buffer->upload == core::UploadKind::Staging) {
        const D3D11_BOX box = boxOf(command.offset, source.size);
        context_->UpdateSubresource1(handleOf(command.destination), 0, &box, source.buffer->mapped + source.offset, 0,
                                     0, 0);
    } else {
        const D3D11_BOX box = boxOf(source.offset, source.size);
        context_->CopySubresourceRegion1(handleOf(command.destination), 0, static_cast<UINT>(command.offset), 0, 0,
                                         handleOf(source.buffer), 0, &box, 0);
    }
}

void Executor::execute(const cmd::UpdateTexture& command) {
    const auto& texture = static_cast<const Texture&>(*command.texture);
    const TextureRegion& region = command.region;
    context_->UpdateSubresource(texture.handle.Get(), texture.subresource(region.mip, region.layer),
                                TexelBox(texture, region).get(),
                                command.staging.buffer->mapped + command.staging.offset,
                                static_cast<UINT>(imageBytes(texture.format, region.width, 1)),
                                static_cast<UINT>(imageBytes(texture.format, region.width, region.height)));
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
    keep(static_cast<Readback*>(command.readback)->copyFrom(command.source));
}

void Executor::execute(const cmd::ReadTexture& command) {
    keep(static_cast<Readback*>(command.readback)->copyFrom(static_cast<const Texture&>(*command.texture)));
}

}  // namespace tern::d3d11
