#pragma once

#include <tern/bindings.hpp>
#include <tern/buffer.hpp>
#include <tern/bytes.hpp>
#include <tern/capabilities.hpp>
#include <tern/color.hpp>
#include <tern/fixed_list.hpp>
#include <tern/pipeline.hpp>
#include <tern/program.hpp>
#include <tern/query.hpp>
#include <tern/texture.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>

namespace tern {

/// An sRGB target encodes it. An integer target takes each value truncated and clamped.
using Clear = Color;

/// In place of a clear value: the pass starts from what the target holds.
inline constexpr std::nullopt_t keep = std::nullopt;

struct ColorAttachment {
    Texture texture{};
    std::optional<Clear> clear = Clear{};
    std::uint32_t mip = 0;
    std::uint32_t layer = 0;  ///< An array layer, a cube face, or a slice of a 3D texture.
    Texture resolve{};        ///< Receives the average of a multisampled texture's samples when the pass ends.
    std::uint32_t resolveMip = 0;
    std::uint32_t resolveLayer = 0;
};

struct DepthAttachment {
    Texture texture{};
    std::optional<float> clearDepth = 1.0F;
    std::optional<std::uint8_t> clearStencil = std::uint8_t{0};
    std::uint32_t mip = 0;
    std::uint32_t layer = 0;
};

/// All attachments have one size and one sample count.
struct RenderPassDesc {
    FixedList<ColorAttachment, maxColorTargets> color{};
    DepthAttachment depth{};
    std::string_view name{};  ///< Opens a debug group around the pass.
};

/// In pixels from the target's top left.
struct Viewport {
    float x = 0;
    float y = 0;
    float width = 0;
    float height = 0;
    float minDepth = 0;
    float maxDepth = 1;
};

/// In pixels from the target's top left. It may reach outside the target.
struct Scissor {
    std::int32_t x = 0;
    std::int32_t y = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
};

// These three are also the layouts of indirect arguments.

struct Draw {
    std::uint32_t vertexCount = 0;
    std::uint32_t instanceCount = 1;
    std::uint32_t firstVertex = 0;
    std::uint32_t firstInstance = 0;
};

struct DrawIndexed {
    std::uint32_t indexCount = 0;
    std::uint32_t instanceCount = 1;
    std::uint32_t firstIndex = 0;
    std::int32_t baseVertex = 0;
    std::uint32_t firstInstance = 0;
};

struct Dispatch {
    std::uint32_t x = 1;
    std::uint32_t y = 1;
    std::uint32_t z = 1;
};

namespace detail {

/// Room for more values of the constant buffer that was set last, so that setting it again takes no call.
struct ConstantsRun {
    static constexpr std::uint64_t keyOf(const ConstantsName& name, std::size_t size) { return name.hash_ + size; }

    [[nodiscard]] bool takes(const ConstantsName& name, std::size_t size) const {
        return key == keyOf(name, size) && next < end;
    }

    std::byte* advance() {
        moved = next;
        next += step;
        return memory + moved;
    }

    void stop() { end = moved = 0; }

    std::uint64_t key = 0;
    std::byte* memory = nullptr;
    std::uint32_t next = 0;
    std::uint32_t step = 0;
    std::uint32_t end = 0;
    std::uint32_t moved = 0;  ///< Where a value lies that no draw has used yet, or else 0.
};

}  // namespace detail

/// What both kinds of pass can do. A pass ends when it is destroyed, and passes no state on to the next.
///
/// Bindings and constants belong to the current pipeline's program: set a pipeline first, and set them again after
/// changing to a pipeline of another program. Where two give the same resource, the later call wins.
class Pass {
public:
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;

    void setBindings(const Bindings& bindings);

    /// Copies the contents of one constant buffer. The padding after its last member may be left out.
    void setConstants(const ConstantsName& name, Bytes data);

    template <NamedConstants T>
    void setConstants(const T& constants) {
        if (run_.takes(T::constantsName, sizeof(T))) {
            std::memcpy(run_.advance(), &constants, sizeof(T));
        } else {
            setConstants(T::constantsName, Bytes::of(constants));
        }
    }

    void pushDebugGroup(std::string_view name);
    void popDebugGroup();
    [[nodiscard]] Query writeTimestamp();

    /// Ends the pass early. Later calls on it do nothing.
    void end();

protected:
    Pass() = default;
    Pass(Pass&& other) noexcept;
    Pass& operator=(Pass&& other) noexcept;
    ~Pass() { end(); }

private:
    friend struct detail::Access;
    void* recorder_ = nullptr;
    detail::ConstantsRun run_;
};

/// Starts with the viewport and scissor covering the target, a blend colour of zeros and a stencil reference of 0.
class RenderPass : public Pass {
public:
    RenderPass() = default;

    void setPipeline(const Pipeline& pipeline);

    /// `offset` is a multiple of 4.
    void setVertexBuffer(std::uint32_t stream, const Buffer& buffer, std::uint64_t offset = 0);
    void setIndexBuffer(const Buffer& buffer);

    /// Transient geometry: copied when called, and needs no buffer.
    void setVertexData(std::uint32_t stream, Bytes vertices);
    void setIndexData(std::span<const std::uint16_t> indices);
    void setIndexData(std::span<const std::uint32_t> indices);

    void setViewport(const Viewport& viewport);
    void setScissor(const Scissor& scissor);
    void setBlendColor(const Color& color);
    void setStencilReference(std::uint8_t reference);

    void draw(const Draw& arguments);
    void drawIndexed(const DrawIndexed& arguments);

    /// Reads a `Draw` or a `DrawIndexed` at `offset`, a multiple of 4.
    void drawIndirect(const Buffer& arguments, std::uint64_t offset = 0);
    void drawIndexedIndirect(const Buffer& arguments, std::uint64_t offset = 0);

    /// Counts the samples that pass the depth and stencil tests. Queries do not nest, and end within their pass.
    [[nodiscard]] Query beginOcclusionQuery();
    void endOcclusionQuery();
};

/// Each dispatch sees what earlier ones wrote.
class ComputePass : public Pass {
public:
    ComputePass() = default;

    void setPipeline(const ComputePipeline& pipeline);

    /// Counts thread groups.
    void dispatch(const Dispatch& groups);

    /// Reads a `Dispatch` at `offset`, a multiple of 4.
    void dispatchIndirect(const Buffer& arguments, std::uint64_t offset = 0);
};

}  // namespace tern
