#include "conformance/fixture.hpp"

namespace tern::test {

CONFORMANCE_TEST("Threads are numbered as on Direct3D, in direct and indirect dispatches", "[compute]") {
    Words expected(64);
    for (std::uint32_t i = 0; i < 48; ++i) {
        const std::uint32_t x = i % 4;
        const std::uint32_t y = i / 4 % 4;
        expected[i] = y < 2 ? 10000 + i / 16 * 1000 + x / 2 * 10 + y * 2 + x % 2 : 0;
    }
    const Buffer arguments = makeBuffer({.usage = BufferUsage::Indirect, .data = Words{0, 2, 1, 3}});
    for (const bool indirect : {false, true}) {
        const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 256});
        compute([&](ComputePass& pass) {
            pass.setPipeline(computePipeline("numberThreads"));
            pass.setBindings(bind("numberThreads", {{"output", output}}));
            pass.dispatch({2, 2, 0});
            pass.dispatchIndirect(arguments);
            if (indirect) {
                pass.dispatchIndirect(arguments, 4);
            } else {
                pass.dispatch({2, 1, 3});
            }
        });
        CHECK(read<std::uint32_t>(output) == expected);
    }
}

CONFORMANCE_TEST("Threads share memory and add atomically", "[compute]") {
    const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 4});
    dispatch("sumThreads", {{"output", output}}, {3});
    // Each group adds i * (63 - i) for i up to 63.
    CHECK(read<std::uint32_t>(output) == Words{3 * 41664});
}

CONFORMANCE_TEST("Each dispatch sees what earlier ones in its pass wrote", "[contract]") {
    const BufferDesc desc{.usage = BufferUsage::ShaderRead | BufferUsage::ShaderWrite, .size = 4};
    const std::array buffers{makeBuffer(desc), makeBuffer(desc)};
    const Texture counts =
        makeTexture({.format = Format::R32Uint, .width = 1, .height = 1, .usage = TextureUsage::ShaderWrite});
    compute([&](ComputePass& pass) {
        pass.setPipeline(computePipeline("doubleAndAdd"));
        pass.setBindings(bind("doubleAndAdd", {{"output", buffers[0]}}));
        for (const std::uint32_t bit : {1U, 0U, 1U, 1U}) {
            pass.setConstants("Step", Bytes::of(bit));
            pass.dispatch({});
        }
        pass.setPipeline(computePipeline("copyWords"));
        pass.setConstants("Step", Words{100});
        for (std::size_t i = 0; i < 4; ++i) {
            pass.setBindings(bind("copyWords", {{"words", buffers[i % 2]}, {"output", buffers[1 - i % 2]}}));
            pass.dispatch({});
        }
        pass.setPipeline(computePipeline("count"));
        pass.setBindings(bind("count", {{"counts", counts}}));
        for (int i = 0; i < 3; ++i) {
            pass.dispatch({});
        }
    });
    CHECK(read<std::uint32_t>(buffers[0]) == Words{0b1011 + 400});
    CHECK(read<std::uint32_t>(counts) == Words{0b111});
}

CONFORMANCE_TEST("Compute output is read at once as a texture, vertices, indices and arguments", "[contract]") {
    using enum BufferUsage;
    const Texture image =
        makeTexture({.width = 2, .height = 1, .usage = TextureUsage::ShaderRead | TextureUsage::ShaderWrite});
    const Texture copied = makeTarget(2, 1);
    const Texture target = makeTarget(2, 2);
    run([&](CommandList& commands) {
        ComputePass writes = commands.beginComputePass();
        const auto computed = [&](BufferUsage usage, Bytes data) {
            const Buffer buffer = makeBuffer({.usage = usage | ShaderWrite, .size = data.size()});
            writes.setBindings(
                bind("copyWords", {{"words", makeBuffer({.usage = ShaderRead, .data = data})}, {"output", buffer}}));
            writes.dispatch({static_cast<std::uint32_t>(data.size() / 4)});
            return buffer;
        };
        writes.setPipeline(computePipeline("copyWords"));
        writes.setConstants("Step", Words{0});
        const Buffer vertices = computed(Vertex, fourCorners());
        const Buffer indices = computed(Index32, counting<std::uint32_t>(6, 18));
        const Buffer plain = computed(Indirect, Bytes::of(Draw{12}));
        const Buffer indexed = computed(Indirect, Bytes::of(DrawIndexed{6}));
        const Buffer groups = computed(Indirect, Bytes::of(Dispatch{2}));
        writes.setPipeline(computePipeline("writeFloat"));
        writes.setBindings(bind("writeFloat", {{"image", image}}));
        writes.setConstants("Fill", green);
        writes.dispatchIndirect(groups);
        writes.end();

        RenderPass pass = commands.beginRenderPass({.color = {{target}}});
        pass.setPipeline(pipeline("smoothColor"));
        pass.setVertexBuffer(0, vertices);
        pass.setIndexBuffer(indices);
        pass.drawIndirect(plain);
        pass.drawIndexedIndirect(indexed);
        pass.end();

        pass = commands.beginRenderPass({.color = {{copied}}});
        pass.setPipeline(pipeline("copyByPosition"));
        pass.setBindings(bind("copyByPosition", {{"image", image}}));
        pass.draw({3});
    });
    CHECK(sketch(target) == Sketch{"RG", ".W"});
    CHECK(sketch(copied) == Sketch{"GG"});
}

CONFORMANCE_TEST("Writable arrays, cubes, volumes and views are addressed as they are read", "[compute]") {
    const auto writable = [&](TextureType type, std::uint32_t depth, std::uint32_t layers) {
        return makeTexture({.type = type,
                            .format = Format::RGBA32Float,
                            .width = 4,
                            .height = 4,
                            .depth = depth,
                            .layerCount = layers,
                            .mipCount = 2,
                            .usage = TextureUsage::ShaderWrite});
    };
    const std::vector<Float4> third{{0, 0, 2, 1}, {1, 0, 2, 1}, {0, 1, 2, 1}, {1, 1, 2, 1}};
    const std::vector<Float4> untouched(4);

    const Texture array = writable(TextureType::Texture2DArray, 1, 5);
    dispatch("writeLayers", {{"layers", makeView(array, {.firstMip = 1, .firstLayer = 2})}}, {2, 2, 3});
    CHECK(read<Float4>(array, {.mip = 1, .layer = 4}) == third);
    CHECK(read<Float4>(array, {.mip = 1, .layer = 1}) == untouched);
    CHECK(read<Float4>(array, {.layer = 4, .width = 2, .height = 2}) == untouched);

    const Texture cube = writable(TextureType::TextureCube, 1, 6);
    dispatch("writeLayers", {{"layers", makeView(cube, {.type = TextureType::Texture2DArray})}}, {2, 2, 6});
    CHECK(read<Float4>(cube, {.layer = 2, .width = 2, .height = 2}) == third);

    const Texture volume = writable(TextureType::Texture3D, 6, 1);
    dispatch("writeVolume", {{"volume", volume}}, {1, 1, 6});
    dispatch("writeVolume", {{"volume", makeView(volume, {.firstMip = 1})}}, {2, 2, 3});
    CHECK(read<Float4>(volume, {.z = 5, .width = 1, .height = 1})[0] == Float4{0, 0, 5, 1});
    CHECK(read<Float4>(volume, {.mip = 1, .z = 2}) == third);
}

CONFORMANCE_TEST("A dispatch reads one mip of a texture and writes the next", "[compute]") {
    const Texture texture = makeTexture({.width = 4,
                                         .height = 4,
                                         .mipCount = 3,
                                         .usage = TextureUsage::ShaderRead | TextureUsage::ShaderWrite,
                                         .data = Sketch{"R.G.", "....", "B.W.", "...."}.pixels()});
    compute([&](ComputePass& pass) {
        pass.setPipeline(computePipeline("shrink"));
        for (std::uint32_t mip = 0; mip < 2; ++mip) {
            pass.setBindings(bind("shrink", {{"source", makeView(texture, {.firstMip = mip, .mipCount = 1})},
                                             {"image", makeView(texture, {.firstMip = mip + 1, .mipCount = 1})}}));
            pass.dispatch({2U >> mip, 2U >> mip});
        }
    });
    CHECK(sketch(texture, 1) == Sketch{"RG", "BW"});
    CHECK(sketch(texture, 2) == Sketch{"R"});
}

CONFORMANCE_TEST("A pixel shader writes buffers and textures", "[compute]") {
    const Buffer counter = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 4});
    const Texture image = makeTexture({.width = 2, .height = 2, .usage = TextureUsage::ShaderWrite});
    const Texture target = makeTarget(2, 2);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("countPixels"));
        pass.setBindings(bind("countPixels", {{"output", counter}}));
        pass.setScissor({0, 0, 2, 1});
        pass.draw({3, 3});
        pass.setPipeline(pipeline("writePixels", {.colorTargets = {{Format::RGBA8Unorm}}}));
        pass.setBindings(bind("writePixels", {{"image", image}}));
        pass.setScissor({0, 0, 2, 2});
        pass.draw({3});
    });
    CHECK(read<std::uint32_t>(counter) == Words{6});
    CHECK(sketch(image) == Sketch{"KR", "GY"});
    CHECK(sketch(target) == Sketch{"GG", ".."});
}

}  // namespace tern::test
