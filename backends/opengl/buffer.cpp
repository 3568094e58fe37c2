#include "objects.hpp"

namespace tern::opengl {

Result<> Buffer::create() {
    if (upload == core::UploadKind::None) {
        return createWith(GL_DYNAMIC_STORAGE_BIT);
    }
    // Mapped for good, so that any thread can write it without the context.
    constexpr GLbitfield flags = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    TERN_TRY(createWith(flags));
    mapped = static_cast<std::byte*>(gl_.glMapNamedBufferRange(handle, 0, static_cast<GLsizeiptr>(size), flags));
    return gl_.check("map a buffer");
}

Result<> Buffer::createWith(GLbitfield flags) {
    gl_.glCreateBuffers(1, &handle);
    gl_.glNamedBufferStorage(handle, static_cast<GLsizeiptr>(size), nullptr, flags);
    gl_.setName(GL_BUFFER, handle, name);
    return gl_.check("allocate it");
}

core::Created<core::BufferObject> Device::createBuffer(core::BufferInfo info) {
    return core::createAs<core::BufferObject, Buffer>(gl, std::move(info));
}

}  // namespace tern::opengl
