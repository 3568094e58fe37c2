#include "files.hpp"
#include "opengl/base.hpp"
#include "scenes/mips.hpp"

#include <array>
#include <stdexcept>

namespace tern::bench::opengl {
namespace {

struct GlFormat {
    GLenum internal;
    GLenum layout;
    GLenum type;
};

GlFormat toGl(Format format) {
    switch (format) {
    case Format::R8Unorm:
        return {GL_R8, GL_RED, GL_UNSIGNED_BYTE};
    case Format::RGBA8Unorm:
        return {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
    case Format::RGBA8Srgb:
        return {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE};
    case Format::RGBA16Float:
        return {GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT};
    case Format::D32Float:
        return {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
    default:
        throw std::runtime_error("hand-written OpenGL lacks one of the scene's formats");
    }
}

void attachShader(GLuint program, GLenum stage, std::string source, const std::string& define) {
    source.insert(source.find('\n') + 1,
                  "#define " + define + (stage == GL_VERTEX_SHADER ? "\n#define VERTEX\n" : "\n"));
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) {
        std::array<char, 2048> log{};
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        throw std::runtime_error("hand-written GLSL does not compile with " + define + ": " + log.data());
    }
    glAttachShader(program, shader);
}

}  // namespace

GLuint createBuffer(Bytes data, GLbitfield flags) {
    GLuint buffer = 0;
    glCreateBuffers(1, &buffer);
    glNamedBufferStorage(buffer, static_cast<GLsizeiptr>(data.size()), data.data(), flags);
    return buffer;
}

GLuint createTexture(const TextureDesc& desc) {
    const auto [internal, layout, type] = toGl(desc.format);
    GLuint texture = 0;
    if (desc.sampleCount > 1) {
        glCreateTextures(GL_TEXTURE_2D_MULTISAMPLE, 1, &texture);
        glTextureStorage2DMultisample(texture, desc.sampleCount, internal, desc.width, desc.height, GL_TRUE);
        return texture;
    }
    glCreateTextures(isCube(desc) ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, desc.mipCount, internal, desc.width, desc.height);
    glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    for (const Mip& mip : mipsOf(desc)) {
        const std::byte* texels = desc.data.data() + mip.offset;
        if (isCube(desc)) {
            glTextureSubImage3D(texture, mip.level, 0, 0, 0, mip.width, mip.height, 6, layout, type, texels);
        } else {
            glTextureSubImage2D(texture, mip.level, 0, 0, mip.width, mip.height, layout, type, texels);
        }
    }
    return texture;
}

GLuint createFramebuffer(GLuint color, GLuint depth) {
    GLuint framebuffer = 0;
    glCreateFramebuffers(1, &framebuffer);
    glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0, color, 0);
    glNamedFramebufferTexture(framebuffer, GL_DEPTH_ATTACHMENT, depth, 0);
    glNamedFramebufferDrawBuffer(framebuffer, color != 0 ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    return framebuffer;
}

GLuint createProgram(const std::string& file, const std::string& define, bool hasFragmentShader) {
    const std::string source = readFile(TERN_SOURCE_FOLDER "/tests/bench/shaders/" + file);
    const GLuint program = glCreateProgram();
    attachShader(program, GL_VERTEX_SHADER, source, define);
    if (hasFragmentShader) {
        attachShader(program, GL_FRAGMENT_SHADER, source, define);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw std::runtime_error(file + " does not link with " + define);
    }
    return program;
}

void addAttribute(GLuint location, GLint size, GLenum type, std::size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribFormat(location, size, type, type == GL_UNSIGNED_BYTE ? GL_TRUE : GL_FALSE,
                         static_cast<GLuint>(offset));
    glVertexAttribBinding(location, 0);
}

}  // namespace tern::bench::opengl
