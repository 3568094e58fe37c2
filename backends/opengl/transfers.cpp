#include "executor.hpp"
#include "formats.hpp"

namespace tern::opengl {

namespace {

/// OpenGL counts layers, cube faces and a 3D texture's slices along one axis.
template <class Position>
GLint sliceOf(const Position& position) {
    return static_cast<GLint>(position.layer + position.z);
}

/// `data` is an offset where a buffer is bound for unpacking.
void writeTexels(const Device& device, const Texture& texture, const TextureRegion& box, const void* data,
                 std::uint64_t bytes) {
    const Api& gl = device.gl;
    const GlFormat& format = toGl(texture.format);
    const auto size = static_cast<GLsizei>(bytes);
    const bool flat = texture.target == GL_TEXTURE_2D;
    if (texture.isAttachable()) {
        device.awaitPasses();
    }
    if (format.layout == GL_NONE && flat) {
        gl.glCompressedTextureSubImage2D(texture.handle, box.mip, box.x, box.y, box.width, box.height, format.internal,
                                         size, data);
    } else if (format.layout == GL_NONE) {
        gl.glCompressedTextureSubImage3D(texture.handle, box.mip, box.x, box.y, sliceOf(box), box.width, box.height,
                                         box.depth, format.internal, size, data);
    } else if (flat) {
        gl.glTextureSubImage2D(texture.handle, box.mip, box.x, box.y, box.width, box.height, format.layout, format.type,
                               data);
    } else {
        gl.glTextureSubImage3D(texture.handle, box.mip, box.x, box.y, sliceOf(box), box.width, box.height, box.depth,
                               format.layout, format.type, data);
    }
}

void awaitReaders(const Device& device, const core::BufferObject& buffer) {
    if (hasAny(buffer.usage, BufferUsage::ShaderRead)) {
        device.awaitPasses();
    }
}

}  // namespace

void Device::awaitPasses() const {
    if (adapter.type == AdapterType::Software) {
        gl.glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
}

Result<> Device::update(const core::BufferSpan& range, Bytes data) {
    awaitReaders(*this, *range.buffer);
    gl.glNamedBufferSubData(handleOf(range.buffer), static_cast<GLintptr>(range.offset),
                            static_cast<GLsizeiptr>(range.size), data.data());
    return gl.check("update the buffer");
}

Result<> Device::update(const core::TextureObject& texture, const TextureRegion& region, Bytes data) {
    writeTexels(*this, static_cast<const Texture&>(texture), region, data.data(), data.size());
    return gl.check("update the texture");
}

void Executor::execute(const cmd::PrepareTexture& /*command*/) {}

void Executor::execute(const cmd::CopyBuffer& command) {
    awaitReaders(device_, *command.destination);
    gl_.glCopyNamedBufferSubData(handleOf(command.source.buffer), handleOf(command.destination),
                                 static_cast<GLintptr>(command.source.offset), static_cast<GLintptr>(command.offset),
                                 static_cast<GLsizeiptr>(command.source.size));
}

void Executor::execute(const cmd::UpdateTexture& command) {
    gl_.glBindBuffer(GL_PIXEL_UNPACK_BUFFER, handleOf(command.staging.buffer));
    writeTexels(device_, static_cast<const Texture&>(*command.texture), command.region,
                asPointer(command.staging.offset), command.staging.size);
    gl_.glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

void Executor::execute(const cmd::CopyTexture& command) {
    const auto& source = static_cast<const Texture&>(*command.source);
    const auto& destination = static_cast<const Texture&>(*command.destination);
    const TextureRegion& box = command.region;
    const TextureOrigin& origin = command.origin;
    device_.awaitPasses();
    gl_.glCopyImageSubData(source.handle, source.target, box.mip, box.x, box.y, sliceOf(box), destination.handle,
                           destination.target, origin.mip, origin.x, origin.y, sliceOf(origin), box.width, box.height,
                           box.depth);
}

void Executor::execute(const cmd::ReadBuffer& command) {
    execute(cmd::CopyBuffer{command.source, &static_cast<Readback*>(command.readback)->buffer, 0});
}

void Executor::execute(const cmd::ReadTexture& command) {
    const auto& readback = static_cast<const Readback&>(*command.readback);
    const GLuint texture = static_cast<const Texture*>(command.texture)->handle;
    const TextureRegion& box = readback.region;
    const auto size = static_cast<GLsizei>(readback.size);
    GlFormat format = toGl(readback.format);
    if (readback.aspect == TextureAspect::Stencil) {
        format.layout = GL_STENCIL_INDEX;
        format.type = GL_UNSIGNED_BYTE;
    }
    device_.awaitPasses();
    gl_.glBindBuffer(GL_PIXEL_PACK_BUFFER, readback.buffer.handle);
    if (format.layout == GL_NONE) {
        gl_.glGetCompressedTextureSubImage(texture, box.mip, box.x, box.y, sliceOf(box), box.width, box.height,
                                           box.depth, size, nullptr);
    } else {
        gl_.glGetTextureSubImage(texture, box.mip, box.x, box.y, sliceOf(box), box.width, box.height, box.depth,
                                 format.layout, format.type, size, nullptr);
    }
    gl_.glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

}  // namespace tern::opengl
