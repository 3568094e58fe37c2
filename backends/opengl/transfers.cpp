#include "executor.hpp"
#include "formats.hpp"

namespace tern::opengl {

namespace {

/// OpenGL counts layers, cube faces and a 3D texture's slices along one axis.
template <class Position>
GLint sliceOf(const Position& position) {
    return static_cast<GLint>(position.layer + position.z);
}

// llvmpipe moves texels on the CPU, and does not always wait for the passes that it has queued.
void awaitPasses(const Api& gl) {
    gl.glMemoryBarrier(GL_ALL_BARRIER_BITS);
}

}  // namespace

void Executor::execute(const cmd::PrepareTexture& /*command*/) {}

void Executor::execute(const cmd::CopyBuffer& command) {
    if (hasAny(command.destination->usage, BufferUsage::ShaderRead)) {
        awaitDraws();
    }
    gl_.glCopyNamedBufferSubData(handleOf(command.source.buffer), handleOf(command.destination),
                                 static_cast<GLintptr>(command.source.offset), static_cast<GLintptr>(command.offset),
                                 static_cast<GLsizeiptr>(command.source.size));
}

void Executor::execute(const cmd::UpdateTexture& command) {
    const auto& texture = static_cast<const Texture&>(*command.texture);
    const GlFormat& format = toGl(texture.format);
    const TextureRegion& box = command.region;
    const auto size = static_cast<GLsizei>(command.staging.size);
    const void* data = asPointer(command.staging.offset);
    const bool flat = texture.target == GL_TEXTURE_2D;
    if (texture.isAttachable()) {
        awaitPasses(gl_);
    }
    gl_.glBindBuffer(GL_PIXEL_UNPACK_BUFFER, handleOf(command.staging.buffer));
    if (format.layout == GL_NONE && flat) {
        gl_.glCompressedTextureSubImage2D(texture.handle, box.mip, box.x, box.y, box.width, box.height, format.internal,
                                          size, data);
    } else if (format.layout == GL_NONE) {
        gl_.glCompressedTextureSubImage3D(texture.handle, box.mip, box.x, box.y, sliceOf(box), box.width, box.height,
                                          box.depth, format.internal, size, data);
    } else if (flat) {
        gl_.glTextureSubImage2D(texture.handle, box.mip, box.x, box.y, box.width, box.height, format.layout,
                                format.type, data);
    } else {
        gl_.glTextureSubImage3D(texture.handle, box.mip, box.x, box.y, sliceOf(box), box.width, box.height, box.depth,
                                format.layout, format.type, data);
    }
    gl_.glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

void Executor::execute(const cmd::CopyTexture& command) {
    const auto& source = static_cast<const Texture&>(*command.source);
    const auto& destination = static_cast<const Texture&>(*command.destination);
    const TextureRegion& box = command.region;
    const TextureOrigin& origin = command.origin;
    awaitPasses(gl_);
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
    awaitPasses(gl_);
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
