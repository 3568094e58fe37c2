#include "core/recorder.hpp"

#include <cstring>

// The recorder's copies of constants, geometry and updates, which may come with every draw.
namespace tern::core {

namespace {

Result<BufferSpan> allocate(UploadArena& arena, std::uint64_t size) {
    if (!arena.hasRoomFor(size)) {
        TERN_TRY(arena.grow(size));
    }
    return arena.take(size);
}

}  // namespace

TERN_NOINLINE void Recorder::setConstants(std::uint32_t slot, std::uint32_t size, Bytes data, std::uint64_t runKey) {
    flushRun();
    detail::ConstantsRun& run = Access::run(*openPass_);
    claim(std::exchange(run, {}));
    if (slot == pass.program->inlineSlot || constants_.hasRoomFor(size) ||
        check("setConstants", constants_.grow(size))) {
        setConstants(run, slot, size, data, runKey);
    }
}

bool Recorder::reuseConstants(std::uint32_t slot, const BufferSpan& stored) {
    if (stored.buffer == &inlineBuffer_ || slot == pass.program->inlineSlot) {
        return false;
    }
    flushRun();
    Access::run(*openPass_).stop();
    pass.missingSlots &= ~bit(slot);
    encode(cmd::SetConstants{slot, stored});
    return true;
}

TERN_NOINLINE void Recorder::encodeMovedConstants() {
    pass.latestConstants.data.offset = std::exchange(Access::run(*openPass_).moved, 0);
    encode(pass.latestConstants);
}

Result<BufferSpan> Recorder::upload(UploadArena& arena, Bytes data) const {
    TERN_TRY(checkPointer(data));
    if (data.size() > device.limits().maxBufferSize && &arena != &staging) {
        return unsupported(data.size(), " bytes are past the device's maxBufferSize");
    }
    auto room = allocate(arena, data.size());
    TERN_TRY(room);
    std::memcpy(room->buffer->mapped + room->offset, data.data(), data.size());
    return room;
}

Result<BufferSpan> Recorder::zeros(std::uint64_t size) {
    if (zeros_.size < size) {
        const auto room = allocate(staging, size);
        TERN_TRY(room);
        std::memset(room->buffer->mapped + room->offset, 0, size);
        zeros_ = *room;
    }
    return BufferSpan{zeros_.buffer, zeros_.offset, size};
}

}  // namespace tern::core
