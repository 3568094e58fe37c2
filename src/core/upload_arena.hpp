#pragma once

#include "core/backend.hpp"

namespace tern::core {

/// Hands one command list room in upload buffers, which it keeps from list to list.
class UploadArena {
public:
    UploadArena(DeviceObject& device, UploadKind kind, std::uint32_t alignment)
        : device_(device), kind_(kind), alignment_(alignment) {}

    /// Gives no buffer when the current one is full. Then call `grow`.
    BufferSpan take(std::uint64_t size) {
        if (size > rest_.size) [[unlikely]] {
            return {};
        }
        const BufferSpan taken{rest_.buffer, rest_.offset, size};
        const std::uint64_t step = alignUp(size, alignment_);
        rest_.offset += step;
        rest_.size -= step;
        return taken;
    }

    /// Moves on to a buffer with room for `size` bytes, and takes them.
    Result<BufferSpan> grow(std::uint64_t size);

    void listWritten(std::vector<BufferSpan>& written) const;

    /// Starts again, and frees the buffers that recent lists did not need.
    void reset();

private:
    struct Chunk {
        std::unique_ptr<BufferObject> buffer;
        std::uint64_t used = 0;
        std::uint32_t idleLists = 0;
    };

    DeviceObject& device_;
    UploadKind kind_;
    std::uint32_t alignment_;
    BufferSpan rest_;
    std::vector<Chunk> chunks_;  // The first `usedChunks_` belong to this list, and `rest_` lies in the last of them.
    std::size_t usedChunks_ = 0;
};

}  // namespace tern::core
