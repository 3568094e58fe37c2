#pragma once

#include "core/backend.hpp"

namespace tern::core {

/// Hands one command list room in upload buffers, which it borrows from the device's pool.
class UploadArena {
public:
    UploadArena(DeviceObject& device, UploadKind kind, std::uint32_t alignment)
        : device_(device), kind_(kind), alignment_(alignment) {}

    [[nodiscard]] bool hasRoomFor(std::uint64_t size) const { return size <= size_ - used_; }

    /// It must have room.
    BufferSpan take(std::uint64_t size) {
        return {buffer_, std::exchange(used_, used_ + alignUp(size, alignment_)), size};
    }

    /// How much of the current buffer is taken, and a way to take more of it after the event.
    [[nodiscard]] std::uint64_t used() const { return used_; }
    void skipTo(std::uint64_t offset) { used_ = offset; }

    /// Moves on to a buffer with room for `size` bytes.
    Result<> grow(std::uint64_t size);

    void listWritten(std::vector<BufferSpan>& written) const;

    /// Gives its buffers back.
    void reset();

private:
    struct Chunk {
        std::unique_ptr<BufferObject> buffer;
        std::uint64_t used = 0;
    };

    DeviceObject& device_;
    UploadKind kind_;
    std::uint64_t alignment_;
    BufferObject* buffer_ = nullptr;
    std::uint64_t size_ = 0;
    std::uint64_t used_ = 0;
    std::vector<Chunk> chunks_;  // The last has the current buffer.
};

}  // namespace tern::core
