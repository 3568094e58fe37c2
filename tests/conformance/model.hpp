#pragma once

#include "support/pixels.hpp"

#include <tern/tern.hpp>

// What the programs of random.hlsl draw, worked out on the CPU. Every edge lies between pixels and every blend is of
// whole bytes, so there is one right answer.
namespace tern::test::model {

inline constexpr int side = 16;
inline constexpr std::size_t pixelCount = side * side;

using Texel = std::array<std::uint8_t, 4>;
using Image = std::array<Texel, pixelCount>;

struct DepthStencil {
    std::array<float, pixelCount> depth{};
    std::array<std::uint8_t, pixelCount> stencil{};
};

/// In eighths of the viewport from its top left. It is counter-clockwise unless one axis runs backward.
struct Quad {
    int x0 = 0;
    int y0 = 0;
    int x1 = 0;
    int y1 = 0;
    float depth = 0;
    Texel color{};
};

struct DrawState {
    const PipelineDesc* pipeline = nullptr;
    Viewport viewport{0, 0, side, side};
    Scissor scissor{0, 0, side, side};
    std::uint8_t stencilReference = 0;
    Uint4 tint{};
    std::vector<const Image*> addends{};  ///< The texture and the buffer that the pixel shader adds.
};

void draw(const DrawState& state, const Quad& quad, Image& target, DepthStencil& depthStencil);

/// The compute shader, over the first `wordCount` words.
void stir(const Image& words, Image& output, std::size_t wordCount, std::uint32_t addend);

}  // namespace tern::test::model
