#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

class InterfaceTest : public ConformanceTest {
public:
    // The one pixel that a program draws from these vertices.
    Float4 shown(const std::string& name, PipelineDesc desc, Bytes vertices) {
        desc.colorTargets = {{Format::RGBA32Float}};
        const Texture target = makeTarget(1, 1, Format::RGBA32Float);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, desc));
            pass.setVertexData(0, vertices);
            pass.draw({3});
        });
        return read<Float4>(target)[0];
    }

    Texture number(float value) {
        return makeTexture({.format = Format::R32Float, .width = 1, .height = 1, .data = Floats{value}});
    }
};

const std::vector<VertexStream> perInstance{{.perInstance = true}};

}  // namespace

TEST_CASE_METHOD(InterfaceTest, "Attributes and stages link by semantic, in any order and letter case", "[contract]") {
    const Format one = Format::R32Float;
    const PipelineDesc desc{.vertexLayout = {{"TexCoord", one},
                                             {"EXTRA", one},
                                             {"wind0", one},
                                             {"normal", one},
                                             {Semantic::TexCoord[3], one}},
                            .vertexStreams = perInstance};
    CHECK(shown("reordered", desc, Floats{2, 9, 1, 9, 3}) == Within({1, 2, 3, 23}, 1e-5));
    CHECK(shown("subset", desc, Floats{2, 9, 1, 9, 3}) == Within({10, 20, 30, 0}, 1e-5));
}

TEST_CASE_METHOD(InterfaceTest, "Pixel outputs go to the target that their semantic names", "[contract]") {
    const Texture first = makeTarget(1, 1);
    const Texture second = makeTarget(1, 1);
    const auto drawWith = [&](const std::string& name) {
        render({.color = {{first, Clear{1, 1, 1, 1}}, {second}}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, {.colorTargets = {{Format::RGBA8Unorm}, {Format::RGBA8Unorm}}}));
            fill(pass, red);
        });
    };
    drawWith("fillTwoTargets");
    CHECK(sketch(first) == Sketch{"R"});
    CHECK(sketch(second) == Sketch{"B"});

    drawWith("fillSecondTarget");
    CHECK(sketch(first) == Sketch{"W"});
    CHECK(sketch(second) == Sketch{"R"});
}

TEST_CASE_METHOD(InterfaceTest, "Registers of different kinds never collide, and unused resources are optional",
                 "[contract]") {
    for (const char* name : {"numberedRegisters", "noRegisters"}) {
        for (const bool bindUnused : {false, true}) {
            CAPTURE(name, bindUnused);
            const Buffer results = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 16, .stride = 16});
            const Texture written =
                makeTexture({.format = Format::R32Float, .width = 1, .height = 1, .usage = TextureUsage::ShaderWrite});
            std::vector<Binding> bindings{
                {"results", results},
                {"written", written},
                {"Numbers", makeBuffer({.usage = BufferUsage::Constant, .data = Float4{1}})},
                {"image", number(2)},
                {"state", makeSampler(nearest)},
                {"list", makeBuffer({.usage = BufferUsage::ShaderRead, .stride = 4, .data = Floats{9, 3}})},
            };
            if (bindUnused) {
                bindings.emplace_back("idleImage", number(9));
                bindings.emplace_back("idleState", makeSampler());
                bindings.emplace_back("IdleNumbers", makeBuffer({.usage = BufferUsage::Constant, .data = Float4{9}}));
            }
            dispatch(name, bindings);
            CHECK(read<float>(results) == Floats{1, 2, 3, 4});
            CHECK(read<float>(written) == Floats{5});
        }
    }
}

TEST_CASE_METHOD(InterfaceTest, "Attribute types must match", "[contract]") {
    PipelineDesc desc{.vertexLayout = {{"VALUE", Format::RG16Sint}}, .vertexStreams = perInstance};
    CHECK(shown("readPair", desc, std::array<std::int16_t, 2>{3, -4}) == Float4{3, -4, 0, 0});

    for (const char* name : {"readFloat", "readUint"}) {
        const Result<Pipeline> refused = device.createPipeline(describe(name, desc));
        REQUIRE(!refused.ok());
        CHECK(refused.error().code == ErrorCode::InvalidArgument);
    }
}

TEST_CASE_METHOD(InterfaceTest, "A vertex has up to sixteen attributes, which may be an array", "[draw]") {
    PipelineDesc desc{
        .vertexLayout = {{"LAST", Format::R32Float}}, .vertexStreams = perInstance, .topology = Topology::Points};
    for (std::uint32_t index = 0; index < 15; ++index) {
        desc.vertexLayout.push_back({Semantic("VALUE")[index], Format::R32Float});
    }
    // The squares of 1 to 15 add up to 1240.
    CHECK(shown("readSixteen", desc, counting<float>(16)) == Float4{1, 15, 1240, 0});
}

TEST_CASE_METHOD(InterfaceTest, "Matrices keep their order in constants and structured buffers", "[contract]") {
    const Buffer results = makeBuffer({.usage = BufferUsage::ShaderWrite, .size = 7 * 16, .stride = 16});
    const Buffer elements = makeBuffer({.usage = BufferUsage::ShaderRead, .stride = 60, .data = counting<float>(30)});
    compute([&](ComputePass& pass) {
        pass.setPipeline(computePipeline("matrices"));
        pass.setBindings(bind("matrices", {{"results", results}, {"elements", elements}}));
        pass.setConstants("Matrices", counting<float>(76));
        pass.setConstants("ByPragma", counting<float>(32));
        pass.setConstants("$Globals", counting<float>(16));
        pass.dispatch({});
    });
    CHECK(read<Float4>(results) == std::vector<Float4>{{4, 1, 17, 20},
                                                       {36, 33, 49, 52},
                                                       {68, 65, 4, 1},
                                                       {1, 4, 20, 17},
                                                       {20, 19, 25, 27},
                                                       {0, 1, 2, 3},
                                                       {0, 4, 8, 12}});
}

TEST_CASE_METHOD(InterfaceTest, "Matrices keep their order as instance attributes", "[contract]") {
    const PipelineDesc desc{.vertexLayout = {{"COLUMNS0", Format::RG32Float},
                                             {"COLUMNS1", Format::RG32Float},
                                             {"COLUMNS2", Format::RG32Float},
                                             {"ROWS0", Format::RGB32Float},
                                             {"ROWS1", Format::RGB32Float}},
                            .vertexStreams = perInstance};
    CHECK(shown("readMatrices", desc, counting<float>(12)) == Float4{2, 5, 7, 9});
}

TEST_CASE_METHOD(InterfaceTest, "A vertex shader reads constants, textures and buffers", "[binding]") {
    const Texture target = makeTarget(1, 1, Format::RGBA32Uint);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("pull", {.colorTargets = {{Format::RGBA32Uint}}}));
        pass.setBindings(bind(
            "pull",
            {{"words", makeBuffer({.usage = BufferUsage::ShaderRead, .data = Words{1, 2}})},
             {"texel", makeTexture({.format = Format::R32Uint, .width = 1, .height = 1, .data = Words{3}})},
             {"particles",
              makeBuffer({.usage = BufferUsage::ShaderRead, .stride = 24, .data = counting<std::uint32_t>(12)})}}));
        pass.setConstants("Step", Words{1});
        pass.draw({3});
    });
    CHECK(read<std::uint32_t>(target) == Words{1, 2, 3, 9});
}

TEST_CASE_METHOD(InterfaceTest, "Bindings combine, and the later of two wins", "[binding]") {
    const auto constants = [&](std::uint32_t value) {
        return makeBuffer({.usage = BufferUsage::Constant, .size = 16384, .data = Words{value}});
    };
    const auto words = [&](std::uint32_t value) {
        return makeBuffer({.usage = BufferUsage::ShaderRead, .data = Words{value}});
    };
    const Texture texel = makeTexture({.format = Format::R32Uint, .width = 1, .height = 1, .data = Words{30}});
    const Bindings frame = bind("showSources", {{"texel", texel}, {"words", words(20)}, {"Large", constants(40)}});
    const Bindings material = bind("showSources", {{"Step", constants(11)}, {"words", words(21)}});

    const Texture target = makeTarget(5, 1, Format::RGBA32Uint);
    render(target, [&](RenderPass& pass) {
        std::int32_t column = 0;
        const auto draw = [&] {
            pass.setScissor({column++, 0, 1, 1});
            pass.draw({3});
        };
        pass.setPipeline(pipeline("showSources", {.colorTargets = {{Format::RGBA32Uint}}}));
        pass.setBindings(frame);
        pass.setConstants("Step", Words{10});
        draw();
        pass.setBindings(material);
        draw();
        pass.setConstants("Step", Words{12});
        draw();
        pass.setBindings(frame);
        draw();
        // Another pipeline of the same program keeps what is set.
        pass.setPipeline(pipeline("showSources", {.colorTargets = {{Format::RGBA32Uint}}}));
        pass.setBindings(material);
        draw();
    });
    CHECK(read<Uint4>(target) ==
          std::vector<Uint4>{{10, 20, 30, 40}, {11, 21, 30, 40}, {12, 21, 30, 40}, {12, 20, 30, 40}, {11, 21, 30, 40}});
}

}  // namespace tern::test
