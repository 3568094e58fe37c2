#include "probe.hpp"

#include "../../backends/opengl/device.hpp"
#include "core/native_access.hpp"

#include <tern/native/opengl.hpp>

namespace tern::test {

namespace {

#define CALL(name) reinterpret_cast<decltype(&::name)>(load(#name))

class OpenGLProbe final : public Probe {
public:
    explicit OpenGLProbe(const Device& device)
        : device_(device), gl_(core::backendDevice<opengl::Device>(device, Backend::OpenGL).value()->gl) {
        gl_.glPushDebugGroup = [](GLenum, GLuint, GLsizei length, const GLchar* name) {
            groups += std::string(name, static_cast<std::size_t>(length)) + "(";
        };
        gl_.glPopDebugGroup = [] { groups += ")"; };
    }

    void loseDevice() override {
        gl_.glGetError = []() -> GLenum { return GL_CONTEXT_LOST; };
        gl_.glGetGraphicsResetStatus = []() -> GLenum { return GL_UNKNOWN_CONTEXT_RESET; };
    }

    std::string nameOf(const Buffer& buffer) override { return label(GL_BUFFER, native::openGLBuffer(buffer).value()); }
    std::string nameOf(const Texture& texture) override {
        return label(GL_TEXTURE, native::openGLTexture(texture).value());
    }
    std::string nameOf(const Sampler& sampler) override {
        return label(GL_SAMPLER, native::openGLSampler(sampler).value());
    }

    void fill(const Buffer& buffer, std::uint32_t word) override {
        const GLuint name = native::openGLBuffer(buffer).value();
        inContext([&](const native::OpenGLLoader& load) {
            CALL(glClearNamedBufferData)(name, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, &word);
        });
    }

    std::string provokeDebugLayer() override {
        inContext([](const native::OpenGLLoader& load) {
            CALL(glEnable)(GL_TRIANGLES);
            CALL(glGetError)();
        });
        return "GL_INVALID_ENUM";
    }

private:
    void inContext(const std::function<void(const native::OpenGLLoader&)>& work) const {
        native::withOpenGLContext(device_, work).value();
    }

    [[nodiscard]] std::string label(GLenum type, GLuint object) const {
        std::array<GLchar, 64> text{};
        inContext([&](const native::OpenGLLoader& load) {
            CALL(glGetObjectLabel)(type, object, text.size(), nullptr, text.data());
        });
        return text.data();
    }

    Device device_;
    opengl::Api& gl_;
};

}  // namespace

std::unique_ptr<Probe> probeOpenGL(const Device& device) {
    return std::make_unique<OpenGLProbe>(device);
}

}  // namespace tern::test
