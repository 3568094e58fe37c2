#include "effects/fixture.hpp"
#include "resources_fx.tern.hpp"

namespace tern::test {
namespace {

class SamplingTest : public EffectTest {
public:
    SamplingTest() { effect.set("Map", makeTexture(Sketch{"RG", "BW"})).value(); }

    Rgba sample(const char* technique, float u, float v, float mip = 0) {
        effect.set("At", {u, v, mip}).value();
        return pixel(effect, technique);
    }

    Effect effect = load(resources_fx::bundle);
};

TEST_CASE_METHOD(SamplingTest, "a sampler is linear and clamps unless its block says otherwise") {
    for (const char* technique : {"WithBare", "WithEmpty"}) {
        CHECK(sample(technique, 0.5F, 0.25F) == Within({127.5, 127.5, 0, 255}, 1));
        CHECK(sample(technique, 1.25F, -3) == Sketch::colorOf('G'));
    }
    CHECK(sample("WithPoint", 0.45F, 0.25F) == Sketch::colorOf('R'));
    CHECK(sample("WithPoint", 1.25F, 1.25F) == Sketch::colorOf('B'));
    CHECK(sample("WithMixed", 0.5F, 0.25F) == Within({127.5, 127.5, 0, 255}, 1));
    CHECK(sample("WithMixed", 0.45F, 0.25F, 1) == Sketch::colorOf('R'));
    CHECK(sample("WithBordered", 2, 0.25F) == Sketch::colorOf('.'));
    CHECK(sample("WithFramed", 2, 0.25F) == Sketch::colorOf('W'));
    CHECK(sample("WithBordered", 0.25F, 2) == Sketch::colorOf('B'));

    effect.set("Map", makeTexture(Rgba{10, 20, 30, 40})).value();
    CHECK(sample("WithSharp", 1.25F, 0.25F) == Within({10, 20, 30, 40}, 1));
}

TEST_CASE_METHOD(SamplingTest, "a sampler's block picks mips") {
    effect.set("Map", makeMips()).value();
    CHECK(sample("WithBare", 0.5F, 0.5F, 0.5F) == Within({127.5, 127.5, 0, 255}, 1));
    CHECK(sample("WithPoint", 0.5F, 0.5F, 0.75F) == Sketch::colorOf('G'));
    CHECK(sample("WithCoarse", 0.5F, 0.5F, 0) == Sketch::colorOf('G'));
    CHECK(sample("WithCoarse", 0.5F, 0.5F, 2) == Within({0, 127.5, 127.5, 255}, 1));
    // All four texels across fall in one pixel, which is mip 2 before the bias.
    CHECK(pixel(effect, "WithBiased") == Within({0, 255, 0, 255}, 1));
}

TEST_CASE_METHOD(SamplingTest, "a sampler that is set replaces the block, until an empty one is") {
    effect.set("Point", device.createSampler({.addressU = AddressMode::Clamp}).value()).value();
    CHECK(sample("WithPoint", 1.25F, 0.25F) == Sketch::colorOf('G'));
    effect.set("Point", Sampler()).value();
    CHECK(sample("WithPoint", 1.25F, 0.25F) == Sketch::colorOf('R'));
}

TEST_CASE_METHOD(SamplingTest, "arrays of textures and of state blocks, and a view") {
    effect.set("Layers[0]", makeTexture(Sketch{"RG"})).value();
    effect.set(effect.findParameter("Layers[1]").value(), makeTexture(Sketch{"YK"})).value();
    CHECK(sample("Arrays", 1.25F, 0.5F) == Rgba{0, 255, 255, 255});

    effect.set("Map", device.createTextureView(makeMips(), {.firstMip = 2}).value()).value();
    CHECK(sample("WithBare", 0.5F, 0.5F) == Sketch::colorOf('B'));
}

TEST_CASE_METHOD(SamplingTest, "a comparison sampler") {
    CHECK(sample("Compared", 0.5F, 0.5F, 0.25F).r == 0);
    const Texture depths = makeTarget(1, 1, Format::D32Float);
    render({.depth = {depths, 0.5F}}, [](RenderPass&) {});
    effect.set("Depths", depths).value();
    CHECK(sample("Compared", 0.5F, 0.5F, 0.25F).r == 255);
    CHECK(sample("Compared", 0.5F, 0.5F, 0.75F).r == 0);
}

TEST_CASE_METHOD(SamplingTest, "what is not set reads as zeros") {
    CHECK(output(effect, "Shapes") == Float4{});
    CHECK(output(effect, "Buffers") == Float4{});
    effect.set("Cube", makeCube()).value();
    CHECK(output(effect, "Shapes") == Float4{0, 1, 1, 1});
    effect.set("Map", Texture()).value();
    CHECK(output(effect, "WithBare") == Float4{});
}

TEST_CASE_METHOD(SamplingTest, "buffers, and ranges of one") {
    std::vector<Float4> items(17, {1, 2, 3, 4});
    items[16] = {5, 6, 7, 8};
    const Buffer buffer = device.createBuffer({.usage = BufferUsage::ShaderRead, .stride = 16, .data = items}).value();
    effect.set("Items", buffer).value();
    effect.set("Words", device.createBuffer({.usage = BufferUsage::ShaderRead, .data = Uint4{0, 10}}).value()).value();
    CHECK(output(effect, "Buffers") == Float4{11, 12, 13, 14});
    effect.set("Items", {buffer, {.offset = 256}}).value();
    CHECK(output(effect, "Buffers") == Float4{15, 16, 17, 18});
}

}  // namespace
}  // namespace tern::test
