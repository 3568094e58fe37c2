#include "conformance/fixture.hpp"

#include <random>

namespace tern::test {
namespace {

// As in constants.hlsl.
struct Small {
    static constexpr ConstantsName constantsName{"Small"};
    explicit Small(std::uint32_t value) : words{value - 1, 0, 0, 0, 0, 0, 0, 1} {}
    std::array<std::uint32_t, 8> words;
};
struct Wide {
    static constexpr ConstantsName constantsName{"Wide"};
    explicit Wide(std::uint32_t value) { words[76] = value; }
    std::array<std::uint32_t, 80> words{};
};
struct Indexed {
    static constexpr ConstantsName constantsName{"Indexed"};
    explicit Indexed(std::uint32_t value) : words{0, 0, 0, 0, value} {}
    std::array<std::uint32_t, 8> words;
};

// Gives a program's resources new values in every way that there is, and knows what the shader should then see.
class ConstantsTest : public ConformanceTest {
public:
    std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(random_() % bound); }

    void setEverything(Pass& pass, const std::string& name) {
        for (std::uint32_t part = 0; part < 4; ++part) {
            set(pass, name, part);
        }
    }

    // Mostly the same part again, as a real loop would.
    void setSomething(Pass& pass, const std::string& name) {
        for (std::uint32_t count = below(3); count > 0; --count) {
            favourite_ = below(4) == 0 ? below(4) : favourite_;
            set(pass, name, favourite_);
        }
    }

    Uint4 seen{};
    bool mayBindBuffers = false;

private:
    void set(Pass& pass, const std::string& name, std::uint32_t part) {
        if (part == 3) {
            return setTextures(pass, name);
        }
        const std::uint32_t value = seen[part] = ++counter_;
        part == 0   ? give(pass, name, Small(value))
        : part == 1 ? give(pass, name, Wide(value))
                    : give(pass, name, Indexed(value));
    }

    template <class Constants>
    void give(Pass& pass, const std::string& name, const Constants& constants) {
        const std::uint32_t way = below(8);
        if (way == 0 && mayBindBuffers) {
            const Buffer buffer = makeBuffer({.usage = BufferUsage::Constant, .data = constants.words});
            pass.setBindings(bind(name, {{Constants::constantsName.text(), buffer}}));
        } else if (way == 1) {
            pass.setConstants(Constants::constantsName, constants.words);
        } else {
            pass.setConstants(constants);
        }
    }

    void setTextures(Pass& pass, const std::string& name) {
        const std::uint32_t low = below(4);
        const std::uint32_t high = below(4);
        if (below(2) == 0) {
            pass.setBindings(bind(name, {{"low", numbers_[low]}, {"high", numbers_[high]}}));
            seen[3] = low + 256 * high;
        } else if (std::exchange(lastProgram_, name) != name || below(2) == 0) {
            pass.setBindings(bind(name, {{"high", numbers_[high]}}));
            pass.setBindings(bind(name, {{"low", numbers_[low]}}));
            seen[3] = low + 256 * high;
        } else {
            pass.setBindings(bind(name, {{"low", numbers_[low]}}));
            seen[3] = low + seen[3] / 256 * 256;
        }
        lastProgram_ = name;
    }

    [[nodiscard]] Texture number(std::uint32_t value) const {
        return makeTexture({.format = Format::R32Uint, .width = 1, .height = 1, .data = Bytes::of(value)});
    }

    std::mt19937 random_{1};
    std::uint32_t counter_ = 0;
    std::uint32_t favourite_ = 0;
    std::string lastProgram_;
    std::array<Texture, 4> numbers_{number(0), number(1), number(2), number(3)};
};

}  // namespace

TEST_CASE_METHOD(ConstantsTest, "Each draw sees the latest constants and textures, however they were given",
                 "[order]") {
    constexpr int width = 64;
    const std::array<std::string, 2> names{"showConstants", "showConstantsPlusOne"};
    const PipelineDesc desc{.colorTargets = {{Format::RGBA32Uint}}};
    std::vector<Pipeline> pipelines{pipeline(names[0], desc), pipeline(names[1], desc)};
    const Buffer arguments = makeBuffer({.usage = BufferUsage::Indirect, .data = Bytes::of(Draw{3})});
    const Texture target = makeTarget(width, 24, Format::RGBA32Uint);
    std::vector<Uint4> expected;

    CommandList commands = device.record();
    RenderPass pass = commands.beginRenderPass({.color = {{target}}});
    pass.setIndexData(counting<std::uint16_t>(3));
    std::uint32_t chosen = 0;
    pass.setPipeline(pipelines[0]);
    setEverything(pass, names[0]);
    for (int pixel = 0; pixel < width * 24; ++pixel) {
        // Pipelines are made both before and after the first bindings with a constant buffer, in an open pass.
        mayBindBuffers = pixel > 200;
        if (pixel == 800) {
            pipelines.insert(pipelines.end(), {pipeline(names[0], desc), pipeline(names[1], desc)});
        }
        if (below(16) == 0) {
            const std::uint32_t before = std::exchange(chosen, below(static_cast<std::uint32_t>(pipelines.size())));
            pass.setPipeline(pipelines[chosen]);
            if (before % 2 != chosen % 2) {
                setEverything(pass, names[chosen % 2]);
            }
        }
        setSomething(pass, names[chosen % 2]);
        if (below(16) == 0) {
            RenderPass moved = std::move(pass);
            moved.draw({0});
            pass = std::move(moved);
        }
        pass.setScissor({pixel % width, pixel / width, 1, 1});
        const std::uint32_t way = below(4);
        way == 0 ? pass.drawIndirect(arguments) : way == 1 ? pass.drawIndexed({3}) : pass.draw({3});
        expected.push_back(seen);
        for (std::uint32_t& word : expected.back()) {
            word += chosen % 2;
        }
    }
    pass.end();
    device.submit(std::move(commands)).value();

    const std::vector<Uint4> pixels = read<Uint4>(target);
    for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel) {
        CAPTURE(pixel);
        REQUIRE(pixels[pixel] == expected[pixel]);
    }
}

TEST_CASE_METHOD(ConstantsTest, "Each dispatch sees the latest constants, however they were given", "[order]") {
    constexpr std::uint32_t count = 200;
    const Buffer output = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = (count + 1) * sizeof(Uint4)});
    const Buffer arguments = makeBuffer({.usage = BufferUsage::Indirect, .data = Bytes::of(Dispatch{})});
    std::vector<Uint4> expected{{count}};
    compute([&](ComputePass& pass) {
        pass.setPipeline(computePipeline("listConstants"));
        pass.setBindings(bind("listConstants", {{"output", output}}));
        setEverything(pass, "listConstants");
        for (std::uint32_t i = 0; i < count; ++i) {
            mayBindBuffers = i > 50;
            setSomething(pass, "listConstants");
            below(2) == 0 ? pass.dispatch({}) : pass.dispatchIndirect(arguments);
            expected.push_back(seen);
        }
    });
    CHECK(read<Uint4>(output) == expected);
}

CONFORMANCE_TEST("Constants set after a pass has ended or failed go nowhere", "[order]") {
    const Texture target = makeTarget(1, 1, Format::RGBA32Uint);
    const Texture zero = makeTexture({.format = Format::R32Uint, .width = 1, .height = 1});
    const Pipeline show = pipeline("showConstants", {.colorTargets = {{Format::RGBA32Uint}}});
    const auto begin = [&](CommandList& commands) {
        RenderPass pass = commands.beginRenderPass({.color = {{target}}});
        pass.setPipeline(show);
        pass.setBindings(bind("showConstants", {{"low", zero}, {"high", zero}}));
        pass.setConstants(Small(1));
        pass.setConstants(Indexed(3));
        pass.setConstants(Wide(2));
        return pass;
    };
    RenderPass stale;
    {
        CommandList abandoned = device.record();
        stale = begin(abandoned);
    }
    // This list has the other's memory.
    CommandList commands = device.record();
    RenderPass pass = begin(commands);
    pass.setConstants(Wide(4));
    pass.draw({3});
    pass.end();
    stale.setConstants(Wide(5));
    pass.setConstants(Wide(6));
    device.submit(std::move(commands)).value();
    CHECK(read<Uint4>(target) == std::vector<Uint4>{{1, 4, 3, 0}});
}

}  // namespace tern::test
