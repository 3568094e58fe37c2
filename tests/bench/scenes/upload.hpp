#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace tern::bench {

/// Each frame replaces 32 vertex buffers and 32 textures of 1 MiB each. Then each pair draws one row of points, which
/// adds values from all along the buffer to the texture's diagonal.
struct UploadScene {
    static constexpr std::uint32_t pairCount = 32;
    static constexpr std::uint32_t textureSize = 512;
    static constexpr std::uint32_t resourceBytes = textureSize * textureSize * 4;
    static constexpr std::uint32_t width = textureSize;
    static constexpr std::uint32_t height = pairCount;
    static constexpr std::uint32_t vertexStride = resourceBytes / width;

    UploadScene();

    [[nodiscard]] std::span<const std::byte> bufferData(std::size_t pair) const { return resource(pair * 2); }
    [[nodiscard]] std::span<const std::byte> textureData(std::size_t pair) const { return resource(pair * 2 + 1); }

    /// Gives every resource other contents.
    void change() { first_ = (first_ + 1) % resourceCount; }

    /// Worked out on the CPU.
    [[nodiscard]] std::vector<std::byte> expectedPicture() const;

private:
    static constexpr std::size_t resourceCount = std::size_t{pairCount} * 2;

    [[nodiscard]] std::span<const std::byte> resource(std::size_t index) const {
        return std::span(source_).subspan((first_ + index) % resourceCount * resourceBytes, resourceBytes);
    }

    std::vector<std::byte> source_;
    std::size_t first_ = 0;
};

}  // namespace tern::bench
