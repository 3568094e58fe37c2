#include "conformance/bundles.hpp"
#include "conformance/fixture.hpp"
#include "conformance/process_memory.hpp"

namespace tern::test {

CONFORMANCE_TEST("New resources start as zeros, even in memory that was just freed", "[contract]") {
    using enum TextureType;
    const Octets ones(16 * 16 * 12 * 4, 0xff);
    for (const TextureType type : {Texture2D, Texture2DArray, TextureCube, TextureCubeArray, Texture3D}) {
        for (const TextureUsage usage :
             {TextureUsage::None, TextureUsage::ShaderRead, TextureUsage::ShaderWrite, TextureUsage::RenderTarget}) {
            CAPTURE(static_cast<int>(type), static_cast<int>(usage));
            const TextureDesc desc{.type = type,
                                   .width = 16,
                                   .height = 16,
                                   .depth = type == Texture3D ? 4U : 1U,
                                   .layerCount = type == Texture2DArray || type == TextureCubeArray ? 12U : 0U,
                                   .mipCount = 2,
                                   .usage = usage};
            const auto last = [](const Texture& texture, std::uint32_t mip) {
                return TextureRegion{mip, texture.layerCount() - 1};
            };
            const auto bytes = [&](std::uint32_t mip) {
                return imageBytes(desc.format, 16 >> mip, 16 >> mip, mipSize(desc.depth, mip));
            };
            run([&](CommandList& commands) {
                const Texture dirty = makeTexture(desc);
                commands.updateTexture(dirty, {ones.data(), bytes(0)}, last(dirty, 0));
                commands.updateTexture(dirty, {ones.data(), bytes(1)}, last(dirty, 1));
            });
            device.waitIdle().value();
            const Texture fresh = makeTexture(desc);
            CHECK(read<std::uint8_t>(fresh, last(fresh, 0)) == Octets(bytes(0)));
            CHECK(read<std::uint8_t>(fresh, last(fresh, 1)) == Octets(bytes(1)));
        }
    }
    for (const BufferUsage usage :
         {BufferUsage::None, BufferUsage::Vertex, BufferUsage::Constant, BufferUsage::ShaderWrite}) {
        CHECK(read<std::uint8_t>(makeBuffer({.usage = usage, .data = ones})) == ones);
        device.waitIdle().value();
        CHECK(read<std::uint8_t>(makeBuffer({.usage = usage, .size = ones.size()})) == Octets(ones.size()));
    }
}

CONFORMANCE_TEST("Resources are dropped before and just after submit, for 1,000 frames", "[contract]") {
    constexpr std::uint32_t side = 256;
    const Texture target = makeTarget(1000, 1, Format::RGBA32Uint);
    const Pipeline show = pipeline("showSources", {.colorTargets = {{Format::RGBA32Uint}}});
    Words data(side * side);
    std::int64_t warm = 0;
    for (std::uint32_t frame = 0; frame < 1000; ++frame) {
        data[0] = frame;
        Bindings kept;
        run([&](CommandList& commands) {
            const Buffer constants = makeBuffer({.usage = BufferUsage::Constant, .size = 16384, .data = Words{frame}});
            const Bindings bindings =
                bind("showSources",
                     {{"words", makeBuffer({.usage = BufferUsage::ShaderRead, .data = data})},
                      {"texel", makeTexture({.format = Format::R32Uint, .width = side, .height = side, .data = data})},
                      {"Step", constants},
                      {"Large", constants}});
            RenderPass pass = commands.beginRenderPass({.color = {{target, keep}}});
            pass.setPipeline(show);
            pass.setBindings(bindings);
            pass.setScissor({static_cast<std::int32_t>(frame), 0, 1, 1});
            pass.draw({3});
            kept = frame % 2 == 0 ? bindings : Bindings{};
        });
        if (frame == 200) {
            warm = residentBytes();
        }
    }
    // Keeping either the buffers or the textures would take 200 MiB.
    REQUIRE(warm > 0);
    CHECK(residentBytes() - warm < 100 << 20);

    const std::vector<Uint4> pixels = read<Uint4>(target);
    for (std::uint32_t frame = 0; frame < 1000; ++frame) {
        REQUIRE(pixels[frame] == Uint4{frame, frame, frame, frame});
    }
}

CONFORMANCE_TEST("An open list keeps everything that it uses, whatever else is submitted", "[contract]") {
    CommandList commands = device.record();
    Readback readback;
    {
        const Texture target = makeTarget(2, 2);
        const Program copier = device.createProgram(bundleNamed("copyByUv")).value();
        RenderPass pass = commands.beginRenderPass({.color = {{target}}});
        pass.setPipeline(device.createPipeline({.program = copier, .colorTargets = {{Format::RGBA8Unorm}}}).value());
        pass.setBindings(device
                             .createBindings(copier, {{"image", makeView(upload({"RG", "BW"}), {})},
                                                      {"state", makeSampler(nearest)}})
                             .value());
        device.waitIdle().value();
        pass.draw({3});
        pass.end();
        readback = commands.readTexture(target);
    }
    for (int i = 0; i < 3; ++i) {
        CHECK(sketch(upload({"KK", "KK"})) == Sketch{"KK", "KK"});
        device.waitIdle().value();
    }
    device.submit(std::move(commands)).value();
    CHECK(valuesOf<Rgba>(readback.get().value()) == Sketch{"RG", "BW"}.pixels());
}

// Drivers hand a freed object's name or address to the next one.
CONFORMANCE_TEST("A state cache is not fooled by a new object in an old one's place", "[contract]") {
    const std::array<const char*, 4> letters{"R", "G", "B", "W"};
    const std::array colors{red, green, blue, white};
    for (std::size_t i = 0; i < 8; ++i) {
        const Sketch expected{letters[i % 4]};
        {
            const Texture target = makeTarget(1, 1);
            render(target, [&](RenderPass& pass) {
                pass.setPipeline(pipeline("copyByUv"));
                pass.setBindings(bind("copyByUv", {{"image", upload(expected)}, {"state", makeSampler()}}));
                pass.draw({3});
            });
            CHECK(sketch(target) == expected);
        }
        device.waitIdle().value();
    }
    for (std::size_t i = 0; i < 8; ++i) {
        {
            const Texture target = makeTarget(1, 1);
            render(target, [&](RenderPass& pass) {
                pass.setPipeline(pipeline("smoothColor", {.raster = {i % 2 == 0 ? CullMode::Back : CullMode::Front}}));
                const Vertices vertices = i % 2 == 0 ? quad({}, colors[i % 4]) : quad({1, 1, -1, -1}, colors[i % 4]);
                pass.setVertexBuffer(0, makeBuffer({.usage = BufferUsage::Vertex, .data = Vertices(i) + vertices}));
                pass.setIndexBuffer(
                    makeBuffer({.usage = BufferUsage::Index32, .data = counting(6, static_cast<std::uint32_t>(i))}));
                pass.drawIndexed({6});
            });
            CHECK(sketch(target) == Sketch{letters[i % 4]});
        }
        device.waitIdle().value();
    }
}

CONFORMANCE_TEST("Two targets take turns as source and destination", "[contract]") {
    const std::array targets{makeTarget(1, 1, Format::R32Float), makeTarget(1, 1, Format::R32Float)};
    const std::array sources{bind("addOne", {{"image", targets[0]}}), bind("addOne", {{"image", targets[1]}})};
    const Pipeline addOne = pipeline("addOne", {.colorTargets = {{Format::R32Float}}});
    for (const float expected : {4.0F, 8.0F}) {
        run([&](CommandList& commands) {
            for (std::size_t i = 0; i < 4; ++i) {
                RenderPass pass = commands.beginRenderPass({.color = {{targets[1 - i % 2]}}});
                pass.setPipeline(addOne);
                pass.setBindings(sources[i % 2]);
                pass.draw({3});
            }
        });
        CHECK(read<float>(targets[0]) == Floats{expected});
    }
}

CONFORMANCE_TEST("Resources, readbacks and open lists may outlive their device's handle", "[contract]") {
    Device own = Device::create(checkedDeviceDesc()).value();
    const Buffer buffer = own.createBuffer({.data = Words{7}}).value();
    CommandList commands = own.record();
    const Readback readback = commands.readBuffer(buffer);
    own.submit(std::move(commands)).value();
    CommandList open = own.record();
    open.updateBuffer(buffer, Words{8});

    own = {};
    CHECK(buffer.size() == 4);
    CHECK(valuesOf<std::uint32_t>(readback.get().value()) == Words{7});
}

}  // namespace tern::test
