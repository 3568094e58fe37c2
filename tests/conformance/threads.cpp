#include "conformance/fixture.hpp"

#include <future>

// A program of its own, which is all that the build with ThreadSanitizer needs.
namespace tern::test {

CONFORMANCE_TEST("Several threads create, draw, submit, read back and drop at once", "[threads]") {
    const Program copier = program("addOne");
    const auto countTo = [&](float start) {
        const Pipeline addOne =
            device.createPipeline({.program = copier, .colorTargets = {{Format::R32Float}}}).value();
        float value = start;
        for (int i = 0; i < 30; ++i) {
            const Texture source =
                makeTexture({.format = Format::R32Float, .width = 1, .height = 1, .data = Bytes::of(value)});
            const Texture target = makeTarget(1, 1, Format::R32Float);
            render(target, [&](RenderPass& pass) {
                pass.setPipeline(addOne);
                pass.setBindings(device.createBindings(copier, {{"image", source}}).value());
                pass.draw({3});
            });
            std::memcpy(&value, device.readTexture(target).value().data(), sizeof value);
        }
        return value;
    };
    std::vector<std::future<float>> results;
    for (const float start : {0.0F, 100.0F, 200.0F, 300.0F}) {
        results.push_back(std::async(std::launch::async, countTo, start));
    }
    Floats ends;
    for (std::future<float>& result : results) {
        ends.push_back(result.get());
    }
    CHECK(ends == Floats{30, 130, 230, 330});
}

CONFORMANCE_TEST("Threads record with the same objects while another submits and drops", "[threads]") {
    constexpr std::uint32_t threadCount = 3;
    constexpr std::uint32_t rounds = 20;
    constexpr std::uint32_t steps = 300;  // Their constants outgrow a list's first upload buffer.
    const Pipeline filling = pipeline("fill");
    const Program adder = program("copyWords");
    const ComputePipeline adding = computePipeline("copyWords");
    const Buffer hundred = makeBuffer({.usage = BufferUsage::ShaderRead, .data = Words{100}});
    const Bindings shared = bind("copyWords", {{"words", hundred}});
    const Texture mipped = makeTexture({.width = 4, .height = 4, .mipCount = all, .usage = drawnAndRead});

    struct Recorded {
        CommandList commands{};
        Readback sum{};
        Readback pixel{};
        Query covered{};
    };
    const auto record = [&](std::uint32_t number) {
        const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 4});
        Recorded made{device.record()};
        device.record().updateBuffer(output, Words{1});  // Never submitted.
        RenderPass drawing = made.commands.beginRenderPass({.color = {{mipped}}});
        drawing.setPipeline(filling);
        made.covered = drawing.beginOcclusionQuery();
        for (std::uint32_t step = 0; step < steps; ++step) {
            fill(drawing, number % 2 == 0 ? red : blue);
        }
        drawing.endOcclusionQuery();
        drawing.end();
        made.commands.generateMips(mipped);
        made.pixel = made.commands.readTexture(mipped, {.mip = 2});

        ComputePass pass = made.commands.beginComputePass();
        pass.setPipeline(adding);
        pass.setBindings(shared);
        pass.setBindings(device.createBindings(adder, {{"output", output}}).value());
        pass.setConstants("Step", Bytes::of(number));
        pass.dispatch({});
        pass.end();
        made.sum = made.commands.readBuffer(output);
        return made;
    };

    std::array<std::future<Recorded>, threadCount> recording;
    for (std::uint32_t number = 0; number < (rounds + 1) * threadCount; ++number) {
        std::future<Recorded> done =
            std::exchange(recording[number % threadCount], std::async(std::launch::async, record, number));
        if (done.valid()) {
            const std::uint32_t earlier = number - threadCount;
            Recorded made = done.get();
            device.submit(std::move(made.commands)).value();
            REQUIRE(valuesOf<std::uint32_t>(made.sum.get().value()) == Words{100 + earlier});
            REQUIRE(valuesOf<Rgba>(made.pixel.get().value()) == Sketch{earlier % 2 == 0 ? "R" : "B"}.pixels());
            REQUIRE(made.covered.get().value() == steps * 16);
        }
    }
}

}  // namespace tern::test
