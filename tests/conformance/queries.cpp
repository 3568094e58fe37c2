#include "conformance/fixture.hpp"

#include <chrono>
#include <thread>

namespace tern::test {
namespace {

// Polling alone has to be enough: nothing else flushes the work.
bool comesTrue(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return true;
}

}  // namespace

CONFORMANCE_TEST("A readback holds the bytes from its place in the list", "[query]") {
    const Buffer buffer = makeBuffer({.data = Words{1, 2}});
    const Texture texture = upload({"RG", "BW"});
    std::vector<Readback> readbacks;
    run([&](CommandList& commands) {
        readbacks = {commands.readBuffer(buffer), commands.readTexture(texture, {.x = 1})};
        commands.updateBuffer(buffer, Words{3, 4});
        commands.updateTexture(texture, Sketch{"CM", "YK"}.pixels());
        readbacks.push_back(commands.readBuffer(buffer, {4}));
        readbacks.push_back(commands.readTexture(texture));
        commands.updateBuffer(buffer, Words{5, 6});
    });
    REQUIRE(comesTrue([&] { return readbacks.back().isReady().value(); }));
    CHECK(valuesOf<Rgba>(readbacks[3].get().value()) == Sketch{"CM", "YK"}.pixels());
    CHECK(valuesOf<std::uint32_t>(readbacks[2].get().value()) == Words{4});
    CHECK(valuesOf<Rgba>(readbacks[1].get().value()) == Sketch{"G", "W"}.pixels());
    CHECK(valuesOf<std::uint32_t>(readbacks[0].get().value()) == Words{1, 2});
    CHECK(valuesOf<std::uint32_t>(readbacks[0].get().value()) == Words{1, 2});
}

CONFORMANCE_TEST("An occlusion query counts the samples that pass", "[query]") {
    for (const std::uint32_t samples : {1U, 4U}) {
        CAPTURE(samples);
        std::vector<Query> queries;
        render({.depth = {makeTarget(4, 4, Format::D32Float, samples), 0.5F}}, [&](RenderPass& pass) {
            const auto measure = [&](const Floats& depths) {
                queries.push_back(pass.beginOcclusionQuery());
                for (const float depth : depths) {
                    fill(pass, {}, depth);
                }
                pass.endOcclusionQuery();
            };
            pass.setPipeline(pipeline("depthOnly", {.depth = {Format::D32Float}, .sampleCount = samples}));
            measure({0.75F});
            measure({});
            pass.setScissor({0, 0, 3, 2});
            measure({0.25F, 0.125F});
            pass.setScissor({0, 0, 4, 4});
            measure({0.25F});
        });
        REQUIRE(comesTrue([&] { return queries[3].isReady().value(); }));
        CHECK(queries[0].get().value() == 0);
        CHECK(queries[1].get().value() == 0);
        CHECK(queries[2].get().value() == 12 * samples);
        CHECK(queries[3].get().value() == 10 * samples);
    }
}

CONFORMANCE_TEST("Hundreds of queries keep their own results, however late they are read", "[query]") {
    const Texture target = makeTarget(16, 1);
    const Pipeline filling = pipeline("fill");
    std::vector<std::pair<Query, std::uint32_t>> kept;
    for (std::uint32_t frame = 0; frame < 20; ++frame) {
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(filling);
            for (std::uint32_t i = 0; i < (frame == 3 ? 600U : 20U); ++i) {
                const std::uint32_t width = (frame + i) % 16 + 1;
                pass.setScissor({0, 0, width, 1});
                const Query query = pass.beginOcclusionQuery();
                fill(pass, red);
                pass.endOcclusionQuery();
                if (i % 3 == 0) {
                    kept.emplace_back(query, width);
                }
            }
        });
    }
    for (const auto& [query, width] : kept) {
        REQUIRE(query.get().value() == width);
    }
}

CONFORMANCE_TEST("Timestamps rise, in nanoseconds", "[query]") {
    if (!supports(device.features().timestamps, "timestamps")) {
        return;
    }
    using namespace std::chrono;
    const auto start = steady_clock::now();
    std::vector<Query> stamps;
    run([&](CommandList& commands) {
        stamps.push_back(commands.writeTimestamp());
        RenderPass pass = commands.beginRenderPass({.color = {{makeTarget(64, 64)}}});
        pass.setPipeline(pipeline("fill"));
        fill(pass, red);
        stamps.push_back(pass.writeTimestamp());
        pass.end();
        stamps.push_back(commands.beginComputePass().writeTimestamp());
    });
    REQUIRE(comesTrue([&] { return stamps.back().isReady().value(); }));
    std::this_thread::sleep_for(milliseconds(20));
    run([&](CommandList& commands) { stamps.push_back(commands.writeTimestamp()); });

    std::vector<std::uint64_t> times;
    times.reserve(stamps.size());
    for (const Query& stamp : stamps) {
        times.push_back(stamp.get().value());
    }
    const nanoseconds elapsed = steady_clock::now() - start;
    CHECK(std::ranges::is_sorted(times));
    // These bounds hold at any speed, and pin the unit.
    CHECK(times[3] - times[2] >= 15'000'000);
    CHECK(times[3] - times[0] <= static_cast<std::uint64_t>(elapsed.count()) + 5'000'000);
}

CONFORMANCE_TEST("A submission is polled or waited for", "[query]") {
    CHECK(device.isFinished({}).value());
    CHECK(device.wait({}).ok());

    const Buffer buffer = makeBuffer({.data = Words{7}});
    CommandList commands = device.record();
    const Readback readback = commands.readBuffer(buffer);
    const Submission first = device.submit(std::move(commands)).value();
    const Submission second = device.submit(device.record()).value();
    device.wait(second).value();
    CHECK(device.isFinished(first).value());
    CHECK(device.isFinished(second).value());
    CHECK(readback.isReady().value());

    const Submission third = device.submit(device.record()).value();
    CHECK(comesTrue([&] { return device.isFinished(third).value(); }));
}

}  // namespace tern::test
