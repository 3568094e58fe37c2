// A compute shader places the stars and counts those in view. One indirect, instanced draw shows them.
#include "common/example.hpp"
#include "expose.tern.hpp"
#include "place.tern.hpp"
#include "sprites.tern.hpp"

namespace {

using namespace tern;
using namespace tern::examples;

constexpr std::uint32_t starCount = 65536;
constexpr std::uint32_t groupSize = 64;
constexpr std::uint32_t spriteSize = 7 * sizeof(float);
constexpr Format lightFormat = Format::RGBA16Unorm;

class Particles final : public Example {
public:
    Usage usage() override { return {"particles", "Draws a galaxy of 65,536 stars that a compute shader moves."}; }

    void load() override {
        camera = {.target = {0, -0.16F, 0}, .distance = 2.1F, .yaw = 0.4F, .pitch = 0.62F};
        const BufferDesc spritesDesc{.usage = BufferUsage::ShaderRead | BufferUsage::ShaderWrite,
                                     .size = starCount * spriteSize,
                                     .stride = spriteSize};
        const BufferDesc argumentsDesc{.usage = BufferUsage::Indirect | BufferUsage::ShaderWrite, .size = sizeof(Draw)};
        sprites_ = device.createBuffer(spritesDesc).value();
        drawArguments_ = device.createBuffer(argumentsDesc).value();
    }

    void createPipelines(Shaders& shaders) override {
        const Program placing = shaders.program(place::bundle);
        place_ = device.createComputePipeline({placing}).value();
        placeBindings_ =
            device.createBindings(placing, {{"sprites", sprites_}, {"drawArguments", drawArguments_}}).value();

        const PipelineDesc shining{.program = shaders.program(sprites::bundle),
                                   .topology = Topology::TriangleStrip,
                                   .colorTargets = {{lightFormat, additiveBlend}}};
        shine_ = device.createPipeline(shining).value();
        shineBindings_ = device.createBindings(shining.program, {{"sprites", sprites_}}).value();

        exposing_ = shaders.program(expose::bundle);
        expose_ = device.createPipeline({.program = exposing_, .colorTargets = {{targetFormat}}}).value();
    }

    void resize(std::uint32_t width, std::uint32_t height) override {
        const TextureUsage usage = TextureUsage::RenderTarget | TextureUsage::ShaderRead;
        light_ =
            device.createTexture({.format = lightFormat, .width = width, .height = height, .usage = usage}).value();
        exposeBindings_ = device.createBindings(exposing_, {{"light", light_}}).value();
    }

    void draw(CommandList& commands, const Frame& frame) override {
        const glm::mat4 projection = camera.projection(frame.aspect());
        commands.updateBuffer(drawArguments_, Bytes::of(Draw{.vertexCount = 4, .instanceCount = 0}));
        {
            ComputePass pass = commands.beginComputePass("place stars");
            pass.setPipeline(place_);
            pass.setBindings(placeBindings_);
            pass.setConstants(place::Galaxy{.viewProjection = projection * camera.view(),
                                            .lens = glm::vec2(projection[0][0], projection[1][1]),
                                            .pixel = 2 / static_cast<float>(frame.target.height()),
                                            .time = frame.time});
            pass.dispatch({starCount / groupSize});
        }
        {
            RenderPass pass = commands.beginRenderPass({.color = {{light_}}, .name = "gather light"});
            pass.setPipeline(shine_);
            pass.setBindings(shineBindings_);
            pass.drawIndirect(drawArguments_);
        }
        RenderPass pass = commands.beginRenderPass({.color = {{frame.target}}, .name = "expose"});
        pass.setPipeline(expose_);
        pass.setBindings(exposeBindings_);
        pass.draw({.vertexCount = 3});
    }

private:
    Buffer sprites_, drawArguments_;
    Texture light_;
    Program exposing_;
    ComputePipeline place_;
    Pipeline shine_, expose_;
    Bindings placeBindings_, shineBindings_, exposeBindings_;
};

}  // namespace

int main(int argc, char** argv) {
    return run(std::make_unique<Particles>(), argc, argv);
}
