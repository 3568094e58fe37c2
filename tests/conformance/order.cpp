#include "conformance/fixture.hpp"

#include <thread>

namespace tern::test {
namespace {

// Draws a constant, a word of a buffer, a texel and a word of a constant buffer into one pixel.
class OrderTest : public ConformanceTest {
public:
    Buffer words = makeBuffer({.usage = BufferUsage::ShaderRead, .size = 4});
    Buffer large = makeBuffer({.usage = BufferUsage::Constant, .size = 16384});
    Texture texel = makeTexture({.format = Format::R32Uint, .width = 1, .height = 1});
    Bindings sources = bind("showSources", {{"words", words}, {"texel", texel}, {"Large", large}});
    Pipeline show = pipeline("showSources", {.colorTargets = {{Format::RGBA32Uint}}});

    void updateAndDraw(CommandList& commands, const Texture& target, std::uint32_t number) const {
        commands.updateBuffer(words, Words{number + 1});
        commands.updateTexture(texel, Words{number + 2});
        commands.updateBuffer(large, Uint4{number + 3});
        draw(commands, target, number);
    }

    void draw(CommandList& commands, const Texture& target, std::uint32_t number) const {
        const std::uint32_t pixel = number % (target.width() * target.height());
        RenderPass pass = commands.beginRenderPass({.color = {{target, keep}}});
        pass.setPipeline(show);
        pass.setBindings(sources);
        pass.setConstants("Step", Bytes::of(number));
        pass.setScissor({static_cast<std::int32_t>(pixel % target.width()),
                         static_cast<std::int32_t>(pixel / target.width()), 1, 1});
        pass.draw({3});
    }

    void requireNumbered(const Texture& target, std::uint32_t first = 0) const {
        std::uint32_t number = first;
        for (const Uint4& pixel : read<Uint4>(target)) {
            REQUIRE(pixel == Uint4{number, number + 1, number + 2, number + 3});
            ++number;
        }
    }
};

}  // namespace

TEST_CASE_METHOD(OrderTest, "Updates and draws take effect in recorded order, 10,000 times", "[contract]") {
    const Texture target = makeTarget(100, 100, Format::RGBA32Uint);
    for (std::uint32_t first = 0; first < 10'000; first += 100) {
        run([&](CommandList& commands) {
            for (std::uint32_t number = first; number < first + 100; ++number) {
                updateAndDraw(commands, target, number);
            }
        });
    }
    requireNumbered(target);
}

CONFORMANCE_TEST("Constants and transient vertices keep their values as rings wrap", "[contract]") {
    const Texture target = makeTarget(100, 100, Format::R32Float);
    for (const char* name : {"fill", "flatColor"}) {
        const Pipeline drawing = pipeline(name, {.colorTargets = {{Format::R32Float}}});
        const bool byConstants = program(name).reflection().vertexInputs.empty();
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(drawing);
            for (int number = 0; number < 10'000; ++number) {
                pass.setScissor({number % 100, number / 100, 1, 1});
                const Float4 color{static_cast<float>(number)};
                if (byConstants) {
                    fill(pass, color);
                } else {
                    drawVertices(pass, quad({}, color));
                }
            }
        });
        const bool numbered = read<float>(target) == counting<float>(10'000);
        CHECK(numbered);
    }
}

TEST_CASE_METHOD(OrderTest, "Frames in flight share nothing", "[contract]") {
    std::vector<Texture> targets(40);
    std::ranges::generate(targets, [&] { return makeTarget(1, 1, Format::RGBA32Uint); });
    for (std::uint32_t frame = 0; frame < targets.size(); ++frame) {
        run([&](CommandList& commands) { updateAndDraw(commands, targets[frame], frame); });
    }
    for (std::uint32_t frame = 0; frame < targets.size(); ++frame) {
        requireNumbered(targets[frame], frame);
    }
}

TEST_CASE_METHOD(OrderTest, "Lists run in the order of submission, and a dropped one never runs", "[order]") {
    const Texture target = makeTarget(2, 1, Format::RGBA32Uint);
    CommandList last = device.record();
    draw(last, target, 1);
    CommandList first = device.record();
    updateAndDraw(first, target, 0);
    device.submit(std::move(first)).value();
    {
        CommandList dropped = device.record();
        updateAndDraw(dropped, target, 50);
    }
    device.submit(std::move(last)).value();
    CHECK(read<Uint4>(target) == std::vector<Uint4>{{0, 1, 2, 3}, {1, 1, 2, 3}});
}

TEST_CASE_METHOD(OrderTest, "A device's update comes after earlier submissions and before later ones", "[order]") {
    const Texture target = makeTarget(100, 3, Format::RGBA32Uint);
    for (std::uint32_t number = 0; number < 300; ++number) {
        // The list is recorded first, and still sees the updates.
        CommandList commands = device.record();
        draw(commands, target, number);
        device.updateBuffer(words, Words{number + 1}).value();
        device.updateTexture(texel, Words{number + 2}).value();
        device.updateBuffer(large, Uint4{number + 3}).value();
        device.submit(std::move(commands)).value();
    }
    requireNumbered(target);
}

CONFORMANCE_TEST("A device's update follows a new resource's zeros and a pass, and changes its range alone",
                 "[order]") {
    const Buffer buffer = makeBuffer({.size = 6});
    device.updateBuffer(buffer, Octets{1, 2, 3}, 1).value();
    CHECK(read<std::uint8_t>(buffer) == Octets{0, 1, 2, 3, 0, 0});

    const Texture layers = makeTexture({.type = TextureType::Texture2DArray,
                                        .format = Format::R8Uint,
                                        .width = 6,
                                        .height = 4,
                                        .layerCount = 2,
                                        .mipCount = 2});
    device.updateTexture(layers, Octets{1, 2, 3, 4}, {.mip = 1, .layer = 1, .x = 1}).value();
    CHECK(read<std::uint8_t>(layers, {1, 1}) == Octets{0, 1, 2, 0, 3, 4});
    CHECK(read<std::uint8_t>(layers, {1, 0}) == Octets(6));

    const Texture target = makeTarget(2, 2);
    drawTo(target, pipeline("smoothColor"), fourCorners());
    device.updateTexture(target, Sketch{"Y"}.pixels(), {.x = 1, .y = 1}).value();
    CHECK(sketch(target) == Sketch{"RG", "BY"});
}

TEST_CASE_METHOD(OrderTest, "Lists are recorded on several threads", "[order]") {
    const Texture target = makeTarget(50, 4, Format::RGBA32Uint);
    std::array<CommandList, 4> lists;
    {
        std::vector<std::jthread> threads;
        threads.reserve(lists.size());
        for (std::uint32_t row = 0; row < lists.size(); ++row) {
            threads.emplace_back([&, row] {
                lists[row] = device.record();
                for (std::uint32_t column = 0; column < 50; ++column) {
                    updateAndDraw(lists[row], target, row * 50 + column);
                }
            });
        }
    }
    for (CommandList& list : lists) {
        device.submit(std::move(list)).value();
    }
    requireNumbered(target);
}

}  // namespace tern::test
