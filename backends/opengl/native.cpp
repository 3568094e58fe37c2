#include "objects.hpp"

#include "core/native_access.hpp"

#include <tern/native/opengl.hpp>

namespace tern::native {

namespace {

template <class Derived, class HandleType>
Result<unsigned> nameOf(const HandleType& handle) {
    const auto found = core::backendObject<Derived>(handle, Backend::OpenGL);
    TERN_TRY(found);
    return (*found)->handle;
}

}  // namespace

Result<> withOpenGLContext(const Device& device, const std::function<void(const OpenGLLoader& load)>& work) {
    const auto found = core::backendDevice<opengl::Device>(device, Backend::OpenGL);
    TERN_TRY(found);
    return core::withDevice(device, [&](const core::DeviceObject&) {
        work([&](const char* name) { return (*found)->context->address(name); });
        return (*found)->gl.check("run the program's own calls");
    });
}

Result<unsigned> openGLBuffer(const Buffer& buffer) {
    return nameOf<opengl::Buffer>(buffer);
}

Result<unsigned> openGLTexture(const Texture& texture) {
    return nameOf<opengl::Texture>(texture);
}

Result<unsigned> openGLSampler(const Sampler& sampler) {
    return nameOf<opengl::Sampler>(sampler);
}

}  // namespace tern::native
