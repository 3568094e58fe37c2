#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

constexpr Format depthStencil = Format::D32FloatS8Uint;

// What passes when the incoming value is below, equal to and above the stored one.
const std::vector<std::pair<CompareOp, const char*>> comparisons{
    {CompareOp::Never, "..."},        {CompareOp::Less, "R.."},    {CompareOp::Equal, ".R."},
    {CompareOp::LessEqual, "RR."},    {CompareOp::Greater, "..R"}, {CompareOp::NotEqual, "R.R"},
    {CompareOp::GreaterEqual, ".RR"}, {CompareOp::Always, "RRR"},
};

class StencilTest : public ConformanceTest {
public:
    // The stencil under a front and a back face, which are drawn at depth 0.5 with the reference 0x35.
    Octets after(const StencilState& state, std::uint8_t stored, float storedDepth = 1) {
        render({.color = {{target_}}, .depth = {depth_, storedDepth, stored}}, [&](RenderPass& pass) {
            pass.setStencilReference(0x35);
            pass.setPipeline(pipeline("smoothColor", {.depth = {depthStencil}, .stencil = state}));
            drawVertices(pass, quad({-1, 1, 0, -1}, red, 0.5F) + quad({1, 1, 0, -1}, red, 0.5F));
        });
        return readStencil(depth_);
    }

private:
    Texture target_ = makeTarget(2, 1);
    Texture depth_ = makeTarget(2, 1, depthStencil);
};

}  // namespace

CONFORMANCE_TEST("Depth and stencil tests have every comparison", "[pipeline]") {
    const Texture target = makeTarget(3, 1);
    const Texture depth = makeTarget(3, 1, depthStencil);
    const auto passing = [&](const PipelineDesc& desc) {
        render({.color = {{target}}, .depth = {depth, 0.5F, 2}}, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("fill", desc));
            for (std::uint8_t i = 1; i <= 3; ++i) {
                pass.setScissor({i - 1, 0, 1, 1});
                pass.setStencilReference(i);
                fill(pass, red, 0.25F * static_cast<float>(i));
            }
        });
        return sketch(target);
    };
    for (const auto& [compare, expected] : comparisons) {
        CHECK(passing({.depth = {depthStencil, compare}}) == Sketch{expected});
        CHECK(passing({.depth = {depthStencil, CompareOp::Always}, .stencil = StencilState{{compare}, {compare}}}) ==
              Sketch{expected});
    }
}

CONFORMANCE_TEST("Depth is written only where a pixel survives and writes are on", "[pipeline]") {
    const Texture depth = makeTarget(2, 1, Format::D32Float);
    const auto stored = [&](const char* name, CompareOp compare, bool write) {
        RenderPassDesc desc{.depth = {depth, 0.5F}};
        if (!program(name).reflection().pixelOutputs.empty()) {
            desc.color.push_back({makeTarget(2, 1)});
        }
        render(desc, [&](RenderPass& pass) {
            pass.setPipeline(pipeline(name, {.depth = {Format::D32Float, compare, write}}));
            fill(pass, {0.125F}, 0.25F);
        });
        return read<float>(depth);
    };
    CHECK(stored("fill", CompareOp::Always, true) == Floats{0.25F, 0.25F});
    CHECK(stored("fill", CompareOp::Always, false) == Floats{0.5F, 0.5F});
    CHECK(stored("fill", CompareOp::Less, false) == Floats{0.5F, 0.5F});
    CHECK(stored("fill", CompareOp::Greater, true) == Floats{0.5F, 0.5F});
    CHECK(stored("fillUnlessLeft", CompareOp::Less, true) == Floats{0.5F, 0.25F});
    CHECK(stored("fillDepth", CompareOp::Less, true) == Floats{0.125F, 0.125F});
}

TEST_CASE_METHOD(StencilTest, "Every stencil operation works", "[pipeline]") {
    const auto apply = [&](StencilOp op, std::uint8_t stored) { return after({.front = {.pass = op}}, stored); };
    using enum StencilOp;
    CHECK(apply(Keep, 7) == Octets{7, 7});
    CHECK(apply(Zero, 7) == Octets{0, 7});
    CHECK(apply(Replace, 7) == Octets{0x35, 7});
    CHECK(apply(Invert, 7) == Octets{248, 7});
    CHECK(apply(IncrementClamp, 7) == Octets{8, 7});
    CHECK(apply(IncrementClamp, 255) == Octets{255, 255});
    CHECK(apply(IncrementWrap, 255) == Octets{0, 255});
    CHECK(apply(DecrementClamp, 7) == Octets{6, 7});
    CHECK(apply(DecrementClamp, 0) == Octets{0, 0});
    CHECK(apply(DecrementWrap, 0) == Octets{255, 0});
}

TEST_CASE_METHOD(StencilTest, "Each face has its own stencil test and outcomes, under shared masks", "[pipeline]") {
    using enum StencilOp;
    const StencilState state{.front = {CompareOp::Equal, IncrementWrap, Zero, DecrementWrap},
                             .back = {CompareOp::Less, Invert, DecrementWrap, Replace}};
    CHECK(after(state, 0x35) == Octets{0x36, 0x34});
    CHECK(after(state, 0x35, 0) == Octets{0x34, 0x34});
    CHECK(after(state, 0x40) == Octets{0, 0xbf});
    CHECK(after(state, 0x40, 0) == Octets{0, 0x35});

    const StencilFace invertIfEqual{CompareOp::Equal, Invert};
    CHECK(after({invertIfEqual, invertIfEqual, 0x0f, 0xf0}, 0xa5) == Octets{0x55, 0x55});
    CHECK(after({invertIfEqual, invertIfEqual, 0xf0, 0xff}, 0xa5) == Octets{0xa5, 0xa5});
}

}  // namespace tern::test
