#include "conformance/validation/refusals.hpp"

#include <cmath>

namespace tern::test {
namespace {

class AttachmentRules : public ValidationTest {
public:
    std::string begun(const RenderPassDesc& desc) {
        return inList([&](CommandList& commands) { commands.beginRenderPass(desc).end(); });
    }

    // An attachable texture named "u".
    [[nodiscard]] Texture other(TextureDesc desc = {}) const {
        desc.usage = TextureUsage::RenderTarget;
        desc.name = "u";
        return texture(desc);
    }

    static std::string says(const std::string& rule) { return invalid("beginRenderPass: " + rule); }
};

}  // namespace

TEST_CASE_METHOD(AttachmentRules, "A pass's attachments are checked", "[validation]") {
    CHECK(begun({}) == says("the pass has no attachment; give it a colour or a depth texture"));
    CHECK(begun({.color = {{}, {}, {}, {}, {}, {}, {}, {}, {}}}) == says("a pass takes at most 8 colour attachments"));
    CHECK(begun({.color = {{Texture{}}}, .name = "scene"}) ==
          invalid("beginRenderPass in pass \"scene\": the texture handle is empty"));
    CHECK(begun({.color = {{texture()}}}) ==
          says("texture \"t\" lacks TextureUsage::RenderTarget; add it when creating the texture"));
    CHECK(begun({.color = {{.texture = target, .mip = 1}}}) == says("texture \"t\" has no mip 1; its mip count is 1"));
    CHECK(begun({.color = {{.texture = target, .layer = 1}}}) ==
          says("texture \"t\" has no layer 1; its layer count is 1"));
    CHECK(begun({.color = {{target}, {target}}}) == says("one image of texture \"t\" is attached twice"));
    CHECK(begun({.color = {{target}, {other({.width = 4, .height = 2})}}}) ==
          says("texture \"u\" is 4x2, but texture \"t\" is 4x4; a pass's attachments have one size"));
    CHECK(begun({.color = {{target}}, .depth = {other({.format = Format::D32Float, .sampleCount = 4})}}) ==
          says("texture \"u\" has a sample count of 4, but texture \"t\" has 1; a pass's attachments have one sample "
               "count"));

    const Texture depth = other({.format = Format::D32Float});
    const Texture volume = other({.type = TextureType::Texture3D});
    CHECK(begun({.color = {{depth}}}) == says("texture \"u\" is D32Float, which is not a colour format"));
    CHECK(begun({.depth = {target}}) == says("texture \"t\" is RGBA8Unorm, which is not a depth format"));
    CHECK(begun({.depth = {depth, 1.5F}}) == says("clearDepth is 1.5, but depth runs from 0 to 1"));
    CHECK(begun({.color = {{target}, {volume}}}) ==
          says("only one of texture \"t\" and texture \"u\" is a 3D texture"));
    CHECK(begun({.color = {{volume}}, .depth = {depth}}) ==
          says("texture \"u\" is a 3D texture, which cannot be drawn to with depth"));
}

TEST_CASE_METHOD(AttachmentRules, "A resolve is checked", "[validation]") {
    const auto resolved = [&](const Texture& from, const Texture& to) {
        return begun({.color = {{.texture = from, .resolve = to}}});
    };
    const Texture samples = texture({.sampleCount = 4, .usage = TextureUsage::RenderTarget});
    CHECK(resolved(target, other()) == says("texture \"t\" is not multisampled, so there is nothing to resolve"));
    CHECK(resolved(other({.format = Format::RGBA8Uint, .sampleCount = 4}), target) ==
          says("texture \"u\" is RGBA8Uint, and integers cannot be resolved"));
    CHECK(resolved(samples, other({.sampleCount = 4})) ==
          says("texture \"u\" is multisampled or 3D, so it cannot receive a resolve"));
    CHECK(resolved(samples, other({.format = Format::BGRA8Unorm})) ==
          says("texture \"t\" is RGBA8Unorm, but texture \"u\" is BGRA8Unorm; a resolve does not convert"));
    CHECK(resolved(samples, other({.width = 8, .height = 8})) ==
          says("texture \"u\" is 8x8, but texture \"t\" is 4x4; a pass's attachments have one size"));
}

VALIDATION_TEST("A pass's pipeline, bindings and constants must suit each other") {
    const Pipeline filling = pipeline("fill");
    CHECK(inPass([](RenderPass& pass) { pass.setPipeline({}); }) ==
          invalid("setPipeline: the pipeline handle is empty"));
    CHECK(inCompute([](ComputePass& pass) { pass.setPipeline({}); }) ==
          invalid("setPipeline: the compute pipeline handle is empty"));
    CHECK(inPass([&](RenderPass& pass) {
              pass.setPipeline(pipeline("fill", {.depth = {Format::D32Float}, .sampleCount = 4, .name = "p"}));
          }) == invalid("setPipeline: pipeline \"p\" was made for colour {RGBA8Unorm}, depth D32Float and sample count "
                        "4, but the pass has colour {RGBA8Unorm}, depth None and sample count 1"));

    const auto afterPipeline = [&](const std::function<void(RenderPass&)>& record) {
        return inPass([&](RenderPass& pass) {
            pass.setPipeline(filling);
            record(pass);
        });
    };
    const std::string noPipeline = ": no pipeline is set; call setPipeline first";
    CHECK(inPass([&](RenderPass& pass) { pass.setBindings(bind("fill", {})); }) == invalid("setBindings" + noPipeline));
    CHECK(inPass([](RenderPass& pass) { pass.setConstants("Fill", red); }) == invalid("setConstants" + noPipeline));
    CHECK(afterPipeline([](RenderPass& pass) { pass.setBindings({}); }) ==
          invalid("setBindings: the bindings handle is empty"));
    CHECK(afterPipeline([&](RenderPass& pass) { pass.setBindings(bind("load2D", {})); }) ==
          invalid("setBindings: unnamed bindings were made for program \"load2D\", but the pipeline has another, "
                  "program \"fill\""));
    CHECK(afterPipeline([](RenderPass& pass) { pass.setConstants("fill", red); }) ==
          invalid("setConstants: program \"fill\" has no constant buffer \"fill\"; it has Fill, Integers"));
    for (const std::size_t floats : {4, 9}) {
        CHECK(afterPipeline([&](RenderPass& pass) { pass.setConstants("Fill", Floats(floats)); }) ==
              invalid("setConstants: constant buffer \"Fill\" of program \"fill\" takes 32 bytes, but " +
                      std::to_string(floats * 4) + " were given"));
    }
    CHECK(afterPipeline([](RenderPass& pass) { pass.setConstants("Integers", Uint4{}); }) == accepted);
}

VALIDATION_TEST("A pass's geometry and viewport are checked when they are set") {
    const Buffer vertices = buffer(BufferUsage::Vertex);
    const auto streamed = [&](std::uint32_t stream, const Buffer& source, std::uint64_t offset) {
        return inPass([&](RenderPass& pass) { pass.setVertexBuffer(stream, source, offset); });
    };
    CHECK(streamed(0, {}, 0) == invalid("setVertexBuffer: the buffer handle is empty"));
    CHECK(streamed(0, buffer(BufferUsage::Index16), 0) ==
          invalid("setVertexBuffer: buffer \"b\" lacks BufferUsage::Vertex; add it when creating the buffer"));
    CHECK(streamed(8, vertices, 0) == invalid("setVertexBuffer: there is no stream 8; streams run from 0 to 7"));
    CHECK(streamed(0, vertices, 2) == invalid("setVertexBuffer: offset 2 is not a multiple of 4"));
    CHECK(streamed(0, vertices, 64) ==
          invalid("setVertexBuffer: offset 64 is past the end of buffer \"b\", which holds 64 bytes"));
    CHECK(inPass([](RenderPass& pass) { pass.setVertexData(8, red); }) ==
          invalid("setVertexData: there is no stream 8; streams run from 0 to 7"));
    CHECK(inPass([](RenderPass& pass) { pass.setVertexData(0, {&red, std::size_t{3} << 30}); }) ==
          unsupported("setVertexData: 3221225472 bytes are past the device's maxBufferSize"));
    CHECK(inPass([](RenderPass& pass) { pass.setIndexBuffer({}); }) ==
          invalid("setIndexBuffer: the buffer handle is empty"));
    CHECK(
        inPass([&](RenderPass& pass) { pass.setIndexBuffer(vertices); }) ==
        invalid("setIndexBuffer: buffer \"b\" lacks BufferUsage::Index16 or Index32; add it when creating the buffer"));

    const auto viewed = [&](const Viewport& viewport) {
        return inPass([&](RenderPass& pass) { pass.setViewport(viewport); });
    };
    const auto misplaced = [](const std::string& where) {
        return invalid("setViewport: a viewport of " + where +
                       " is empty, or larger or further out than the device's maxTextureSize");
    };
    CHECK(viewed({0, 4, 4, -4}) == misplaced("4x-4 at (0, 4)"));
    CHECK(viewed({0, 0, 20000, 4}) == misplaced("20000x4 at (0, 0)"));
    CHECK(viewed({NAN, 0, 4, 4}) == misplaced("4x4 at (nan, 0)"));
    CHECK(viewed({0, 0, 4, 4, 1, 0}) ==
          invalid("setViewport: the depth range 1 to 0 does not run upward within 0 to 1"));
}

}  // namespace tern::test
