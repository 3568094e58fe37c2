#pragma once

#include "contender.hpp"

#include <tern/texture.hpp>

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

#include <string>

namespace tern::bench::opengl {

/// A context with a target, current from its construction to the first `leave`. It frees all objects when it goes.
class Base : public Contender {
public:
    Base(const Setup& setup, std::uint32_t width, std::uint32_t height);
    ~Base() override;

    void enter() final;
    void leave() final;
    void finish() final { glFinish(); }
    std::vector<std::byte> picture() final;

protected:
    /// Bound at first, with a viewport that covers it, as is a vertex array.
    GLuint targetFramebuffer = 0;

private:
    void* display_;
    void* context_ = nullptr;
    GLuint target_ = 0;
    std::size_t pictureBytes_;
    std::string firstMessage_;
};

GLuint createBuffer(Bytes data, GLbitfield flags = 0);

/// It samples the nearest texel, unless a sampler says otherwise.
GLuint createTexture(const TextureDesc& desc);

/// Either may be 0.
GLuint createFramebuffer(GLuint color, GLuint depth);

/// From a file in the folder `shaders`, with `define` set.
GLuint createProgram(const std::string& file, const std::string& define, bool hasFragmentShader = true);

/// In stream 0 of the bound vertex array. Integers are normalised.
void addAttribute(GLuint location, GLint size, GLenum type, std::size_t offset);

}  // namespace tern::bench::opengl
