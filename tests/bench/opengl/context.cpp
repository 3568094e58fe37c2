#include "opengl/base.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <stdexcept>

namespace tern::bench::opengl {
namespace {

void APIENTRY keepMessage(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/, GLenum severity, GLsizei /*length*/,
                          const GLchar* message, const void* kept) {
    auto& first = *static_cast<std::string*>(const_cast<void*>(kept));
    if (severity != GL_DEBUG_SEVERITY_NOTIFICATION && first.empty()) {
        first = message;
    }
}

}  // namespace

// Tern's contexts share the display, so it is never terminated here, and no contender may outlive one made before it.
Base::Base(const Setup& setup, std::uint32_t width, std::uint32_t height)
    : display_(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)),
      pictureBytes_(std::size_t{width} * height * 4) {
    // clang-format off
    const std::array<EGLint, 9> attributes{
        EGL_CONTEXT_MAJOR_VERSION, 4,
        EGL_CONTEXT_MINOR_VERSION, 5,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        setup.debug ? EGL_CONTEXT_OPENGL_DEBUG : EGL_CONTEXT_OPENGL_NO_ERROR_KHR, EGL_TRUE,
        EGL_NONE};
    // clang-format on
    if (eglInitialize(display_, nullptr, nullptr) == EGL_TRUE && eglBindAPI(EGL_OPENGL_API) == EGL_TRUE) {
        context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    }
    if (context_ == EGL_NO_CONTEXT) {
        throw std::runtime_error("hand-written OpenGL needs a surfaceless EGL display with OpenGL 4.5 and "
                                 "EGL_KHR_create_context_no_error");
    }
    enter();
    if (setup.debug) {
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(keepMessage, &firstMessage_);
    }
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    glDisable(GL_DITHER);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    GLuint vertexArray = 0;
    glCreateVertexArrays(1, &vertexArray);
    glBindVertexArray(vertexArray);
    target_ = createTexture({.width = width, .height = height});
    targetFramebuffer = createFramebuffer(target_, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, targetFramebuffer);
    glViewport(0, 0, width, height);
}

Base::~Base() {
    leave();
    eglDestroyContext(display_, context_);
}

void Base::enter() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_);
}

void Base::leave() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

std::vector<std::byte> Base::picture() {
    std::vector<std::byte> pixels(pictureBytes_);
    enter();
    glGetTextureImage(target_, 0, GL_RGBA, GL_UNSIGNED_BYTE, static_cast<GLsizei>(pixels.size()), pixels.data());
    leave();
    if (!firstMessage_.empty()) {
        throw std::runtime_error("the driver faults hand-written OpenGL: " + firstMessage_);
    }
    return pixels;
}

}  // namespace tern::bench::opengl
