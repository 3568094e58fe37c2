#include "scenes/upload.hpp"
#include "opengl/base.hpp"

#include <array>

namespace tern::bench::opengl {
namespace {

/// The driver takes the data straight from the program's memory.
class Upload final : public Base {
public:
    Upload(const UploadScene& scene, const Setup& setup)
        : Base(setup, UploadScene::width, UploadScene::height), scene_(scene) {
        for (std::size_t i = 0; i < UploadScene::pairCount; ++i) {
            buffers_[i] = createBuffer(scene.bufferData(0), GL_DYNAMIC_STORAGE_BIT);
            textures_[i] = createTexture({.width = size, .height = size});
        }
        addAttribute(0, 4, GL_UNSIGNED_BYTE, 0);
        glUseProgram(createProgram("upload.glsl", "UPLOAD"));
        leave();
    }

    void record() override {
        for (std::size_t i = 0; i < UploadScene::pairCount; ++i) {
            glNamedBufferSubData(buffers_[i], 0, UploadScene::resourceBytes, scene_.bufferData(i).data());
            glTextureSubImage2D(textures_[i], 0, 0, 0, size, size, GL_RGBA, GL_UNSIGNED_BYTE,
                                scene_.textureData(i).data());
        }
        glClear(GL_COLOR_BUFFER_BIT);
        for (std::uint32_t i = 0; i < UploadScene::pairCount; ++i) {
            glViewport(0, i, UploadScene::width, 1);
            glBindTextureUnit(0, textures_[i]);
            glBindVertexBuffer(0, buffers_[i], 0, UploadScene::vertexStride);
            glDrawArrays(GL_POINTS, 0, UploadScene::width);
        }
        glFlush();
    }

private:
    static constexpr std::uint32_t size = UploadScene::textureSize;

    const UploadScene& scene_;
    std::array<GLuint, UploadScene::pairCount> buffers_{};
    std::array<GLuint, UploadScene::pairCount> textures_{};
};

}  // namespace

ContenderPtr make(const UploadScene& scene, const Setup& setup) {
    return std::make_unique<Upload>(scene, setup);
}

}  // namespace tern::bench::opengl
