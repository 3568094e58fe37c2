#include "scenes/normal_map.hpp"
#include "opengl/base.hpp"

namespace tern::bench::opengl {
namespace {

void filterLinearly(GLuint texture, GLint minFilter, GLint wrap) {
    glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, minFilter);
    glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_S, wrap);
    glTextureParameteri(texture, GL_TEXTURE_WRAP_T, wrap);
}

/// All meshes share two buffers, and all constants are uploaded once. One call binds a material.
class NormalMap final : public Base {
public:
    using Scene = NormalMapScene;

    NormalMap(const Scene& scene, const Setup& setup)
        : Base(setup, Scene::width, Scene::height), scene_(scene), parts_(createBuffer(scene.parts)),
          shadowProgram_(createProgram("normal_map.glsl", "SHADOW", false)),
          litProgram_(createProgram("normal_map.glsl", "LIT")), skyProgram_(createProgram("normal_map.glsl", "SKY")),
          litFramebuffer_(createFramebuffer(createTexture(Scene::litTarget(Format::RGBA8Unorm)),
                                            createTexture(Scene::litTarget(Format::D32Float)))) {
        createMaterials();
        createSurroundings();
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, createBuffer(Bytes::of(scene.frame)));
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, createBuffer(scene.indices));
        glBindVertexBuffer(0, createBuffer(scene.vertices), 0, sizeof(Scene::Vertex));
        addAttribute(0, 3, GL_FLOAT, 0);
        addAttribute(1, 3, GL_FLOAT, offsetof(Scene::Vertex, normal));
        addAttribute(2, 4, GL_FLOAT, offsetof(Scene::Vertex, tangent));
        addAttribute(3, 4, GL_FLOAT, offsetof(Scene::Vertex, uv));
        addAttribute(4, 4, GL_HALF_FLOAT, offsetof(Scene::Vertex, color));
        // As in the other APIs. The vertex that comes first sets how interpolation rounds.
        glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_CULL_FACE);
        glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
        glPolygonOffset(Scene::shadowSlopeBias, 0);
        glClearColor(0.2F, 0.2F, 0.2F, 1);
        leave();
    }

    void record() override {
        glBindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
        glViewport(0, 0, Scene::shadowSize, Scene::shadowSize);
        glDepthFunc(GL_LESS);
        glDepthMask(GL_TRUE);
        glClear(GL_DEPTH_BUFFER_BIT);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glUseProgram(shadowProgram_);
        drawParts(false);
        glDisable(GL_POLYGON_OFFSET_FILL);

        glBindFramebuffer(GL_FRAMEBUFFER, litFramebuffer_);
        glViewport(0, 0, Scene::width, Scene::height);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glUseProgram(litProgram_);
        drawParts(true);
        glDepthFunc(GL_LEQUAL);
        glDepthMask(GL_FALSE);
        glUseProgram(skyProgram_);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glBlitNamedFramebuffer(litFramebuffer_, targetFramebuffer, 0, 0, Scene::width, Scene::height, 0, 0,
                               Scene::width, Scene::height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glFlush();
    }

private:
    void createMaterials() {
        std::vector<GLuint> textures;
        textures.reserve(scene_.textures.size());
        for (const TextureDesc& desc : scene_.textures) {
            textures.push_back(createTexture(desc));
        }
        for (const auto& slots : scene_.materials) {
            auto& material = materials_.emplace_back();
            for (std::size_t i = 0; i < slots.size(); ++i) {
                material[i] = textures[slots[i].texture];
                filterLinearly(material[i], GL_LINEAR_MIPMAP_LINEAR, slots[i].clamps ? GL_CLAMP_TO_EDGE : GL_REPEAT);
            }
        }
    }

    void createSurroundings() {
        const GLuint sky = createTexture(scene_.lighting.sky.textureDesc());
        filterLinearly(sky, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT);
        glBindTextureUnit(Scene::slotCount, sky);

        const GLuint shadowMap = createTexture(Scene::shadowMap);
        const std::array<float, 4> white{1, 1, 1, 1};
        filterLinearly(shadowMap, GL_LINEAR, GL_CLAMP_TO_BORDER);
        glTextureParameterfv(shadowMap, GL_TEXTURE_BORDER_COLOR, white.data());
        glTextureParameteri(shadowMap, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glBindTextureUnit(Scene::slotCount + 1, shadowMap);
        shadowFramebuffer_ = createFramebuffer(0, shadowMap);
    }

    void drawParts(bool withMaterials) const {
        for (const Scene::Draw& draw : scene_.draws) {
            if (withMaterials && draw.changesMaterial) {
                glBindTextures(0, Scene::slotCount, materials_[draw.material].data());
            }
            glBindBufferRange(GL_UNIFORM_BUFFER, 1, parts_, draw.constantsOffset, sizeof(Scene::PerPart));
            glDrawElementsBaseVertex(GL_TRIANGLES, draw.mesh.indexCount, GL_UNSIGNED_INT,
                                     reinterpret_cast<const void*>(draw.mesh.firstIndex * sizeof(std::uint32_t)),
                                     draw.mesh.baseVertex);
        }
    }

    const Scene& scene_;
    GLuint parts_;
    GLuint shadowProgram_;
    GLuint litProgram_;
    GLuint skyProgram_;
    GLuint litFramebuffer_;
    GLuint shadowFramebuffer_ = 0;
    std::vector<std::array<GLuint, Scene::slotCount>> materials_;
};

}  // namespace

ContenderPtr make(const NormalMapScene& scene, const Setup& setup) {
    return std::make_unique<NormalMap>(scene, setup);
}

}  // namespace tern::bench::opengl
