#include "core/upload_pool.hpp"

namespace tern::core {

namespace {

constexpr std::uint64_t mostIdleSubmissions = 256;
constexpr std::uint64_t mostBytesKept = 256U << 20U;

}  // namespace

std::unique_ptr<BufferObject> UploadPool::take(UploadKind kind, std::uint64_t size) {
    const std::scoped_lock lock(mutex_);
    auto best = spares_.end();
    for (auto spare = spares_.begin(); spare != spares_.end(); ++spare) {
        // The newest among equals, so that a surplus grows old.
        const BufferObject& buffer = *spare->buffer;
        if (buffer.upload == kind && buffer.size >= size &&
            (best == spares_.end() || buffer.size <= best->buffer->size)) {
            best = spare;
        }
    }
    if (best == spares_.end()) {
        return nullptr;
    }
    std::unique_ptr<BufferObject> taken = std::move(best->buffer);
    spares_.erase(best);
    bytes_ -= taken->size;
    return taken;
}

void UploadPool::giveBack(std::unique_ptr<BufferObject> buffer) {
    const std::scoped_lock lock(mutex_);
    bytes_ += buffer->size;
    spares_.push_back({std::move(buffer), serial_});
}

void UploadPool::trim(std::uint64_t serial) {
    const std::scoped_lock lock(mutex_);
    serial_ = serial;
    auto kept = spares_.begin();
    for (; kept != spares_.end() && (serial - kept->since > mostIdleSubmissions || bytes_ > mostBytesKept); ++kept) {
        bytes_ -= kept->buffer->size;
    }
    spares_.erase(spares_.begin(), kept);
}

}  // namespace tern::core
