#include "conformance/validation/refusals.hpp"

namespace tern::test {

VALIDATION_TEST("A list keeps its first mistake, and none of it runs") {
    const Buffer words = makeBuffer({.data = Words{1}});
    Readback readback;
    CHECK(inList([&](CommandList& commands) {
              commands.updateBuffer(words, Words{2});
              readback = commands.readBuffer(words);
              RenderPass pass = commands.beginRenderPass({.color = {{target, Clear{1, 0, 0, 1}}}, .name = "scene"});
              pass.setIndexBuffer({});
              pass.draw({3});
              pass.end();
              commands.popDebugGroup();
          }) == invalid("setIndexBuffer in pass \"scene\": the buffer handle is empty"));
    CHECK(read<std::uint32_t>(words) == Words{1});
    CHECK(sketch(target) == Sketch::filled('.', 4, 4));
    CHECK(outcome(readback.get()) == invalid("the readback's command list has not been submitted"));
}

VALIDATION_TEST("An open pass has the list to itself, and may outlive it") {
    const std::string stillOpen = ": a pass is still open; let it go out of scope, or call its end, first";
    CHECK(inList([&](CommandList& commands) {
              const ComputePass pass = commands.beginComputePass();
              commands.generateMips(target);
          }) == invalid("generateMips" + stillOpen));

    RenderPass outliving;
    CHECK(inList([&](CommandList& commands) { outliving = commands.beginRenderPass({.color = {{target}}}); }) ==
          invalid("submit" + stillOpen));
    CHECK(inList([&](CommandList&) { outliving.draw({3}); }) == accepted);
    CHECK(inPass([](RenderPass& pass) {
              pass.end();
              pass.draw({3});
          }) == accepted);
}

VALIDATION_TEST("Debug groups and occlusion queries end where they began") {
    CHECK(inList([](CommandList& commands) { commands.pushDebugGroup("a"); }) ==
          invalid("submit: a debug group is still open; call popDebugGroup"));
    CHECK(inList([](CommandList& commands) { commands.popDebugGroup(); }) ==
          invalid("popDebugGroup: no debug group is open here"));
    CHECK(inPass([](RenderPass& pass) { pass.pushDebugGroup("a"); }) ==
          invalid("end: a debug group is still open; call popDebugGroup before the pass ends"));
    CHECK(inList([](CommandList& commands) {
              commands.pushDebugGroup("a");
              commands.beginComputePass().popDebugGroup();
          }) == invalid("popDebugGroup: no debug group is open here"));

    const auto nested = [&](int depth) {
        return inList([&](CommandList& commands) {
            for (int i = 0; i < depth; ++i) {
                commands.pushDebugGroup("a");
            }
            commands.beginComputePass("innermost").end();
            for (int i = 0; i < depth; ++i) {
                commands.popDebugGroup();
            }
        });
    };
    CHECK(nested(62) == accepted);
    CHECK(nested(63) == invalid("pushDebugGroup: debug groups nest at most 62 deep"));

    CHECK(inPass([](RenderPass& pass) { pass.endOcclusionQuery(); }) ==
          invalid("endOcclusionQuery: no occlusion query is open"));
    CHECK(inPass([](RenderPass& pass) { const Query open = pass.beginOcclusionQuery(); }) ==
          invalid("end: an occlusion query is still open; call endOcclusionQuery before the pass ends"));
    CHECK(inPass([](RenderPass& pass) {
              const std::array open{pass.beginOcclusionQuery(), pass.beginOcclusionQuery()};
          }) == invalid("beginOcclusionQuery: an occlusion query is already open, and queries do not nest"));
}

VALIDATION_TEST("A result is not there before its list is submitted") {
    CommandList commands = device.record();
    RenderPass pass = commands.beginRenderPass({.color = {{target}}});
    const Query query = pass.beginOcclusionQuery();
    CHECK(outcome(query.isReady()) == invalid("the query's command list has not been submitted"));
    CHECK(outcome(query.get()) == invalid("the query's command list has not been submitted"));
    CHECK(outcome(Query{}.get()) ==
          invalid("the query handle is empty; if a command list gave it, submit returns the reason"));
    CHECK(outcome(Readback{}.isReady()) ==
          invalid("the readback handle is empty; if a command list gave it, submit returns the reason"));
}

VALIDATION_TEST("An empty device or list is refused") {
    CHECK(outcome(device.submit({})) == invalid("submit: the command list is empty; take one from Device::record"));
    CHECK(outcome(Device{}.waitIdle()) == invalid("the device handle is empty"));
    CHECK(outcome(Device{}.readTexture(target)) == invalid("the device handle is empty"));
    CHECK(outcome(Device{}.createSampler()) == invalid("unnamed sampler: the device handle is empty"));
}

VALIDATION_TEST("Whatever belongs to another device is refused") {
    ValidationTest other;
    other.device = Device::create(checkedDeviceDesc()).value();
    const Buffer theirBuffer = other.buffer(BufferUsage::Vertex | BufferUsage::Index16 | BufferUsage::ShaderRead);
    const Texture theirTexture = other.texture({.usage = drawnAndRead});
    const std::string foreign = " belongs to another device";

    CHECK(outcome(device.submit(other.device.record())) == invalid("submit: the command list" + foreign));
    CHECK(outcome(device.wait(other.device.submit(other.device.record()).value())) ==
          invalid("the submission" + foreign));
    CHECK(outcome(device.readBuffer(theirBuffer)) == invalid("readBuffer: buffer \"b\"" + foreign));
    CHECK(outcome(device.readTexture(theirTexture)) == invalid("readTexture: texture \"t\"" + foreign));
    CHECK(outcome(device.createTextureView(theirTexture, {})) ==
          invalid("unnamed texture view: texture \"t\"" + foreign));
    CHECK(outcome(device.createPipeline(other.describe("fill"))) ==
          invalid("unnamed pipeline: program \"fill\"" + foreign));

    const auto bound = [&](const char* name, const Binding& binding) {
        return outcome(device.createBindings(program(name), {binding}));
    };
    CHECK(bound("sample2D", {"image", theirTexture}) ==
          invalid("unnamed bindings: \"image\": texture \"t\"" + foreign));
    CHECK(bound("sample2D", {"image", other.makeView(theirTexture, {})}) ==
          invalid("unnamed bindings: \"image\": unnamed texture view" + foreign));
    CHECK(bound("sample2D", {"state", other.makeSampler()}) ==
          invalid("unnamed bindings: \"state\": unnamed sampler" + foreign));
    CHECK(bound("measure", {"words", theirBuffer}) == invalid("unnamed bindings: \"words\": buffer \"b\"" + foreign));

    CHECK(inList([&](CommandList& commands) { commands.beginRenderPass({.color = {{theirTexture}}}).end(); }) ==
          invalid("beginRenderPass: texture \"t\"" + foreign));
    CHECK(inPass([&](RenderPass& pass) { pass.setPipeline(other.pipeline("fill")); }) ==
          invalid("setPipeline: unnamed pipeline" + foreign));
    CHECK(inPass([&](RenderPass& pass) { pass.setBindings(other.bind("fill", {})); }) ==
          invalid("setBindings: unnamed bindings" + foreign));
    CHECK(inPass([&](RenderPass& pass) { pass.setVertexBuffer(0, theirBuffer); }) ==
          invalid("setVertexBuffer: buffer \"b\"" + foreign));
    CHECK(inPass([&](RenderPass& pass) { pass.setIndexBuffer(theirBuffer); }) ==
          invalid("setIndexBuffer: buffer \"b\"" + foreign));
}

}  // namespace tern::test
