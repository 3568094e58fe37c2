#pragma once

#include "core/objects.hpp"

#include <mutex>

namespace tern::core {

/// The upload buffers that no list holds. They are the device's, so it does not matter which list needs one next.
class UploadPool {
public:
    /// The smallest of `kind` that holds `size` bytes, or null. Any thread may call it, and `giveBack`.
    std::unique_ptr<BufferObject> take(UploadKind kind, std::uint64_t size);
    void giveBack(std::unique_ptr<BufferObject> buffer);

    /// Frees those that recent submissions did not need. Call it, and `clear`, in the device's turn.
    void trim(std::uint64_t serial);
    void clear() { spares_.clear(); }

private:
    struct Spare {
        std::unique_ptr<BufferObject> buffer;
        std::uint64_t since = 0;
    };

    std::mutex mutex_;
    std::vector<Spare> spares_;  // Oldest first.
    std::uint64_t bytes_ = 0;
    std::uint64_t serial_ = 0;
};

}  // namespace tern::core
