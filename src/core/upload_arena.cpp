#include "core/upload_arena.hpp"

#include "core/device.hpp"

#include <algorithm>

namespace tern::core {

namespace {

constexpr std::uint64_t firstChunkSize = 64U << 10U;
constexpr std::size_t mostDoublings = 6;

}  // namespace

Result<> UploadArena::grow(std::uint64_t size) {
    const std::uint64_t wanted = alignUp(size, firstChunkSize << std::min(chunks_.size(), mostDoublings));
    std::unique_ptr<BufferObject> buffer = device_.uploadPool.take(kind_, wanted);
    if (!buffer) {
        const BufferInfo info{.name = "Tern uploads", .size = wanted, .upload = kind_};
        auto created = device_.run([&] { return device_.backend->createBuffer(info); });
        TERN_TRY(created);
        buffer = *std::move(created);
    }
    if (!chunks_.empty()) {
        chunks_.back().used = used_;
    }
    buffer_ = buffer.get();
    size_ = buffer->size;
    used_ = 0;
    chunks_.push_back({std::move(buffer)});
    return {};
}

void UploadArena::listWritten(std::vector<BufferSpan>& written) const {
    for (const Chunk& chunk : chunks_) {
        written.push_back({chunk.buffer.get(), 0, &chunk == &chunks_.back() ? used_ : chunk.used});
    }
}

void UploadArena::reset() {
    size_ = used_ = 0;
    for (Chunk& chunk : chunks_) {
        device_.uploadPool.giveBack(std::move(chunk.buffer));
    }
    chunks_.clear();
}

}  // namespace tern::core
