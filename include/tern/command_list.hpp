#pragma once

#include <tern/buffer.hpp>
#include <tern/bytes.hpp>
#include <tern/pass.hpp>
#include <tern/query.hpp>
#include <tern/readback.hpp>
#include <tern/texture.hpp>

#include <cstdint>
#include <string_view>

namespace tern {

/// Commands that take effect in recorded order once `Device::submit` has taken them.
///
/// Any thread may record a list, one thread at a time. The first mistake is kept: `submit` returns it and runs none
/// of the list. While a pass is open, record through the pass alone. Resources dropped while a list is open are freed
/// only after it has run or been dropped, so do not keep one open for long.
class CommandList {
public:
    CommandList() = default;
    CommandList(CommandList&& other) noexcept;
    CommandList& operator=(CommandList&& other) noexcept;
    ~CommandList();

    [[nodiscard]] RenderPass beginRenderPass(const RenderPassDesc& desc);
    [[nodiscard]] ComputePass beginComputePass(std::string_view name = {});

    /// Both copy `data` when called. A texture's has tight rows, top row first.
    void updateBuffer(const Buffer& buffer, Bytes data, std::uint64_t offset = 0);
    void updateTexture(const Texture& texture, Bytes data, const TextureRegion& region = {});

    /// Between two different buffers.
    void copyBuffer(const Buffer& source, const Buffer& destination, const BufferRange& range = {},
                    std::uint64_t destinationOffset = 0);

    /// Between two images of one format, which may be mips or layers of one texture. Depth is copied whole.
    void copyTexture(const Texture& source, const Texture& destination, const TextureRegion& region = {},
                     const TextureOrigin& origin = {});

    /// Fills every mip from the one above it, by area and in linear light.
    /// The texture needs both `ShaderRead` and `RenderTarget` usage.
    void generateMips(const Texture& texture);

    [[nodiscard]] Readback readBuffer(const Buffer& buffer, const BufferRange& range = {});
    [[nodiscard]] Readback readTexture(const Texture& texture, const TextureRegion& region = {},
                                       TextureAspect aspect = TextureAspect::ColorOrDepth);

    /// The time at which all earlier commands have finished.
    [[nodiscard]] Query writeTimestamp();

    /// Groups commands in tools such as RenderDoc. A group ends in the list or pass where it began.
    void pushDebugGroup(std::string_view name);
    void popDebugGroup();

private:
    friend struct detail::Access;
    void* recorder_ = nullptr;
};

}  // namespace tern
