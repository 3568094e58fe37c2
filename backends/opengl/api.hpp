#pragma once

#include "context.hpp"

// The prototypes give the functions' types alone: nothing links to them.
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

namespace tern::opengl {

// clang-format off
#define TERN_GL_FUNCTIONS(X) \
    X(glGetError) X(glGetString) X(glGetStringi) X(glGetIntegerv) X(glGetInteger64v) X(glGetFloatv) \
    X(glGetInternalformativ) X(glGetGraphicsResetStatus) X(glEnable) X(glDisable) X(glEnablei) X(glDisablei) \
    X(glFlush) X(glFinish) X(glPixelStorei) X(glClipControl) X(glProvokingVertex) \
    X(glDebugMessageCallback) X(glDebugMessageControl) X(glObjectLabel) X(glPushDebugGroup) X(glPopDebugGroup) \
    X(glFenceSync) X(glClientWaitSync) X(glDeleteSync) X(glMemoryBarrier) \
    X(glCreateBuffers) X(glDeleteBuffers) X(glNamedBufferStorage) X(glMapNamedBufferRange) X(glNamedBufferSubData) \
    X(glGetNamedBufferSubData) X(glCopyNamedBufferSubData) X(glBindBuffer) X(glBindBufferBase) \
    X(glBindBufferRange) X(glBindBuffersRange) \
    X(glCreateTextures) X(glGenTextures) X(glDeleteTextures) X(glTextureStorage2D) X(glTextureStorage3D) \
    X(glTextureStorage2DMultisample) X(glTextureStorage3DMultisample) X(glTextureView) X(glTextureParameteri) \
    X(glTextureSubImage2D) X(glTextureSubImage3D) X(glCompressedTextureSubImage2D) X(glCompressedTextureSubImage3D) \
    X(glCopyImageSubData) X(glGetTextureSubImage) X(glGetCompressedTextureSubImage) X(glBindTextureUnit) \
    X(glBindImageTexture) \
    X(glCreateSamplers) X(glDeleteSamplers) X(glSamplerParameteri) X(glSamplerParameterf) X(glSamplerParameterfv) \
    X(glBindSampler) \
    X(glCreateShader) X(glDeleteShader) X(glShaderSource) X(glCompileShader) X(glGetShaderiv) X(glGetShaderInfoLog) \
    X(glCreateProgram) X(glDeleteProgram) X(glAttachShader) X(glLinkProgram) X(glGetProgramiv) \
    X(glGetProgramInfoLog) X(glUseProgram) X(glProgramParameteri) X(glGetProgramBinary) X(glProgramBinary) \
    X(glCreateVertexArrays) X(glBindVertexArray) X(glEnableVertexAttribArray) X(glDisableVertexAttribArray) \
    X(glVertexAttribFormat) X(glVertexAttribIFormat) X(glVertexAttribBinding) X(glVertexBindingDivisor) \
    X(glBindVertexBuffer) \
    X(glCreateFramebuffers) X(glBindFramebuffer) X(glNamedFramebufferTexture) X(glNamedFramebufferTextureLayer) \
    X(glNamedFramebufferDrawBuffer) X(glNamedFramebufferDrawBuffers) X(glNamedFramebufferReadBuffer) \
    X(glClearBufferfv) X(glClearBufferiv) X(glClearBufferuiv) X(glBlitNamedFramebuffer) \
    X(glViewportIndexedf) X(glDepthRangef) X(glScissor) X(glCullFace) X(glFrontFace) X(glPolygonMode) \
    X(glPolygonOffset) X(glPatchParameteri) X(glDepthFunc) X(glDepthMask) X(glStencilFuncSeparate) \
    X(glStencilOpSeparate) X(glStencilMask) X(glColorMaski) X(glBlendFuncSeparatei) X(glBlendEquationSeparatei) \
    X(glBlendColor) \
    X(glDrawArraysInstancedBaseInstance) X(glDrawElementsInstancedBaseVertexBaseInstance) X(glDrawArraysIndirect) \
    X(glDrawArrays) X(glDrawElementsBaseVertex) X(glDrawElementsIndirect) \
    X(glDispatchCompute) X(glDispatchComputeIndirect) \
    X(glCreateQueries) X(glDeleteQueries) X(glBeginQuery) X(glEndQuery) X(glQueryCounter) X(glGetQueryObjectui64v)
// clang-format on

/// The functions of one context.
struct Api {
#define TERN_GL_MEMBER(name) decltype(&::name) name = nullptr;  // NOLINT(bugprone-macro-parentheses)
    TERN_GL_FUNCTIONS(TERN_GL_MEMBER)
#undef TERN_GL_MEMBER
    PFNGLPOLYGONOFFSETCLAMPPROC glPolygonOffsetClamp = nullptr;  ///< Null without its extension.

    /// The context is current.
    Result<> load(const Context& context);

    [[nodiscard]] bool hasExtension(std::string_view name) const;
    [[nodiscard]] std::uint32_t integer(GLenum name) const;
    [[nodiscard]] std::string_view text(GLenum name) const;

    /// Makes whatever has gone wrong since the last check into an error that says what was being done.
    Result<> check(std::string_view action) const;

    void setEnabled(GLenum capability, bool enabled) const { (enabled ? glEnable : glDisable)(capability); }
    void setName(GLenum type, GLuint object, std::string_view name) const;
};

/// Cuts a name to the length that every driver takes.
inline GLsizei labelLength(std::string_view name) {
    return static_cast<GLsizei>(name.substr(0, 255).size());
}

}  // namespace tern::opengl
