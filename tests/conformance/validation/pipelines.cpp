#include "conformance/bundles.hpp"
#include "conformance/validation/refusals.hpp"

#include <cmath>

namespace tern::test {
namespace {

class PipelineRules : public ValidationTest {
public:
    std::string made(const std::string& name, PipelineDesc desc) {
        desc.name = "p";
        return outcome(device.createPipeline(describe(name, desc)));
    }

    std::string laidOut(std::vector<VertexAttribute> layout, std::vector<VertexStream> streams = {}) {
        return made("readFloat", {.vertexLayout = std::move(layout), .vertexStreams = std::move(streams)});
    }

    static std::string says(const std::string& rule) { return invalid("pipeline \"p\": " + rule); }
    static std::string lacks(const std::string& use) {
        return unsupported("pipeline \"p\": " + use + " on this device; see Device::formatSupport");
    }
};

}  // namespace

VALIDATION_TEST("A program needs a whole bundle, which writes only in pixel and compute shaders") {
    const Bytes bundle = bundleNamed("fill");
    for (const Bytes broken :
         {Bytes{}, Bytes{bundle.data(), bundle.size() - 1}, Bytes{bundle.data() + 1, bundle.size() - 1}}) {
        const Result<Program> refused = device.createProgram(broken, "cut");
        REQUIRE(!refused.ok());
        CHECK(refused.error().code == ErrorCode::InvalidData);
        CHECK(refused.error().message.starts_with("program \"cut\": "));
    }
    CHECK(outcome(device.createProgram(bundleNamed("countVertices"), "v")) ==
          invalid("program \"v\": \"output\" is writable, so only a pixel or compute shader may use it"));
}

TEST_CASE_METHOD(PipelineRules, "A pipeline's program must suit it", "[validation]") {
    CHECK(outcome(device.createPipeline({.name = "p"})) == says("the program handle is empty"));
    CHECK(made("count", {}) == says("program \"count\" has no vertex shader"));
    CHECK(outcome(device.createComputePipeline({})) ==
          invalid("unnamed compute pipeline: the program handle is empty"));
    CHECK(outcome(device.createComputePipeline({program("fill")})) ==
          invalid("unnamed compute pipeline: program \"fill\" has no compute shader"));
    CHECK(made("fill", {.topology = Topology::Patches}) ==
          says("Topology::Patches needs a program with hull and domain shaders"));
    if (supports(device.features().tessellation, "tessellation")) {
        CHECK(made("quadClockwise", {}) == says("the program has a hull shader; use Topology::Patches"));
    }
    if (supports(device.features().geometryShaders, "geometry shaders")) {
        CHECK(made("grow", {}) ==
              says("the geometry shader takes primitives of 1 vertices, but the topology's have 3"));
    }
}

TEST_CASE_METHOD(PipelineRules, "A pipeline's vertex layout is checked", "[validation]") {
    const Format four = Format::RGBA32Float;
    CHECK(
        made("smoothColor", {.vertexLayout = {{Semantic::Position, four}, {Semantic::Color[1], four}}}) ==
        says("the vertex shader reads COLOR0, but the vertex layout has only POSITION0, COLOR1; add Semantic::Color"));
    CHECK(outcome(device.createPipeline({.program = program("readFloat"), .colorTargets = {{four}}, .name = "p"})) ==
          says("the vertex shader reads VALUE0, but the vertex layout is empty; add \"VALUE0\""));
    CHECK(laidOut({{"VALUE", Format::RG16Sint}}) ==
          says("the vertex shader reads VALUE0 as float, but RG16Sint gives int; change one to match the other"));
    CHECK(laidOut({{"VALUE", four}, {"", four}}) == says("attribute 1 of the vertex layout has no semantic"));
    CHECK(laidOut({{"VALUE", four}, {"value0", four}}) == says("the vertex layout has VALUE0 twice"));
    CHECK(laidOut({{"VALUE", Format::RGBA8Srgb}}) ==
          lacks("VALUE0 is RGBA8Srgb, which cannot be an attribute's format"));
    CHECK(laidOut({{"VALUE", four, 8}}) == says("VALUE0 is in stream 8; streams run from 0 to 7"));
    CHECK(laidOut({{"VALUE", four, 0, 2}}) == says("VALUE0 is at offset 2, but RGBA32Float takes a multiple of 4"));
    CHECK(laidOut({{"VALUE", four, 0, 0xfffffffc}}) ==
          says("VALUE0 at offset 4294967292 ends past maxVertexStride, 2048"));
    CHECK(laidOut({{"VALUE", four, 0, 2032}}) == accepted);
    CHECK(laidOut({{"VALUE", four}}, std::vector<VertexStream>(9)) ==
          says("there are 9 vertex streams; the most is 8"));
    for (const std::uint32_t stride : {12U, 18U, 2052U}) {
        CHECK(laidOut({{"VALUE", four}}, {{stride}}) ==
              says("stream 0 has a stride of " + std::to_string(stride) +
                   ", but its attributes take a multiple of 4 from 16 to 2048"));
    }
}

TEST_CASE_METHOD(PipelineRules, "A pipeline's targets are checked", "[validation]") {
    const Format color = Format::RGBA8Unorm;
    CHECK(made("depthOnly", {}) == says("it has no target; give it colorTargets or a depth format"));
    CHECK(made("fill", {.colorTargets = std::vector<ColorTarget>(9, {color})}) ==
          says("there are 9 colour targets; the most is 8"));
    CHECK(made("fill", {.colorTargets = {{Format::D32Float}}}) == says("D32Float is not a colour format"));
    CHECK(made("fill", {.colorTargets = {{Format::None}}}) == says("None is not a colour format"));
    CHECK(made("fill", {.depth = {color}}) == says("RGBA8Unorm is not a depth format"));
    CHECK(made("fill", {.colorTargets = {{Format::BC1Unorm}}}) ==
          lacks("BC1Unorm cannot be a render target with a sample count of 1"));
    CHECK(made("fill", {.sampleCount = 3}) == says("the sample count is 3, which is not a power of two"));
    CHECK(made("fill", {.sampleCount = 256}) ==
          lacks("RGBA8Unorm cannot be a render target with a sample count of 256"));
    CHECK(made("fillTwoTargets", {}) == says("the pixel shader writes SV_Target1, but the count of colorTargets is 1; "
                                             "add a target, or use a program without that output"));
    CHECK(made("fillUint", {}) == says("the pixel shader writes SV_Target0 as uint, but RGBA8Unorm takes float"));
    CHECK(made("fillUint", {.colorTargets = {{Format::R32Uint, additiveBlend}}}) == lacks("R32Uint cannot be blended"));
    CHECK(made("fillTwo", {.colorTargets = {{color, alphaBlend}}}) ==
          says("the blend reads the alpha of SV_Target0, which has only 2 components"));
    CHECK(made("fill", {.depth = {Format::D32Float}, .stencil = StencilState{}}) ==
          says("it has a stencil state, but its depth format, D32Float, has no stencil"));
    CHECK(made("fill", {.depth = {.format = Format::D32Float, .bias = {.slope = NAN}}}) ==
          says("the depth bias is not a finite number"));

    const std::string coverage = says("alphaToCoverage needs a sample count above 1 and a float4 SV_Target0");
    CHECK(made("fill", {.alphaToCoverage = true}) == coverage);
    CHECK(made("fillTwo", {.sampleCount = 4, .alphaToCoverage = true}) == coverage);
}

TEST_CASE_METHOD(PipelineRules, "A number cast to one of a pipeline's enums is refused", "[validation]") {
    const auto noValue = [](const std::string& field) {
        return says(field + " holds 99, which is none of its type's values");
    };
    const Format color = Format::RGBA8Unorm;
    const DepthState depth{Format::D32FloatS8Uint};
    CHECK(made("fill", {.topology = Topology{99}}) == noValue("topology"));
    CHECK(made("fill", {.raster = {.cull = CullMode{99}}}) == noValue("raster.cull"));
    CHECK(made("fill", {.raster = {.frontFace = Winding{99}}}) == noValue("raster.frontFace"));
    CHECK(made("fill", {.depth = {.compare = CompareOp{99}}}) == noValue("depth.compare"));
    CHECK(made("fill", {.depth = depth, .stencil = StencilState{.back = {CompareOp{99}}}}) ==
          noValue("a stencil comparison"));
    CHECK(made("fill", {.depth = depth, .stencil = StencilState{.front = {.fail = StencilOp{99}}}}) ==
          noValue("a stencil operation"));
    CHECK(made("fill", {.colorTargets = {{color, {}, ColorMask{99}}}}) == noValue("writeMask"));
    CHECK(made("fill", {.colorTargets = {{color, Blend{.color = {BlendFactor{99}}}}}}) == noValue("a blend factor"));
    CHECK(made("fill", {.colorTargets = {{color, Blend{.alpha = {.op = BlendOp{99}}}}}}) ==
          noValue("a blend operation"));
}

}  // namespace tern::test
