#include "scenes/draws.hpp"
#include "second_thread.hpp"
#include "through_tern/base.hpp"

#include "draws_bgra.tern.hpp"
#include "draws_brga.tern.hpp"
#include "draws_gbra.tern.hpp"
#include "draws_rgba.tern.hpp"

#include <optional>

namespace tern::bench::through_tern {
namespace {

class Draws final : public Base {
public:
    Draws(const DrawScene& scene, const Setup& setup)
        : Base(createDevice(setup), DrawScene::width, DrawScene::height), scene_(scene) {
        const std::vector<Texture> textures = createResources(setup.idleResources);
        const Sampler sampler =
            device
                .createSampler(
                    {.minFilter = Filter::Nearest, .magFilter = Filter::Nearest, .mipFilter = Filter::Nearest})
                .value();
        const std::array<Bytes, DrawScene::swizzles.size()> bundles{draws_rgba::bundle, draws_gbra::bundle,
                                                                    draws_brga::bundle, draws_bgra::bundle};
        std::vector<Program> programs;
        for (const Bytes bundle : std::span(bundles).first(scene.programsUsed())) {
            const Program& program = programs.emplace_back(device.createProgram(bundle).value());
            for (const Texture& texture : textures) {
                materials_.push_back(
                    device.createBindings(program, {{"image", texture}, {"nearest", sampler}}).value());
            }
        }
        for (const auto& state : std::span(DrawScene::pipelines).first(scene.pipelinesUsed())) {
            pipelines_.push_back(createPipeline(programs[state.program], state));
        }
        if (setup.twoThreads) {
            lists.resize(2);
            second_.emplace([this] { recordShare(1); });
        }
    }

private:
    /// The idle resources come between the scene's own, which then lie far apart in memory.
    std::vector<Texture> createResources(std::size_t idleCount) {
        constexpr std::uint32_t size = DrawScene::textureSize;
        std::vector<Texture> textures;
        for (std::size_t i = 0; i < scene_.textures.size(); ++i) {
            const TextureDesc texture{.width = size, .height = size, .data = scene_.textures[i]};
            const BufferDesc mesh{.usage = BufferUsage::Vertex, .data = scene_.meshes[i]};
            textures.push_back(device.createTexture(texture).value());
            meshes_.push_back(device.createBuffer(mesh).value());
            while (idle_.size() * 2 < idleCount * (i + 1) / scene_.textures.size()) {
                idle_.emplace_back(device.createTexture(texture).value(), device.createBuffer(mesh).value());
            }
        }
        return textures;
    }

    Pipeline createPipeline(const Program& program, const DrawScene::PipelineState& state) {
        const ColorTarget color{.format = target.format(),
                                .blend = state.additive ? std::optional(additiveBlend) : std::nullopt,
                                .writeMask = state.writesAlpha ? ColorMask::All
                                                               : ColorMask::Red | ColorMask::Green | ColorMask::Blue};
        const PipelineDesc desc{
            .program = program,
            .vertexLayout = {{Semantic::Position, Format::RG32Float}, {Semantic::Color, Format::RGBA8Unorm}},
            .raster = {.cull = state.cullsBack ? CullMode::Back : CullMode::None},
            .colorTargets = {color}};
        return device.createPipeline(desc).value();
    }

    void record() override {
        if (second_) {
            second_->alongside([this] { recordShare(0); });
        } else {
            recordShare(0);
        }
    }

    void recordShare(std::size_t index) {
        constexpr float grey = DrawScene::background;
        lists[index] = device.record();
        RenderPass pass = lists[index].beginRenderPass(
            {.color = {{target, index == 0 ? std::optional(Clear{grey, grey, grey, grey}) : keep}}});
        const std::span<const DrawScene::Draw> draws = scene_.share(index, lists.size());
        scene_.withChanges([&]<Changes What> { recordDraws<What>(pass, draws); });
    }

    // The instruction count gives Tern whatever is inlined here from another file, so the loop uses plain pointers.
    template <Changes What>
    void recordDraws(RenderPass& pass, std::span<const DrawScene::Draw> draws) const {
        const Pipeline* pipelines = pipelines_.data();
        const Bindings* materials = materials_.data();
        const Buffer* meshes = meshes_.data();
        if constexpr (What < Changes::Pipelines) {
            pass.setPipeline(pipelines[0]);
        }
        if constexpr (What < Changes::Materials) {
            pass.setBindings(materials[0]);
            pass.setVertexBuffer(0, meshes[0]);
        }
        for (const DrawScene::Draw *draw = draws.data(), *end = draw + draws.size(); draw != end; ++draw) {
            if constexpr (What >= Changes::Pipelines) {
                pass.setPipeline(pipelines[draw->pipeline]);
            }
            if constexpr (What >= Changes::Materials) {
                pass.setBindings(materials[draw->material]);
                pass.setVertexBuffer(0, meshes[draw->mesh]);
            }
            pass.setConstants(draw->constants);
            pass.draw({.vertexCount = 3});
        }
    }

    const DrawScene& scene_;
    std::vector<Pipeline> pipelines_;
    std::vector<Bindings> materials_;
    std::vector<Buffer> meshes_;
    std::vector<std::pair<Texture, Buffer>> idle_;
    std::optional<SecondThread> second_;
};

}  // namespace

ContenderPtr make(const DrawScene& scene, const Setup& setup) {
    return std::make_unique<Draws>(scene, setup);
}

}  // namespace tern::bench::through_tern
