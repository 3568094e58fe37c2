#include "conformance/fixture.hpp"
#include "support/heap.hpp"

#include <atomic>

#include <pthread.h>

// This program has its own copy of the C++ library, so the drivers' locks do not come here.
namespace {

std::atomic<std::size_t> locks = 0;  // MinGW's thread_local takes a lock itself.

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's names for a wrapped function.
extern "C" int __real_pthread_mutex_lock(pthread_mutex_t* mutex);
extern "C" int __wrap_pthread_mutex_lock(pthread_mutex_t* mutex) {
    ++locks;
    return __real_pthread_mutex_lock(mutex);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace tern::test {
namespace {

// A frame with every kind of command that makes no object.
class SteadyFrames : public ConformanceTest {
public:
    [[nodiscard]] CommandList record(int draws) const {
        CommandList commands = device.record();
        commands.pushDebugGroup("a group whose name is too long for a short string");
        commands.updateBuffer(words_, texels_);
        commands.updateTexture(mipped_, texels_);
        commands.generateMips(mipped_);
        commands.copyBuffer(words_, output_);
        {
            ComputePass pass = commands.beginComputePass();
            pass.setPipeline(copy_);
            pass.setBindings(copied_);
            pass.setConstants("Step", Bytes::of(draws));
            pass.dispatch({});
        }
        RenderPass pass = commands.beginRenderPass({.color = {{target_}}, .name = "a pass with a long name, too"});
        for (int draw = 0; draw < draws; ++draw) {
            pass.setPipeline(shows_[draw % 2]);
            pass.setBindings(lows_[draw % 2]);
            pass.setBindings(highs_[draw % 2]);
            pass.setConstants("Small", std::span(texels_).first(8));
            pass.setConstants("Indexed", std::span(texels_).first(8));
            pass.setConstants("Wide", std::span(texels_).first(80));
            pass.setIndexData(indices_);
            pass.drawIndexed({3});
        }
        pass.end();
        commands.popDebugGroup();
        return commands;
    }

    // Keeps two frames in flight.
    void frame(int draws) {
        device.wait(running_[0]).value();
        device.updateBuffer(words_, texels_).value();
        device.updateTexture(mipped_, texels_).value();
        running_ = {running_[1], device.submit(record(draws)).value()};
    }

    // How many lists are in use at once depends on the driver's speed, so this has more than can be.
    void warmUp(int draws) {
        std::vector<CommandList> lists(8);
        device.waitIdle().value();
        std::ranges::generate(lists, [&] { return record(draws); });
        for (CommandList& list : lists) {
            device.submit(std::move(list)).value();
        }
        device.waitIdle().value();
    }

private:
    Words texels_ = Words(16 * 16);
    std::array<std::uint16_t, 3> indices_{0, 1, 2};
    Buffer words_ = makeBuffer({.usage = BufferUsage::ShaderRead, .data = texels_});
    Buffer output_ = makeBuffer({.usage = BufferUsage::ShaderWrite, .data = texels_});
    Texture mipped_ = makeTexture({.width = 16, .height = 16, .mipCount = all, .usage = drawnAndRead});
    Texture number_ = makeTexture({.format = Format::R32Uint, .width = 1, .height = 1});
    Texture target_ = makeTarget(1, 1, Format::RGBA32Uint);
    ComputePipeline copy_ = computePipeline("copyWords");
    Bindings copied_ = bind("copyWords", {{"words", words_}, {"output", output_}});
    std::array<Pipeline, 2> shows_{pipeline("showConstants", {.colorTargets = {{Format::RGBA32Uint}}}),
                                   pipeline("showConstantsPlusOne", {.colorTargets = {{Format::RGBA32Uint}}})};
    std::array<Bindings, 2> lows_{bind("showConstants", {{"low", number_}}),
                                  bind("showConstantsPlusOne", {{"low", number_}})};
    std::array<Bindings, 2> highs_{bind("showConstants", {{"high", number_}}),
                                   bind("showConstantsPlusOne", {{"high", number_}})};
    std::array<Submission, 2> running_{};
};

}  // namespace

TEST_CASE_METHOD(SteadyFrames, "A steady frame makes no heap allocation") {
    const std::size_t cold = allocationsOfThisThread();
    warmUp(20);
    REQUIRE(allocationsOfThisThread() > cold);

    const std::size_t warm = allocationsOfThisThread();
    for (int i = 0; i < 30; ++i) {
        frame(20);
    }
    const std::size_t steady = allocationsOfThisThread() - warm;
    CHECK(steady == 0);
}

TEST_CASE_METHOD(SteadyFrames, "A draw takes no lock") {
    const auto locksFor = [&](int draws) {
        device.waitIdle().value();
        const std::size_t before = locks;
        const CommandList commands = record(draws);
        return locks - before;
    };
    locksFor(60);
    const std::size_t forOne = locksFor(1);
    REQUIRE(forOne > 0);
    // These fit in a list's first upload buffer. Each further one, twice as large as the last, takes one lock.
    CHECK(locksFor(60) == forOne);
}

}  // namespace tern::test
