// One pass draws depth as the sun sees it. A second, multisampled, compares against that depth.
#include "caster.tern.hpp"
#include "common/example.hpp"
#include "lit.tern.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <tern/assets/shapes.hpp>

namespace {

using namespace tern;
using namespace tern::examples;

constexpr std::uint32_t shadowSize = 2048;
constexpr std::uint32_t sampleCount = 4;
constexpr Format depthFormat = Format::D32Float;
const std::vector<VertexAttribute> vertexLayout{{Semantic::Position, Format::RGB32Float},
                                                {Semantic::Normal, Format::RGB32Float}};

struct Shape {
    Buffer vertices, indices;
    std::uint32_t indexCount = 0;

    void draw(RenderPass& pass) const {
        pass.setVertexBuffer(0, vertices);
        pass.setIndexBuffer(indices);
        pass.drawIndexed({.indexCount = indexCount});
    }
};

Shape upload(const Device& device, const assets::Mesh& mesh) {
    const std::vector<std::byte> vertices = assets::packVertices(mesh, vertexLayout).value();
    return {device.createBuffer({.usage = BufferUsage::Vertex, .data = vertices}).value(),
            device.createBuffer({.usage = BufferUsage::Index32, .data = mesh.indices}).value(),
            static_cast<std::uint32_t>(mesh.indices.size())};
}

struct Object {
    const Shape* shape;
    glm::mat4 world;
    glm::vec3 color;
};

glm::mat4 place(float turn, const glm::vec3& center, const glm::vec3& size) {
    return glm::scale(glm::translate(glm::rotate(glm::mat4(1), turn, {0, 1, 0}), center), size);
}

class Shadows final : public Example {
public:
    Usage usage() override { return {"shadows", "Draws a ring of pillars in the evening sun."}; }

    void load() override {
        camera = {.target = {0, 0.3F, 0}, .distance = 10, .pitch = 0.55F, .fieldOfView = 0.6F};
        floor_ = upload(device, assets::makePlane({.size = {30, 30}, .columns = 8, .rows = 8}).value());
        box_ = upload(device, assets::makeBox().value());
        sphere_ = upload(device, assets::makeSphere().value());
        const TextureDesc shadowDesc{.format = depthFormat,
                                     .width = shadowSize,
                                     .height = shadowSize,
                                     .usage = TextureUsage::RenderTarget | TextureUsage::ShaderRead};
        shadowMap_ = device.createTexture(shadowDesc).value();
    }

    void createPipelines(Shaders& shaders) override {
        const PipelineDesc casting{.program = shaders.program(caster::bundle),
                                   .vertexLayout = vertexLayout,
                                   .raster = {.cull = CullMode::Back},
                                   .depth = {.format = depthFormat, .bias = {.slope = 2.5F}}};
        const PipelineDesc lighting{.program = shaders.program(lit::bundle),
                                    .vertexLayout = vertexLayout,
                                    .raster = {.cull = CullMode::Back},
                                    .colorTargets = {{targetFormat}},
                                    .depth = {.format = depthFormat},
                                    .sampleCount = sampleCount};
        const SamplerDesc comparing{
            .addressU = AddressMode::Clamp, .addressV = AddressMode::Clamp, .compare = CompareOp::LessEqual};
        const Sampler sampler = device.createSampler(comparing).value();
        cast_ = device.createPipeline(casting).value();
        light_ = device.createPipeline(lighting).value();
        bindings_ =
            device.createBindings(lighting.program, {{"shadowMap", shadowMap_}, {"nearerToSun", sampler}}).value();
    }

    void resize(std::uint32_t width, std::uint32_t height) override {
        TextureDesc desc{.width = width, .height = height, .sampleCount = sampleCount};
        desc.usage = TextureUsage::RenderTarget;
        desc.format = targetFormat;
        color_ = device.createTexture(desc).value();
        desc.format = depthFormat;
        depth_ = device.createTexture(desc).value();
    }

    void draw(CommandList& commands, const Frame& frame) override {
        const std::vector<Object> objects = arrange(frame.time);
        const glm::vec3 toSun = glm::normalize(glm::vec3(-0.8F, 0.6F, 0));
        const glm::mat4 sunFromWorld = glm::orthoRH_ZO(-4.5F, 4.5F, -4.5F, 4.5F, -8.0F, 8.0F) *
                                       glm::lookAtRH(glm::vec3(0), -toSun, glm::vec3(0, 1, 0));

        RenderPass pass = commands.beginRenderPass({.depth = {shadowMap_}, .name = "shadow map"});
        pass.setPipeline(cast_);
        for (const Object& object : objects) {
            pass.setConstants(caster::Object{.sunFromObject = sunFromWorld * object.world});
            object.shape->draw(pass);
        }
        pass.end();

        const glm::vec3 haze(0.42F, 0.44F, 0.52F);
        pass = commands.beginRenderPass({
            .color = {{.texture = color_, .clear = Clear{haze.r, haze.g, haze.b, 1}, .resolve = frame.target}},
            .depth = {depth_},
            .name = "scene",
        });
        pass.setPipeline(light_);
        pass.setBindings(bindings_);
        pass.setConstants(lit::Scene{.clipFromWorld = camera.projection(frame.aspect()) * camera.view(),
                                     .sunFromWorld = sunFromWorld,
                                     .toSun = toSun,
                                     .eye = camera.eye(),
                                     .haze = haze});
        for (const Object& object : objects) {
            pass.setConstants(lit::Object{.worldFromObject = object.world, .color = object.color});
            object.shape->draw(pass);
        }
        pass.setConstants(lit::Object{.worldFromObject = glm::mat4(1), .color = glm::vec3(0.7F)});
        floor_.draw(pass);
    }

private:
    /// A ball, in a ring of pillars that a wave runs through.
    [[nodiscard]] std::vector<Object> arrange(float time) const {
        std::vector<Object> objects{{&sphere_, place(0, {0, 1, 0}, glm::vec3(1.4F)), {0.8F, 0.12F, 0.06F}}};
        for (int pillar = 0; pillar < 24; ++pillar) {
            const float angle = glm::radians(15.0F * static_cast<float>(pillar) + 5);
            const float wave = 0.5F - 0.5F * std::cos(angle - 0.8F * time);
            const float height = 0.3F + 1.5F * wave * wave;
            const glm::vec3 color = glm::mix(glm::vec3(0.03F, 0.4F, 0.5F), glm::vec3(0.9F, 0.62F, 0.15F), wave);
            objects.push_back({&box_, place(angle, {0, height / 2, 3}, {0.3F, height, 0.5F}), color});
            objects.push_back({&sphere_, place(angle, {0, height + 0.3F, 3}, glm::vec3(0.28F)), glm::vec3(0.85F)});
        }
        return objects;
    }

    Shape floor_, box_, sphere_;
    Texture shadowMap_, color_, depth_;
    Pipeline cast_, light_;
    Bindings bindings_;
};

}  // namespace

int main(int argc, char** argv) {
    return run(std::make_unique<Shadows>(), argc, argv);
}
