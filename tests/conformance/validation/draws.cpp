#include "conformance/validation/refusals.hpp"

namespace tern::test {
namespace {

class DrawRules : public ValidationTest {
public:
    // Sets a program's pipeline and bindings first.
    std::string drawing(const std::string& name, const std::vector<Binding>& bindings,
                        const std::function<void(RenderPass&)>& record) {
        return inPass([&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, {.colorTargets = {{Format::RGBA8Unorm}}, .name = "p"}));
            pass.setBindings(bind(name, bindings));
            record(pass);
        });
    }

    // Sets six vertices and six indices first.
    std::string withGeometry(const std::function<void(RenderPass&)>& record) {
        return drawing("smoothColor", {}, [&](RenderPass& pass) {
            pass.setVertexData(0, quad({}, red));
            pass.setIndexData(counting<std::uint16_t>(6));
            record(pass);
        });
    }

    std::string dispatching(const std::string& name, const std::vector<Binding>& bindings,
                            const std::function<void(ComputePass&)>& record) {
        return inCompute([&](ComputePass& pass) {
            pass.setPipeline(computePipeline(name));
            pass.setBindings(bind(name, bindings));
            record(pass);
        });
    }
};

void drawThree(RenderPass& pass) {
    pass.draw({3});
}

void dispatchOne(ComputePass& pass) {
    pass.dispatch({});
}

}  // namespace

TEST_CASE_METHOD(DrawRules, "A draw needs everything that it reads, with or without validateDraws", "[validation]") {
    DeviceDesc desc = checkedDeviceDesc();
    desc.validateDraws = GENERATE(true, false);
    device = Device::create(desc).value();
    target = texture({.usage = drawnAndRead});

    const std::string mend = ", but nothing is bound there; call setBindings or setConstants after setPipeline";
    CHECK(inPass(drawThree) == invalid("draw: no pipeline is set; call setPipeline first"));
    CHECK(inCompute(dispatchOne) == invalid("dispatch: no pipeline is set; call setPipeline first"));
    CHECK(drawing("copyByUv", {}, drawThree) == invalid("draw: program \"copyByUv\" uses \"image\", \"state\"" + mend));
    CHECK(drawing("sampleEach", {{"images[0]", texture()}, {"images[2]", texture()}, {"state", makeSampler()}},
                  drawThree) == invalid("draw: program \"sampleEach\" uses \"Probe\", \"images[1]\"" + mend));
    CHECK(dispatching("count", {}, dispatchOne) == invalid("dispatch: program \"count\" uses \"counts\"" + mend));
    CHECK(drawing("fill", {}, [&](RenderPass& pass) {
              fill(pass, red);
              pass.setPipeline(pipeline("fillTwo"));
              pass.draw({3});
          }) == invalid("draw: program \"fillTwo\" uses \"Fill\"" + mend));
    CHECK(
        drawing("smoothColor", {}, drawThree) ==
        invalid("draw: pipeline \"p\" reads vertex stream 0, which is not set; call setVertexBuffer or setVertexData"));
    CHECK(drawing("copyByPosition", {{"image", texture()}}, [](RenderPass& pass) { pass.drawIndexed({3}); }) ==
          invalid("drawIndexed: no indices are set; call setIndexBuffer or setIndexData"));
    CHECK(withGeometry([](RenderPass& pass) { pass.drawIndexed({3, 1, 4}); }) ==
          invalid("drawIndexed: 3 indices from number 4 reach past the end of the index buffer, which holds 6"));
    CHECK(withGeometry([](RenderPass& pass) { pass.draw({3, 1, all}); }) ==
          invalid("draw: 3 vertices from number 4294967295 overflow 32 bits"));
    CHECK(withGeometry([](RenderPass& pass) { pass.drawIndexed({3, 2, 0, 0, all}); }) ==
          invalid("drawIndexed: 2 instances from number 4294967295 overflow 32 bits"));
}

TEST_CASE_METHOD(DrawRules, "A draw's and a dispatch's counts are checked", "[validation]") {
    CHECK(withGeometry([](RenderPass& pass) { pass.draw({3, 1, 4}); }) ==
          invalid("draw: 3 vertices from number 4 reach past the end of vertex stream 0, which holds 6"));
    CHECK(withGeometry([](RenderPass& pass) { pass.draw({3, 1, 3}); }) == accepted);
    CHECK(withGeometry([&](RenderPass& pass) {
              pass.setPipeline(pipeline("smoothColor", {.vertexStreams = {{.perInstance = true}}}));
              pass.drawIndexed({3, 7});
          }) == invalid("drawIndexed: 7 instances from number 0 reach past the end of vertex stream 0, which holds 6"));
    CHECK(withGeometry([](RenderPass& pass) {
              pass.setVertexData(0, {});
              pass.draw({0});
          }) == accepted);
    CHECK(dispatching("sumThreads", {{"output", buffer(BufferUsage::ShaderWrite)}}, [](ComputePass& pass) {
              pass.dispatch({1, 65536});
          }) == invalid("dispatch: 1x65536x1 thread groups are too many; each axis takes at most 65535"));
}

TEST_CASE_METHOD(DrawRules, "Indirect arguments are checked", "[validation]") {
    const Buffer arguments = buffer(BufferUsage::Indirect);
    const auto indirect = [&](const Buffer& source, std::uint64_t offset) {
        return withGeometry([&](RenderPass& pass) { pass.drawIndirect(source, offset); });
    };
    CHECK(indirect({}, 0) == invalid("drawIndirect: the buffer handle is empty"));
    CHECK(indirect(buffer(BufferUsage::Vertex), 0) ==
          invalid("drawIndirect: buffer \"b\" lacks BufferUsage::Indirect; add it when creating the buffer"));
    CHECK(indirect(arguments, 2) == invalid("drawIndirect: offset 2 is not a multiple of 4"));
    CHECK(indirect(arguments, 52) ==
          invalid("drawIndirect: 16 bytes at offset 52 reach past the end of buffer \"b\", which holds 64 bytes"));
    CHECK(withGeometry([&](RenderPass& pass) { pass.drawIndexedIndirect(arguments); }) ==
          invalid(
              "drawIndexedIndirect: an indirect draw cannot take its indices from setIndexData; call setIndexBuffer"));
    CHECK(dispatching("sumThreads", {{"output", buffer(BufferUsage::ShaderWrite)}},
                      [&](ComputePass& pass) { pass.dispatchIndirect(arguments, 56); }) ==
          invalid("dispatchIndirect: 12 bytes at offset 56 reach past the end of buffer \"b\", which holds 64 bytes"));
}

TEST_CASE_METHOD(DrawRules, "No resource is both read and written by one draw or dispatch", "[validation]") {
    using enum BufferUsage;
    CHECK(drawing("copyByPosition", {{"image", target}}, drawThree) ==
          invalid("draw: texture \"t\" is both bound as \"image\" and drawn to; draw to another texture, or bind a "
                  "view of other mips or layers"));

    const Texture image = texture({.mipCount = 2, .usage = TextureUsage::ShaderRead | TextureUsage::ShaderWrite});
    CHECK(dispatching("shrink", {{"source", image}, {"image", makeView(image, {.firstMip = 1})}}, dispatchOne) ==
          invalid("dispatch: texture \"t\" is both written as \"image\" and bound as \"source\""));

    const Buffer both = buffer(Vertex | Index32 | Indirect | ShaderRead | ShaderWrite, 128);
    CHECK(dispatching("copyWords", {{"words", both}, {"output", both}, {"Step", buffer(Constant)}}, dispatchOne) ==
          invalid("dispatch: buffer \"b\" is both written as \"output\" and bound as \"words\""));

    const std::string readAs = ": buffer \"b\" is both written as \"output\" and read as ";
    CHECK(dispatching("sumThreads", {{"output", both}}, [&](ComputePass& pass) { pass.dispatchIndirect(both); }) ==
          invalid("dispatchIndirect" + readAs + "indirect arguments"));
    CHECK(drawing("countGivenPixels", {{"output", both}}, [&](RenderPass& pass) {
              pass.setVertexBuffer(0, both);
              pass.draw({3});
          }) == invalid("draw" + readAs + "vertices"));
    CHECK(drawing("countPixels", {{"output", both}}, [&](RenderPass& pass) {
              pass.setIndexBuffer(both);
              pass.drawIndexed({3});
          }) == invalid("drawIndexed" + readAs + "indices"));
    CHECK(drawing("countPixels", {{"output", both}},
                  [](RenderPass& pass) {
                      const Query query = pass.beginOcclusionQuery();
                      pass.draw({3});
                  }) ==
          invalid("draw: program \"countPixels\" writes to a resource, which no draw in an occlusion query may do"));
}

}  // namespace tern::test
