#include "conformance/bundles.hpp"
#include "conformance/fixture.hpp"
#include "conformance/process_memory.hpp"
#include "conformance/windows/window.hpp"
#include "faults/driver.hpp"
#include "support/heap.hpp"

#include <deque>
#include <iostream>

namespace tern::test {
namespace {

/// Everything that a frame does comes round again after this many, so such frames can be compared.
constexpr std::uint32_t period = 200;

class Soak {
public:
    // Each frame makes everything anew, in another size, and drops it while the GPU still has work for it.
    void frame(std::uint32_t number) {
        const std::uint32_t width = 8 + number / 4 * 7 % 50;
        const std::uint32_t height = 8 + number / 4 * 3 % 25;
        renew(number, width, height);
        const Rgba color{std::uint8_t(number), std::uint8_t(number >> 8), std::uint8_t(number >> 16), 255};
        const std::uint32_t side = 1 + number % 40;
        const Texture image =
            device_.createTexture({.width = side, .height = side, .mipCount = all, .usage = drawnAndRead}).value();
        const Buffer indices =
            device_
                .createBuffer({.usage = BufferUsage::Index32, .size = 12 + number % 25 * 4096, .data = Words{0, 1, 2}})
                .value();
        const Sampler sampler = device_.createSampler({.maxLod = float(number)}).value();
        const TextureView view = device_.createTextureView(image, {.firstMip = image.mipCount() - 1}).value();
        const Texture depth =
            device_
                .createTexture(
                    {.format = Format::D32Float, .width = width, .height = height, .usage = TextureUsage::RenderTarget})
                .value();
        const Texture target = chain_.acquire().value();

        CommandList commands = device_.record();
        commands.updateTexture(image, std::vector(std::size_t{side} * side, color));
        if (number % 5 == 0) {
            commands.generateMips(image);
        } else {
            commands.updateTexture(image, Bytes::of(color), {.mip = image.mipCount() - 1});
        }
        RenderPass pass = commands.beginRenderPass({.color = {{target}}, .depth = {depth}});
        pass.setPipeline(pipeline_);
        pass.setBindings(device_.createBindings(program_, {{"image", view}, {"state", sampler}}).value());
        pass.setIndexBuffer(indices);
        const Query covered = pass.beginOcclusionQuery();
        pass.drawIndexed({3});
        pass.endOcclusionQuery();
        pass.end();
        pending_.push_back(
            {commands.readTexture(target, {.x = width - 1, .y = height - 1}), color, covered, width * height});
        device_.submit(std::move(commands)).value();
        chain_.present().value();
        device_.record().updateBuffer(indices, Words{2, 1, 0});  // Never submitted.
        checkFrames(2);
    }

    struct Memory {
        std::int64_t heap = 0;
        std::int64_t objects = 0;
        std::int64_t resident = 0;
    };

    [[nodiscard]] Backend backend() const { return device_.backend(); }

    Memory measure() {
        checkFrames(0);
        device_.waitIdle().value();
        return {liveHeapBytes(), driver.liveObjects(), residentBytes()};
    }

private:
    void renew(std::uint32_t number, std::uint32_t width, std::uint32_t height) {
        if (number % period == 0) {
            chain_ = {};
            chain_ = device_.createSwapChain({window_.native(), width, height, Format::RGBA8Unorm, false}).value();
            program_ = device_.createProgram(bundleNamed("copyByUv")).value();
        }
        if (number % 50 == 0) {
            // Never the same twice, so that no cache of states can grow unseen.
            const DepthState depth{.format = Format::D32Float, .bias = {.constant = -std::int32_t(number)}};
            pipeline_ =
                device_.createPipeline({.program = program_, .colorTargets = {{Format::RGBA8Unorm}}, .depth = depth})
                    .value();
        }
        if (number % 20 == 0) {
            window_.resize(width, height);
        }
        chain_.resize(width, height).value();
    }

    void checkFrames(std::size_t leaving) {
        for (; pending_.size() > leaving; pending_.pop_front()) {
            const Frame& oldest = pending_.front();
            REQUIRE(valuesOf<Rgba>(oldest.corner.get().value()).at(0) == oldest.color);
            REQUIRE(oldest.covered.get().value() == oldest.pixels);
        }
    }

    struct Frame {
        Readback corner;
        Rgba color;
        Query covered;
        std::uint32_t pixels;
    };

    TestWindow window_{0, 8, 8};
    const Device device_ = Device::create({.window = window_.native()}).value();
    SwapChain chain_;
    Program program_;
    Pipeline pipeline_;
    std::deque<Frame> pending_;
};

}  // namespace

TEST_CASE_METHOD(Soak, "Memory holds steady while frames create, drop and resize", "[soak]") {
    const char* const wanted = std::getenv("TERN_SOAK_FRAMES");
    const std::uint32_t rounds = std::max<std::uint32_t>(wanted != nullptr ? std::stoul(wanted) / period : 0, 5);
    Memory warm;
    Memory last;
    for (std::uint32_t round = 0; round < rounds; ++round) {
        for (std::uint32_t i = 0; i < period; ++i) {
            frame(round * period + i);
        }
        last = measure();
        warm = round == std::max(rounds / 10, 1U) ? last : warm;
    }
    std::cout << "SOAK: " << rounds * period << " frames on " << backendName(backend()) << "; heap " << warm.heap
              << " to " << last.heap << " bytes, objects " << warm.objects << " to " << last.objects << ", resident "
              << warm.resident / 1024 << " to " << last.resident / 1024 << " KiB\n";

    // How many lists are in use at once depends on the driver's speed, and each keeps a little for later.
    CHECK(last.heap - warm.heap < (32 << 10));
    CHECK(last.objects - warm.objects < 16);
    CHECK(last.resident - warm.resident < (32 << 20));
}

}  // namespace tern::test
