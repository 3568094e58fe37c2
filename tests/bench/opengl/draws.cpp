#include "scenes/draws.hpp"
#include "opengl/base.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace tern::bench::opengl {
namespace {

/// Constants are ranges of a buffer that stays mapped. One vertex array serves all meshes, and each texture holds its
/// own filter.
class Draws final : public Base {
public:
    Draws(const DrawScene& scene, const Setup& setup)
        : Base(setup, DrawScene::width, DrawScene::height), scene_(scene) {
        for (const auto& texels : scene.textures) {
            constexpr std::uint32_t size = DrawScene::textureSize;
            textures_.push_back(createTexture({.width = size, .height = size, .data = texels}));
        }
        for (const auto& vertices : scene.meshes) {
            meshes_.push_back(createBuffer(vertices));
        }
        for (const char* swizzle : std::span(DrawScene::swizzles).first(scene.programsUsed())) {
            programs_.push_back(createProgram("draws.glsl", std::string("SWIZZLE ") + swizzle));
        }
        createConstants();
        addAttribute(0, 2, GL_FLOAT, 0);
        addAttribute(1, 4, GL_UNSIGNED_BYTE, offsetof(DrawScene::Vertex, color));
        glBlendFunc(GL_ONE, GL_ONE);
        glClearColor(DrawScene::background, DrawScene::background, DrawScene::background, DrawScene::background);
        glUseProgram(programs_[0]);
        bindMaterial(scene.draws.front());
        leave();
    }

    void record() override {
        // A clear obeys the write mask.
        setAlphaMask(true);
        glClear(GL_COLOR_BUFFER_BIT);
        scene_.withChanges([&]<Changes What> { recordDraws<What>(); });
        glFlush();
    }

private:
    void createConstants() {
        GLint alignment = 0;
        glGetIntegerv(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, &alignment);
        constantsStride_ = std::max<GLintptr>(alignment, sizeof(DrawScene::Constants));
        constexpr GLbitfield flags = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
        const std::size_t size = scene_.draws.size() * constantsStride_;
        constants_ = createBuffer({nullptr, size}, flags);
        mapped_ = static_cast<std::byte*>(glMapNamedBufferRange(constants_, 0, static_cast<GLsizeiptr>(size), flags));
    }

    template <Changes What>
    void recordDraws() {
        constexpr GLsizeiptr size = sizeof(DrawScene::Constants);
        GLintptr offset = 0;
        for (const DrawScene::Draw& draw : scene_.draws) {
            if constexpr (What >= Changes::Pipelines) {
                setState(DrawScene::pipelines[draw.pipeline]);
            }
            if constexpr (What >= Changes::Materials) {
                bindMaterial(draw);
            }
            std::memcpy(mapped_ + offset, &draw.constants, sizeof draw.constants);
            glBindBuffersRange(GL_UNIFORM_BUFFER, 0, 1, &constants_, &offset, &size);
            glDrawArrays(GL_TRIANGLES, 0, 3);
            offset += constantsStride_;
        }
    }

    void bindMaterial(const DrawScene::Draw& draw) const {
        glBindTextureUnit(0, textures_[draw.texture]);
        glBindVertexBuffer(0, meshes_[draw.mesh], 0, sizeof(DrawScene::Vertex));
    }

    void setState(const DrawScene::PipelineState& next) {
        glUseProgram(programs_[next.program]);
        if (std::exchange(state_.additive, next.additive) != next.additive) {
            (next.additive ? glEnable : glDisable)(GL_BLEND);
        }
        if (std::exchange(state_.cullsBack, next.cullsBack) != next.cullsBack) {
            (next.cullsBack ? glEnable : glDisable)(GL_CULL_FACE);
        }
        setAlphaMask(next.writesAlpha);
    }

    void setAlphaMask(bool writes) {
        if (std::exchange(state_.writesAlpha, writes) != writes) {
            glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, writes ? GL_TRUE : GL_FALSE);
        }
    }

    const DrawScene& scene_;
    GLuint constants_ = 0;
    GLintptr constantsStride_ = 0;
    std::byte* mapped_ = nullptr;
    std::vector<GLuint> programs_;
    std::vector<GLuint> textures_;
    std::vector<GLuint> meshes_;
    DrawScene::PipelineState state_{.program = 0, .additive = false, .cullsBack = false, .writesAlpha = true};
};

}  // namespace

ContenderPtr make(const DrawScene& scene, const Setup& setup) {
    return std::make_unique<Draws>(scene, setup);
}

}  // namespace tern::bench::opengl
