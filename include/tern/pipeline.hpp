#pragma once

#include <tern/flags.hpp>
#include <tern/format.hpp>
#include <tern/handle.hpp>
#include <tern/program.hpp>
#include <tern/sampler.hpp>
#include <tern/vertex_layout.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace tern {

/// The all-ones index cuts a strip. A patch has as many vertices as the hull shader takes.
enum class Topology : std::uint8_t { Points, Lines, LineStrip, Triangles, TriangleStrip, Patches };

enum class CullMode : std::uint8_t { None, Front, Back };

/// As seen on screen.
enum class Winding : std::uint8_t { CounterClockwise, Clockwise };

struct RasterState {
    CullMode cull = CullMode::None;
    Winding frontFace = Winding::CounterClockwise;
    bool wireframe = false;
    bool depthClamp = false;  ///< Clamps depth to the viewport's range instead of clipping.
};

enum class BlendFactor : std::uint8_t {
    Zero,
    One,
    SrcColor,
    OneMinusSrcColor,
    SrcAlpha,
    OneMinusSrcAlpha,
    DstColor,
    OneMinusDstColor,
    DstAlpha,
    OneMinusDstAlpha,
    SrcAlphaSaturate,
    Constant,
    OneMinusConstant,
};

/// `Min` and `Max` ignore the factors.
enum class BlendOp : std::uint8_t { Add, Subtract, ReverseSubtract, Min, Max };

/// `(shader's value * src) op (target's value * dst)`
struct BlendEquation {
    BlendFactor src = BlendFactor::One;
    BlendFactor dst = BlendFactor::Zero;
    BlendOp op = BlendOp::Add;
};

struct Blend {
    BlendEquation color{};
    BlendEquation alpha{};
};

inline constexpr Blend alphaBlend{{BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha},
                                  {BlendFactor::One, BlendFactor::OneMinusSrcAlpha}};
inline constexpr Blend premultipliedBlend{{BlendFactor::One, BlendFactor::OneMinusSrcAlpha},
                                          {BlendFactor::One, BlendFactor::OneMinusSrcAlpha}};
inline constexpr Blend additiveBlend{{BlendFactor::One, BlendFactor::One}, {BlendFactor::One, BlendFactor::One}};

enum class ColorMask : std::uint8_t { None = 0, Red = 1, Green = 2, Blue = 4, Alpha = 8, All = 15 };

template <>
inline constexpr bool detail::isFlags<ColorMask> = true;

/// Channels that the pixel shader does not write keep their value.
struct ColorTarget {
    Format format = Format::None;
    std::optional<Blend> blend{};
    ColorMask writeMask = ColorMask::All;
};

/// Adds `constant` of the format's smallest steps and `slope` times the depth's steepest change per pixel, to
/// triangles. A `clamp` other than 0 bounds the sum.
struct DepthBias {
    std::int32_t constant = 0;
    float slope = 0;
    float clamp = 0;
};

struct DepthState {
    Format format = Format::None;  ///< With none there is no depth or stencil test.
    CompareOp compare = CompareOp::Less;
    bool write = true;
    DepthBias bias{};
};

enum class StencilOp : std::uint8_t {
    Keep,
    Zero,
    Replace,
    IncrementClamp,
    DecrementClamp,
    Invert,
    IncrementWrap,
    DecrementWrap,
};

struct StencilFace {
    CompareOp compare = CompareOp::Always;
    StencilOp pass = StencilOp::Keep;
    StencilOp fail = StencilOp::Keep;
    StencilOp depthFail = StencilOp::Keep;
};

struct StencilState {
    StencilFace front{};
    StencilFace back{};
    std::uint8_t readMask = 0xff;
    std::uint8_t writeMask = 0xff;
};

struct PipelineDesc {
    Program program{};
    std::vector<VertexAttribute> vertexLayout{};  ///< In any order. It may hold more than the shader reads.
    std::vector<VertexStream> vertexStreams{};    ///< By stream number; needed only where one is not the default.
    Topology topology = Topology::Triangles;
    RasterState raster{};
    std::vector<ColorTarget> colorTargets{};
    DepthState depth{};
    std::optional<StencilState> stencil{};
    std::uint32_t sampleCount = 1;
    bool alphaToCoverage = false;
    std::string_view name{};
};

/// A program with all the fixed state of a draw.
class Pipeline : public Handle {
public:
    Pipeline() = default;
};

struct ComputePipelineDesc {
    Program program{};
    std::string_view name{};
};

class ComputePipeline : public Handle {
public:
    ComputePipeline() = default;
};

}  // namespace tern
