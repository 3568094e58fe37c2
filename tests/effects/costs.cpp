#include "core/recorder.hpp"
#include "effects/fixture.hpp"
#include "resources_fx.tern.hpp"
#include "support/heap.hpp"
#include "values_fx.tern.hpp"

namespace tern::test {
namespace {

std::uint64_t constantBytesOf(const Pass& pass) {
    std::uint64_t bytes = 0;
    for (const core::BufferSpan& span : core::Access::recorder(pass)->uploads()) {
        bytes += span.buffer->upload == core::UploadKind::Constants ? span.size : 0;
    }
    return bytes;
}

/// Counts the objects that keep one of these.
class Witness final : public core::Shared {
public:
    explicit Witness(int& alive) : alive_(alive) { ++alive_; }

private:
    void dropped() noexcept override {
        --alive_;
        delete this;
    }

    int& alive_;
};

EFFECT_TEST("a steady frame allocates nothing") {
    // A debug layer allocates for each command.
    device = Device::create({.validateDraws = false}).value();
    Effect effect = load(resources_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(2, 1)}};
    const std::array pipelines{effect.createPipeline(describe("WithBare", canvas)).value(),
                               effect.createPipeline(describe("WithPoint", canvas)).value()};
    const std::array textures{makeTexture(Sketch{"R"}), makeTexture(Sketch{"G"}), makeTexture(Sketch{"B"})};
    const EffectParameterRef map = effect.findParameter("Map").value();
    const EffectParameterRef at = effect.findParameter("At").value();

    std::vector<std::size_t> counts;
    for (int frame = 0; frame < 40; ++frame) {
        std::size_t count = 0;
        render(canvas.colors[0], [&](RenderPass& pass) {
            const std::size_t before = allocationsOfThisThread();
            for (std::size_t i = 0; i < 30; ++i) {
                effect.set(map, textures[i % 3]).value();
                effect.set(at, {i, frame, 0}).value();
                effect.apply(pass, pipelines[i % 2]);
            }
            count = allocationsOfThisThread() - before;
            drawShape(pass);
        });
        device.waitIdle().value();
        counts.push_back(count);
    }
#ifndef TERN_SANITIZED
    CHECK(counts.front() > 0);
    CHECK(std::vector(counts.begin() + 10, counts.end()) == std::vector<std::size_t>(30));
#endif
    CHECK(sketch(canvas.colors[0]) == Sketch{"B."});
}

EFFECT_TEST("a constant buffer is copied once for each list, and again only when it changes") {
    Effect effect = load(values_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(2, 1, Format::RGBA32Float)}};
    const EffectPipeline skinned = effect.createPipeline(describe("Skinned", canvas)).value();
    const EffectPipeline products = effect.createPipeline(describe("Products", canvas)).value();
    constexpr std::uint64_t bonesBytes = 60 * 64;
    for (const float scale : {2.0F, 3.0F}) {
        run([&](CommandList& commands) {
            for (int i = 0; i < 5; ++i) {
                RenderPass pass = commands.beginRenderPass({.color = {{canvas.colors[0]}}});
                effect.set("Bones[1]", {scale, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}).value();
                effect.set("Hour", i).value();
                for (const EffectPipeline& pipeline : {products, skinned}) {
                    effect.apply(pass, pipeline);
                    drawShape(pass);
                }
                CHECK(constantBytesOf(pass) / bonesBytes == 1);
            }
        });
        CHECK(read<Float4>(canvas.colors[0])[0] == Float4{scale + 4, 4, 4, 4});
    }
}

EFFECT_TEST("bindings keep only a bounded number of textures alive, and not for long") {
    // Static, as a texture may outlive a failed test.
    static int alive = 0;
    Effect effect = load(resources_fx::bundle);
    const Canvas canvas{.colors = {makeTarget(2, 1)}};
    const EffectPipeline pipeline = effect.createPipeline(describe("WithBare", canvas)).value();
    const Texture texture = makeTexture(Sketch{"C"});
    const auto frame = [&](int newViews) {
        render(canvas.colors[0], [&](RenderPass& pass) {
            for (int i = 0; i < newViews; ++i) {
                const TextureView view = device.createTextureView(texture, {}).value();
                auto* witness = new Witness(alive);
                core::unwrap(view)->kept.emplace_back(*witness);
                witness->release();
                effect.set("Map", view).value();
                effect.apply(pass, pipeline);
            }
            effect.apply(pass, pipeline);
            drawShape(pass);
        });
        device.waitIdle().value();
    };
    frame(4200);
    CHECK(alive == 4096);
    for (int i = 0; i < 17; ++i) {
        frame(0);
    }
    CHECK(alive == 1);
    CHECK(sketch(canvas.colors[0]) == Sketch{"C."});
}

}  // namespace
}  // namespace tern::test
