#include "objects.hpp"

#include <algorithm>

namespace tern::opengl {

Result<> Readback::create() {
    return buffer.createWith(GL_MAP_READ_BIT | GL_CLIENT_STORAGE_BIT);
}

Result<> Readback::read(std::span<std::byte> bytes) {
    gl_.glGetNamedBufferSubData(buffer.handle, 0, static_cast<GLsizeiptr>(bytes.size()), bytes.data());
    if (format == Format::D24UnormS8Uint && aspect == TextureAspect::ColorOrDepth) {
        // OpenGL packs depth above stencil.
        std::shift_left(bytes.begin(), bytes.end(), 1);
    }
    return gl_.check("read it back");
}

core::Created<core::ReadbackObject> Device::createReadback(const core::ReadbackInfo& info) {
    return core::createAs<core::ReadbackObject, Readback>(gl, info);
}

}  // namespace tern::opengl
