#include "core/upload_arena.hpp"

#include "core/device.hpp"

#include <algorithm>

namespace tern::core {

namespace {

constexpr std::uint64_t firstChunkSize = 64U << 10U;
constexpr std::size_t mostDoublings = 6;
constexpr std::uint32_t mostIdleLists = 8;
constexpr std::uint64_t mostBytesKept = 128U << 20U;

}  // namespace

Result<BufferSpan> UploadArena::grow(std::uint64_t size) {
    const auto unused = [&] { return chunks_.begin() + static_cast<std::ptrdiff_t>(usedChunks_); };
    auto next = std::find_if(unused(), chunks_.end(), [&](const Chunk& chunk) { return chunk.buffer->size >= size; });
    if (next == chunks_.end()) {
        const std::uint64_t usual = firstChunkSize << std::min(usedChunks_, mostDoublings);
        const BufferInfo info{.name = "Tern uploads", .size = alignUp(size, usual), .upload = kind_};
        auto buffer = device_.run([&] { return device_.backend->createBuffer(info); });
        TERN_TRY(buffer);
        next = chunks_.insert(next, Chunk{*std::move(buffer)});
    }
    if (usedChunks_ > 0) {
        chunks_[usedChunks_ - 1].used = rest_.offset;
    }
    std::iter_swap(next, unused());
    Chunk& chunk = chunks_[usedChunks_++];
    chunk.idleLists = 0;
    rest_ = {chunk.buffer.get(), 0, chunk.buffer->size};
    return take(size);
}

void UploadArena::listWritten(std::vector<BufferSpan>& written) const {
    for (std::size_t i = 0; i < usedChunks_; ++i) {
        written.push_back({chunks_[i].buffer.get(), 0, i + 1 == usedChunks_ ? rest_.offset : chunks_[i].used});
    }
}

void UploadArena::reset() {
    rest_ = {};
    usedChunks_ = 0;
    std::uint64_t bytesKept = 0;
    for (Chunk& chunk : chunks_) {
        if (chunk.idleLists++ >= mostIdleLists || bytesKept + chunk.buffer->size > mostBytesKept) {
            const DeviceObject::Turn turn(device_);
            chunk.buffer.reset();
        } else {
            bytesKept += chunk.buffer->size;
        }
    }
    std::erase_if(chunks_, [](const Chunk& chunk) { return !chunk.buffer; });
}

}  // namespace tern::core
