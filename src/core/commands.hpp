#pragma once

#include "core/objects.hpp"

// What a command list asks of a backend. Every command has passed the core's rules, `all` is worked
// out, and whatever it points to lives until the list has finished. Each takes effect after all earlier ones.
namespace tern::core::cmd {

/// One image that a pass draws to.
struct Surface {
    TextureObject* texture = nullptr;
    std::uint32_t mip = 0;
    std::uint32_t slice = 0;  ///< A layer, or a 3D texture's z.

    bool operator==(const Surface&) const = default;
};

struct ColorSurface {
    Surface surface{};
    Surface resolve{};
    bool clear = false;
    std::array<float, 4> clearFloats{};
    std::array<std::uint32_t, 4> clearIntegers{};  ///< The same, for an integer format.
};

/// A viewport, a scissor, a blend colour and a stencil reference come before the first draw.
struct BeginRenderPass {
    std::array<ColorSurface, maxColorTargets> color{};
    std::uint32_t colorCount = 0;
    Surface depth{};
    std::optional<float> clearDepth{};
    std::optional<std::uint8_t> clearStencil{};  ///< Only with a stencil format.
    std::uint32_t width = 0;
    std::uint32_t height = 0;

    [[nodiscard]] std::span<const ColorSurface> colors() const { return {color.data(), colorCount}; }
};
struct EndRenderPass {};
struct BeginComputePass {};
struct EndComputePass {};

struct SetPipeline {
    const PipelineObject* pipeline;
};
struct SetComputePipeline {
    const ComputePipelineObject* pipeline;
};
struct SetBindings {
    const BindingsObject* bindings;
};
struct SetConstants {
    std::uint32_t slot;
    BufferSpan data;
};
struct SetVertexBuffer {
    std::uint32_t stream;
    BufferSpan data;
};
struct SetIndexBuffer {
    BufferSpan data;
    std::uint32_t indexSize;
};
using SetViewport = Viewport;
using SetScissor = Scissor;  ///< Within the target.
using SetBlendColor = Color;
struct SetStencilReference {
    std::uint8_t reference;
};

// These two come with `movedConstants`. Unless that is 0, the latest SetConstants now has its data at that offset of
// the same buffer. So the commonest loop, new constants and a draw, is one command.
using Draw = tern::Draw;
using DrawIndexed = tern::DrawIndexed;

struct DrawIndirect {
    BufferSpan arguments;
    bool indexed;

    /// Where the buffer holds the first or base vertex, which the first instance follows.
    [[nodiscard]] std::uint64_t baseOffset() const {
        return arguments.offset + (indexed ? offsetof(DrawIndexed, baseVertex) : offsetof(Draw, firstVertex));
    }
};
using Dispatch = tern::Dispatch;
struct DispatchIndirect {
    BufferSpan arguments;
};

/// Comes before any other use of a new texture.
struct PrepareTexture {
    TextureObject* texture;
};
/// The source may be a staging buffer.
struct CopyBuffer {
    BufferSpan source;
    BufferObject* destination;
    std::uint64_t offset;
};
struct UpdateTexture {
    BufferSpan staging;
    TextureObject* texture;
    TextureRegion region;
};
struct CopyTexture {
    TextureObject* source;
    TextureRegion region;
    TextureObject* destination;
    TextureOrigin origin;
};
struct ReadBuffer {
    BufferSpan source;
    ReadbackObject* readback;
};
struct ReadTexture {
    TextureObject* texture;
    ReadbackObject* readback;
};

struct WriteTimestamp {
    QueryObject* query;
};
struct BeginOcclusionQuery {
    QueryObject* query;
};
struct EndOcclusionQuery {
    QueryObject* query;
};
struct PushDebugGroup {
    const char* name;
};
struct PopDebugGroup {};

}  // namespace tern::core::cmd

// clang-format off
#define TERN_DRAWS(X) X(Draw) X(DrawIndexed)
#define TERN_COMMANDS(X) \
    X(BeginRenderPass) X(EndRenderPass) X(BeginComputePass) X(EndComputePass) \
    X(SetPipeline) X(SetComputePipeline) X(SetBindings) X(SetConstants) X(SetVertexBuffer) X(SetIndexBuffer) \
    X(SetViewport) X(SetScissor) X(SetBlendColor) X(SetStencilReference) \
    X(DrawIndirect) X(Dispatch) X(DispatchIndirect) \
    X(PrepareTexture) X(CopyBuffer) X(UpdateTexture) X(CopyTexture) X(ReadBuffer) X(ReadTexture) \
    X(WriteTimestamp) X(BeginOcclusionQuery) X(EndOcclusionQuery) X(PushDebugGroup) X(PopDebugGroup)
// clang-format on
