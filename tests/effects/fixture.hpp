#pragma once

#include "support/gpu.hpp"

#include <tern/effect.hpp>

/// Like GPU_TEST, with the members of `EffectTest` in scope.
#define EFFECT_TEST(...) TEST_CASE_METHOD(::tern::test::EffectTest, __VA_ARGS__)

namespace tern::test {

/// Where a technique draws. On screen, the left half of its shape is clockwise and the right half counter-clockwise.
struct Canvas {
    std::vector<Texture> colors{};
    Clear clear{};
    Texture depth{};
    float clearDepth = 1;
    std::uint8_t clearStencil = 0;
    float z = 0.5F;
    EffectStates states{};
    std::vector<std::string_view> passes{};
};

class EffectTest : public GpuTest {
public:
    [[nodiscard]] Effect load(Bytes bundle) const { return Effect::create(device, bundle).value(); }

    /// For POSITION, TEXCOORD and COLOR. The left half has UVs from 0 to 1, and all vertices the colour (2, 0.5, -1,
    /// 1).
    static EffectPipelineDesc describe(std::string_view technique, const Canvas& canvas);
    static void drawShape(RenderPass& pass, float z = 0.5F);

    /// Applies each pass in turn, and draws the shape with it.
    void draw(Effect& effect, std::string_view technique, const Canvas& canvas) const;

    /// Both halves, a pixel each, in RGBA8.
    [[nodiscard]] Sketch halves(Effect& effect, std::string_view technique, Canvas canvas = {}) const;

    /// The left half as one pixel, in RGBA8 and in floats.
    [[nodiscard]] Rgba pixel(Effect& effect, std::string_view technique, Canvas canvas = {}) const;
    [[nodiscard]] Float4 output(Effect& effect, std::string_view technique, Canvas canvas = {}) const;

    [[nodiscard]] Texture makeTexture(const Sketch& picture) const;
    [[nodiscard]] Texture makeTexture(Rgba color) const;

    /// One texel a face: red, green, blue, cyan, magenta and yellow.
    [[nodiscard]] Texture makeCube() const;

    /// Red, green and blue from the largest mip down.
    [[nodiscard]] Texture makeMips() const;

    /// Why a list that `record` fills is refused.
    [[nodiscard]] std::string refusalOf(const std::function<void(CommandList&)>& record) const;
};

template <class T>
std::string errorOf(const Result<T>& result) {
    return result ? "accepted" : result.error().message;
}

}  // namespace tern::test
