#include "device.hpp"

#include "executor.hpp"

namespace tern::opengl {

namespace {

void APIENTRY reportMessage(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                            const GLchar* message, const void* messages) {
    static_cast<core::DriverMessages*>(const_cast<void*>(messages))->report(message);
}

core::Created<core::BackendDevice> createDevice(const core::BackendOptions& options) {
    return core::createAs<core::BackendDevice, Device>(options);
}

// OpenGL has no portable way to choose an adapter, so there is one.
Result<std::vector<AdapterInfo>> listAdapters() {
    const auto device = createDevice({});
    TERN_TRY(device);
    return std::vector{(*device)->adapter};
}

}  // namespace

Result<> Device::create() {
    fences_.reserve(core::maxRunning);
    auto created = Context::create(options_.window, options_.messages != nullptr);
    TERN_TRY(created);
    context = *std::move(created);
    if (options_.adapter > 0) {
        return core::noSuchAdapter(options_.adapter, 1);
    }
    return withContext(*context, [&] { return setUpContext(); });
}

Result<> Device::setUpContext() {
    TERN_TRY(gl.load(*context));
    readCapabilities();
    if (options_.messages != nullptr) {
        gl.glEnable(GL_DEBUG_OUTPUT);
        gl.glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        gl.glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_TRUE);
        gl.glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_NOTIFICATION, 0, nullptr, GL_FALSE);
        gl.glDebugMessageCallback(reportMessage, options_.messages);
        features.debugDriver = true;
    }

    // Direct3D's conventions. The shaders themselves turn clip +Y toward row 0.
    gl.glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    gl.glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    gl.glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    gl.glEnable(GL_FRAMEBUFFER_SRGB);
    gl.glDisable(GL_DITHER);
    gl.glPixelStorei(GL_PACK_ALIGNMENT, 1);
    gl.glPixelStorei(GL_UNPACK_ALIGNMENT, 1);

    gl.glCreateVertexArrays(1, &vertexArray);
    gl.glCreateFramebuffers(1, &passFramebuffer);
    gl.glCreateFramebuffers(1, &blitFramebuffer);
    gl.glCreateBuffers(1, &baseVertexBuffer);
    gl.glNamedBufferStorage(baseVertexBuffer, 16, nullptr, GL_DYNAMIC_STORAGE_BIT);
    return gl.check("set up the context");
}

std::unique_ptr<core::Encoder> Device::createEncoder() {
    return std::make_unique<core::CommandStream>();
}

Result<> Device::submit(core::Encoder& encoder, std::span<const core::BufferSpan> /*uploads*/,
                        std::uint64_t /*serial*/) {
    Executor(*this).replay(static_cast<core::CommandStream&>(encoder));
    GLsync fence = gl.glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.glFlush();
    Result<> result = gl.check("run the command list");
    if (result) {
        fences_.push_back(fence);
    } else if (result.error().code != ErrorCode::DeviceLost) {
        // The core takes a failed list to be over, and reuses its uploads.
        gl.glFinish();
        gl.glDeleteSync(fence);
    }
    return result;
}

Result<std::uint64_t> Device::waitFor(std::uint64_t serial) {
    constexpr GLuint64 second = 1'000'000'000;
    while (!fences_.empty()) {
        const bool needed = finishedSerial_ < serial;
        const GLenum status = gl.glClientWaitSync(fences_.front(), 0, needed ? second : 0);
        // A lost context signals every fence.
        if (status == GL_WAIT_FAILED || gl.glGetGraphicsResetStatus() != GL_NO_ERROR) {
            return core::deviceLost();
        }
        if (status != GL_TIMEOUT_EXPIRED) {
            gl.glDeleteSync(fences_.front());
            fences_.erase(fences_.begin());
            ++finishedSerial_;
        } else if (!needed) {
            break;
        }
    }
    return finishedSerial_;
}

}  // namespace tern::opengl

const tern::core::BackendEntry tern::core::openGLBackend{opengl::listAdapters, opengl::createDevice};
