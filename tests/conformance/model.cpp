#include "conformance/model.hpp"

#include <algorithm>
#include <bit>

namespace tern::test::model {
namespace {

template <class T>
bool passes(CompareOp compare, T incoming, T stored) {
    // In the order of the enum.
    const std::array results{false,
                             incoming < stored,
                             incoming == stored,
                             incoming <= stored,
                             stored < incoming,
                             incoming != stored,
                             stored <= incoming,
                             true};
    return results.at(static_cast<std::size_t>(compare));
}

int applied(StencilOp op, int stored, int reference) {
    // In the order of the enum.
    const std::array results{stored,  0,          reference, std::min(stored + 1, 255), std::max(stored - 1, 0),
                             ~stored, stored + 1, stored - 1};
    return results.at(static_cast<std::size_t>(op));
}

// The factors are Zero or One.
int blended(const BlendEquation& equation, int source, int destination) {
    const int a = equation.src == BlendFactor::One ? source : 0;
    const int b = equation.dst == BlendFactor::One ? destination : 0;
    const std::array results{a + b, a - b, b - a, std::min(source, destination), std::max(source, destination)};
    return std::clamp(results.at(static_cast<std::size_t>(equation.op)), 0, 255);
}

bool survives(const DrawState& state, bool front, float depth, float& storedDepth, std::uint8_t& storedStencil) {
    const PipelineDesc& pipeline = *state.pipeline;
    const bool depthPasses = passes(pipeline.depth.compare, depth, storedDepth);
    bool stencilPasses = true;
    if (const auto& stencil = pipeline.stencil) {
        const StencilFace& face = front ? stencil->front : stencil->back;
        stencilPasses =
            passes(face.compare, state.stencilReference & stencil->readMask, storedStencil & stencil->readMask);
        const StencilOp op = !stencilPasses ? face.fail : depthPasses ? face.pass : face.depthFail;
        const int written = applied(op, storedStencil, state.stencilReference) & stencil->writeMask;
        storedStencil = static_cast<std::uint8_t>(written | (storedStencil & ~stencil->writeMask));
    }
    if (depthPasses && stencilPasses && pipeline.depth.write) {
        storedDepth = depth;
    }
    return depthPasses && stencilPasses;
}

void shade(const DrawState& state, const Quad& quad, std::size_t pixel, Texel& stored) {
    const ColorTarget& target = state.pipeline->colorTargets[0];
    for (std::size_t channel = 0; channel < 4; ++channel) {
        std::uint32_t sum = quad.color[channel] + state.tint[channel];
        for (const Image* addend : state.addends) {
            sum += (*addend)[pixel][channel];
        }
        int value = static_cast<int>(sum & 255);
        if (target.blend) {
            value = blended(channel < 3 ? target.blend->color : target.blend->alpha, value, stored[channel]);
        }
        if (hasAny(target.writeMask, static_cast<ColorMask>(1 << channel))) {
            stored[channel] = static_cast<std::uint8_t>(value);
        }
    }
}

// The pixels along one axis that lie in the quad, the scissor and the target.
std::pair<int, int> covered(int from, int to, float viewStart, float viewSize, int scissorStart,
                            std::uint32_t scissorSize) {
    const auto pixel = [&](int eighths) {
        return static_cast<int>(viewStart) + eighths * static_cast<int>(viewSize) / 8;
    };
    return {std::max({pixel(std::min(from, to)), scissorStart, 0}),
            std::min({pixel(std::max(from, to)), scissorStart + static_cast<int>(scissorSize), side})};
}

}  // namespace

void draw(const DrawState& state, const Quad& quad, Image& target, DepthStencil& depthStencil) {
    const RasterState& raster = state.pipeline->raster;
    const bool counterClockwise = (quad.x0 < quad.x1) == (quad.y0 < quad.y1);
    const bool front = counterClockwise == (raster.frontFace == Winding::CounterClockwise);
    if (raster.cull == (front ? CullMode::Front : CullMode::Back)) {
        return;
    }
    const Viewport& view = state.viewport;
    const auto [left, right] = covered(quad.x0, quad.x1, view.x, view.width, state.scissor.x, state.scissor.width);
    const auto [top, bottom] = covered(quad.y0, quad.y1, view.y, view.height, state.scissor.y, state.scissor.height);
    const float depth = view.minDepth + quad.depth * (view.maxDepth - view.minDepth);
    for (int y = top; y < bottom; ++y) {
        for (int x = left; x < right; ++x) {
            const auto pixel = static_cast<std::size_t>(y) * side + x;
            if (survives(state, front, depth, depthStencil.depth[pixel], depthStencil.stencil[pixel])) {
                shade(state, quad, pixel, target[pixel]);
            }
        }
    }
}

void stir(const Image& words, Image& output, std::size_t wordCount, std::uint32_t addend) {
    for (std::size_t i = 0; i < wordCount; ++i) {
        output[i] = std::bit_cast<Texel>(std::bit_cast<std::uint32_t>(output[i]) * 3 +
                                         std::bit_cast<std::uint32_t>(words[i]) + addend);
    }
}

}  // namespace tern::test::model
