#include "core/recorder.hpp"

// Updates of buffers and textures, through a list or through the device.
namespace tern {

using namespace core;

namespace {

/// Gives an empty range where there is nothing to do.
Result<BufferSpan> updatedRange(const DeviceObject& device, const Buffer& buffer, Bytes data, std::uint64_t offset) {
    if (data.empty()) {
        TERN_TRY(checkOwned(unwrap(buffer), device));
        return BufferSpan{};
    }
    if (data.size() == all) {
        return invalid("tern::all is no size for data");
    }
    auto range = transferRange(device, buffer, {offset, data.size()});
    TERN_TRY(range);
    TERN_TRY(checkPointer(data));
    return range;
}

Result<TextureRegion> updatedRegion(const DeviceObject& device, const Texture& texture, Bytes data,
                                    const TextureRegion& region) {
    auto box = transferRegion(device, texture, region);
    TERN_TRY(box);
    const TextureObject& object = *unwrap(texture);
    if (formatInfo(object.format).depth) {
        return invalid(label(object), " holds depth, which only a pass or a copy can write");
    }
    const std::uint64_t size = imageBytes(object.format, box->width, box->height, box->depth);
    if (data.size() != size) {
        return invalid("the region of ", label(object), " takes ", size, " bytes with tight rows, but ", data.size(),
                       " were given");
    }
    TERN_TRY(checkPointer(data));
    return box;
}

Result<> stage(Recorder& recorder, const BufferSpan& range, Bytes data) {
    const auto staged = recorder.upload(recorder.staging, data);
    TERN_TRY(staged);
    recorder.encode(cmd::CopyBuffer{*staged, range.buffer, range.offset});
    return {};
}

Result<> stage(Recorder& recorder, TextureObject& texture, const TextureRegion& box, Bytes data) {
    const auto staged = recorder.upload(recorder.staging, data);
    TERN_TRY(staged);
    recorder.encode(cmd::UpdateTexture{*staged, &texture, box});
    return {};
}

/// `target` is a buffer's range, or a texture and its region.
template <class... Target>
Result<> updateNow(DeviceObject& device, Bytes data, Target&... target) {
    if (DirectUpdates* direct = device.backend->directUpdates()) {
        // A new resource's first contents may still be waiting.
        TERN_TRY(device.queue.flushSetup());
        return direct->update(target..., data);
    }
    const auto fill = [&](Recorder& setup) { return stage(setup, target..., data); };
    return device.queue.setUp(data.size(), std::ref(fill));
}

Result<> named(std::string_view call, const Result<>& result) {
    return result ? result : about(call, result.error());
}

}  // namespace

void CommandList::updateBuffer(const Buffer& buffer, Bytes data, std::uint64_t offset) {
    recordCall(Access::recorder(*this), "updateBuffer", [&](Recorder& recorder) -> Result<> {
        const auto range = updatedRange(recorder.device, buffer, data, offset);
        TERN_TRY(range);
        return data.empty() ? Result<>() : stage(recorder, *range, data);
    });
}

void CommandList::updateTexture(const Texture& texture, Bytes data, const TextureRegion& region) {
    recordCall(Access::recorder(*this), "updateTexture", [&](Recorder& recorder) -> Result<> {
        const auto box = updatedRegion(recorder.device, texture, data, region);
        TERN_TRY(box);
        return stage(recorder, *unwrap(texture), *box, data);
    });
}

Result<> Device::updateBuffer(const Buffer& buffer, Bytes data, std::uint64_t offset) const {
    const auto update = [&](DeviceObject& device) -> Result<> {
        const auto range = updatedRange(device, buffer, data, offset);
        TERN_TRY(range);
        return data.empty() ? Result<>() : updateNow(device, data, *range);
    };
    return named("updateBuffer", withDevice(*this, update));
}

Result<> Device::updateTexture(const Texture& texture, Bytes data, const TextureRegion& region) const {
    const auto update = [&](DeviceObject& device) -> Result<> {
        const auto box = updatedRegion(device, texture, data, region);
        TERN_TRY(box);
        return updateNow(device, data, *unwrap(texture), *box);
    };
    return named("updateTexture", withDevice(*this, update));
}

}  // namespace tern
