#include "conformance/fixture.hpp"
#include "conformance/model.hpp"

#include <cstdlib>
#include <random>

namespace tern::test {
namespace {

using model::side;

constexpr Format depthFormat = Format::D32FloatS8Uint;
constexpr std::uint32_t quadCount = 16;
constexpr std::size_t resourceCount = 3;

struct PackedVertex {
    std::array<float, 3> position;
    model::Texel color;
};
constexpr std::uint32_t quadBytes = 6 * sizeof(PackedVertex);

std::vector<PackedVertex> verticesOf(const model::Quad& shape) {
    const auto clip = [](int eighths) { return static_cast<float>(eighths) / 4 - 1; };
    std::vector<PackedVertex> vertices;
    for (const Vertex& vertex : quad({clip(shape.x0), -clip(shape.y0), clip(shape.x1), -clip(shape.y1)}, {})) {
        vertices.push_back({{vertex.position[0], vertex.position[1], shape.depth}, shape.color});
    }
    return vertices;
}

// A resource beside what it should hold.
template <class Resource>
struct Mirrored {
    Resource gpu;
    model::Image cpu{};
};

struct Expectation {
    Readback readback;
    std::vector<std::byte> bytes;
    std::string what;
};

// Records random commands, and applies each to the model as well. The standard fixes mt19937's output but not the
// distributions' or the order in which arguments are evaluated, so numbers are drawn in braces or one to a statement.
class RandomCommands : public ConformanceTest {
public:
    RandomCommands() {
        random_.seed(1);
        for (int i = 0; i < 24; ++i) {
            descs_.push_back(randomPipeline(i % 2 == 0 ? "randomPlain" : "randomTextured"));
            pipelines_.push_back(device.createPipeline(descs_.back()).value());
        }
    }

    void check(std::uint32_t seed) {
        random_.seed(seed);
        commands_ = device.record();
        for (std::size_t i = 0; i < resourceCount; ++i) {
            replaceTexture(i);
            replaceBuffer(i);
        }
        for (std::uint32_t i = 0; i < quadCount; ++i) {
            updateQuad(i);
        }
        depth_ = makeTarget(side, side, depthFormat);
        depthStencil_ = {};
        for (step_ = 0; step_ < 200; ++step_) {
            takeStep();
        }
        for (std::size_t i = 0; i < resourceCount; ++i) {
            expectContents(i);
        }
        device.submit(std::move(commands_)).value();
        for (const Expectation& expected : std::exchange(expectations_, {})) {
            const std::vector<std::byte> actual = expected.readback.get().value();
            const auto firstWrongByte = std::ranges::mismatch(actual, expected.bytes).in1 - actual.begin();
            CAPTURE(seed, expected.what);
            REQUIRE(firstWrongByte == std::ssize(expected.bytes));
        }
    }

private:
    std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(random_() % bound); }
    int between(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
    bool oneIn(std::uint32_t times) { return below(times) == 0; }
    std::uint8_t byte() { return static_cast<std::uint8_t>(random_()); }
    model::Texel texel() { return {byte(), byte(), byte(), byte()}; }
    float eighths() { return static_cast<float>(between(1, 7)) / 8; }
    std::size_t otherThan(std::size_t index) { return (index + 1 + below(resourceCount - 1)) % resourceCount; }

    template <class Enum>
    Enum upTo(Enum last) {
        return static_cast<Enum>(below(static_cast<std::size_t>(last) + 1));
    }

    PipelineDesc randomPipeline(const std::string& name) {
        const auto compare = [&] { return oneIn(2) ? CompareOp::Always : upTo(CompareOp::Always); };
        const auto op = [&] { return upTo(StencilOp::DecrementWrap); };
        const auto equation = [&] {
            return BlendEquation{BlendFactor::One, upTo(BlendFactor::One), upTo(BlendOp::Max)};
        };
        PipelineDesc desc{
            .program = program(name),
            .vertexLayout = {{Semantic::Position, Format::RGB32Float}, {Semantic::Color, Format::RGBA8Uint}},
            .raster = {oneIn(2) ? CullMode::None : upTo(CullMode::Back), upTo(Winding::Clockwise)},
            .colorTargets = {{Format::RGBA8Unorm, {}, oneIn(2) ? ColorMask::All : upTo(ColorMask::All)}},
            .depth = {depthFormat, compare(), oneIn(2)}};
        if (oneIn(2)) {
            desc.colorTargets[0].blend = Blend{equation(), equation()};
        }
        if (oneIn(2)) {
            desc.stencil = StencilState{{compare(), op(), op(), op()}, {compare(), op(), op(), op()}, byte(), byte()};
        }
        return desc;
    }

    model::Quad randomQuad() {
        return {between(0, 8), between(0, 8), between(0, 8), between(0, 8), eighths(), texel()};
    }

    TextureRegion randomRegion() {
        const std::uint32_t x = below(side);
        const std::uint32_t y = below(side);
        return {.x = x, .y = y, .width = 1 + below(side - x), .height = 1 + below(side - y)};
    }

    void takeStep() {
        const std::size_t index = below(resourceCount);
        switch (below(14)) {
        case 0:
            return updateTexture(textures_[index]);
        case 1:
            return copyTexture(textures_[index], textures_[otherThan(index)]);
        case 2:
            return updateBuffer(buffers_[index]);
        case 3:
            return copyBuffer(buffers_[index], buffers_[otherThan(index)]);
        case 4:
            return stir(buffers_[index], buffers_[otherThan(index)]);
        case 5:
            return updateQuad(below(quadCount));
        case 6:
            return oneIn(2) ? replaceTexture(index) : replaceBuffer(index);
        case 7:
            return expectContents(index);
        case 8:
            return submit();
        default:
            return renderPass(index);
        }
    }

    void submit() {
        device.submit(std::move(commands_)).value();
        if (oneIn(4)) {
            device.waitIdle().value();
        }
        commands_ = device.record();
    }

    void expect(const Readback& readback, Bytes bytes, const std::string& what) {
        expectations_.push_back(
            {readback, {bytes.data(), bytes.data() + bytes.size()}, what + " at step " + std::to_string(step_)});
    }

    void expectContents(std::size_t index) {
        expect(commands_.readTexture(textures_[index].gpu), textures_[index].cpu, "texture");
        expect(commands_.readBuffer(buffers_[index].gpu), buffers_[index].cpu, "buffer");
        expect(commands_.readTexture(depth_), depthStencil_.depth, "depth");
        expect(commands_.readTexture(depth_, {}, TextureAspect::Stencil), depthStencil_.stencil, "stencil");
    }

    void replaceTexture(std::size_t index) { textures_[index] = {makeTarget(side, side)}; }

    void replaceBuffer(std::size_t index) {
        Mirrored<Buffer>& buffer = buffers_[index];
        std::ranges::generate(buffer.cpu, [&] { return texel(); });
        buffer.gpu = makeBuffer({.usage = BufferUsage::ShaderRead | BufferUsage::ShaderWrite, .data = buffer.cpu});
    }

    void updateTexture(Mirrored<Texture>& texture) {
        const TextureRegion region = randomRegion();
        std::vector<model::Texel> data;
        for (std::uint32_t i = 0; i < region.width * region.height; ++i) {
            data.push_back(texel());
            texture.cpu[(region.y + i / region.width) * side + region.x + i % region.width] = data.back();
        }
        commands_.updateTexture(texture.gpu, data, region);
    }

    void copyTexture(const Mirrored<Texture>& source, Mirrored<Texture>& destination) {
        const TextureRegion region = randomRegion();
        const TextureOrigin origin{.x = below(side - region.width + 1), .y = below(side - region.height + 1)};
        for (std::uint32_t row = 0; row < region.height; ++row) {
            std::copy_n(&source.cpu[(region.y + row) * side + region.x], region.width,
                        &destination.cpu[(origin.y + row) * side + origin.x]);
        }
        commands_.copyTexture(source.gpu, destination.gpu, region, origin);
    }

    void updateBuffer(Mirrored<Buffer>& buffer) {
        const std::uint32_t offset = below(sizeof buffer.cpu);
        Octets data(1 + below(sizeof buffer.cpu - offset));
        for (std::size_t i = 0; i < data.size(); ++i) {
            data[i] = buffer.cpu[(offset + i) / 4][(offset + i) % 4] = byte();
        }
        commands_.updateBuffer(buffer.gpu, data, offset);
    }

    void copyBuffer(const Mirrored<Buffer>& source, Mirrored<Buffer>& destination) {
        const std::uint32_t size = 1 + below(sizeof source.cpu);
        const std::uint32_t from = below(sizeof source.cpu - size + 1);
        const std::uint32_t to = below(sizeof source.cpu - size + 1);
        for (std::size_t i = 0; i < size; ++i) {
            destination.cpu[(to + i) / 4][(to + i) % 4] = source.cpu[(from + i) / 4][(from + i) % 4];
        }
        commands_.copyBuffer(source.gpu, destination.gpu, {from, size}, to);
    }

    void stir(const Mirrored<Buffer>& words, Mirrored<Buffer>& output) {
        ComputePass pass = commands_.beginComputePass();
        pass.setPipeline(stir_);
        pass.setBindings(bind("randomStir", {{"words", words.gpu}, {"output", output.gpu}}));
        for (int count = between(1, 3); count > 0; --count) {
            const Uint4 tint{byte()};
            const std::uint32_t groups = below(side + 1);
            pass.setConstants("Tint", tint);
            pass.dispatch({groups});
            model::stir(words.cpu, output.cpu, groups * 16, tint[0]);
        }
    }

    void updateQuad(std::uint32_t index) {
        quads_[index] = randomQuad();
        commands_.updateBuffer(vertices_, verticesOf(quads_[index]), index * quadBytes);
    }

    RenderPassDesc randomAttachments(Mirrored<Texture>& target) {
        RenderPassDesc desc{.color = {{target.gpu, keep}}, .depth = {depth_, keep, keep}};
        if (oneIn(5)) {
            target.cpu.fill(texel());
            const auto channel = [&](std::size_t i) { return static_cast<float>(target.cpu[0][i]) / 255; };
            desc.color[0].clear = Clear{channel(0), channel(1), channel(2), channel(3)};
        }
        if (oneIn(3)) {
            depthStencil_.depth.fill(desc.depth.clearDepth.emplace(eighths()));
        }
        if (oneIn(4)) {
            depthStencil_.stencil.fill(desc.depth.clearStencil.emplace(byte()));
        }
        return desc;
    }

    void renderPass(std::size_t targetIndex) {
        RenderPass pass = commands_.beginRenderPass(randomAttachments(textures_[targetIndex]));
        model::DrawState state;
        for (int count = between(0, 8); count > 0; --count) {
            changeProgramState(pass, state, targetIndex);
            changeFixedState(pass, state);
            const std::uint32_t instances = 1 + below(2);
            const std::vector<model::Quad> quads = drawQuads(pass, instances);
            for (std::size_t i = 0; i < instances * quads.size(); ++i) {
                model::draw(state, quads[i % quads.size()], textures_[targetIndex].cpu, depthStencil_);
            }
        }
    }

    void changeProgramState(RenderPass& pass, model::DrawState& state, std::size_t targetIndex) {
        bool newProgram = state.pipeline == nullptr;
        if (newProgram || oneIn(2)) {
            const std::size_t index = below(pipelines_.size());
            newProgram = newProgram || state.pipeline->program != descs_[index].program;
            state.pipeline = &descs_[index];
            pass.setPipeline(pipelines_[index]);
        }
        if (newProgram || oneIn(2)) {
            state.tint = {byte(), byte(), byte(), byte()};
            pass.setConstants("Tint", state.tint);
        }
        if (state.pipeline->program != program("randomTextured")) {
            state.addends = {};
        } else if (newProgram || oneIn(3)) {
            const Mirrored<Texture>& image = textures_[otherThan(targetIndex)];
            const Mirrored<Buffer>& words = buffers_[below(resourceCount)];
            state.addends = {&image.cpu, &words.cpu};
            pass.setBindings(bind("randomTextured", {{"image", image.gpu}, {"words", words.gpu}}));
        }
    }

    void changeFixedState(RenderPass& pass, model::DrawState& state) {
        if (oneIn(4)) {
            const auto start = [&] { return static_cast<float>(between(-4, 8)); };
            const auto size = [&] { return oneIn(3) ? 8.0F : 16.0F; };
            state.viewport = {start(), start(), size(), size(), oneIn(2) ? 0.5F : 0, 1};
            pass.setViewport(state.viewport);
        }
        if (oneIn(4)) {
            state.scissor = {between(-4, 8), between(-4, 8), 4 + below(20), 4 + below(20)};
            pass.setScissor(state.scissor);
        }
        if (oneIn(3)) {
            state.stencilReference = byte();
            pass.setStencilReference(state.stencilReference);
        }
    }

    // Draws some quads in one of the ways that there are, and returns them.
    std::vector<model::Quad> drawQuads(RenderPass& pass, std::uint32_t instances) {
        const std::uint32_t first = below(quadCount - 2);
        const std::uint32_t count = 1 + below(3);
        const std::uint32_t skipped = below(first + 1);
        const Draw plain{count * 6, instances, (first - skipped) * 6};
        const DrawIndexed indexed{count * 6, instances, 12, static_cast<std::int32_t>(plain.firstVertex) - 12};
        const std::uint32_t way = below(6);
        if (way == 0) {
            const model::Quad shape = randomQuad();
            pass.setVertexData(0, verticesOf(shape));
            pass.draw({6, instances});
            return {shape};
        }
        pass.setVertexBuffer(0, vertices_, skipped * quadBytes);
        if (way == 1) {
            pass.draw(plain);
        } else if (way == 2) {
            pass.drawIndirect(makeBuffer({.usage = BufferUsage::Indirect, .data = Bytes::of(plain)}));
        } else if (way == 3) {
            pass.setIndexData(counting<std::uint16_t>(30));
            pass.drawIndexed(indexed);
        } else {
            pass.setIndexBuffer(indices_[below(2)]);
            way == 4
                ? pass.drawIndexed(indexed)
                : pass.drawIndexedIndirect(makeBuffer({.usage = BufferUsage::Indirect, .data = Bytes::of(indexed)}));
        }
        return {quads_.begin() + first, quads_.begin() + first + count};
    }

    std::mt19937 random_;
    int step_ = 0;
    CommandList commands_;
    std::vector<Expectation> expectations_;
    std::vector<PipelineDesc> descs_;
    std::vector<Pipeline> pipelines_;
    ComputePipeline stir_ = computePipeline("randomStir");
    std::array<Mirrored<Texture>, resourceCount> textures_;
    std::array<Mirrored<Buffer>, resourceCount> buffers_;
    Texture depth_;
    model::DepthStencil depthStencil_;
    std::array<model::Quad, quadCount> quads_;
    Buffer vertices_ = makeBuffer({.usage = BufferUsage::Vertex, .size = quadCount * quadBytes});
    std::array<Buffer, 2> indices_{makeBuffer({.usage = BufferUsage::Index16, .data = counting<std::uint16_t>(30)}),
                                   makeBuffer({.usage = BufferUsage::Index32, .data = counting<std::uint32_t>(30)})};
};

}  // namespace

// TERN_TEST_SEEDS asks for a longer search.
TEST_CASE_METHOD(RandomCommands, "Random commands give the bytes that a CPU model gives", "[random]") {
    const char* asked = std::getenv("TERN_TEST_SEEDS");
    const unsigned long seeds = asked != nullptr ? std::stoul(asked) : 20;
    for (std::uint32_t seed = 1; seed <= seeds; ++seed) {
        check(seed);
    }
}

}  // namespace tern::test
