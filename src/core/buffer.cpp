#include "core/recorder.hpp"

#include <algorithm>

namespace tern {

using namespace core;

namespace {

constexpr std::uint32_t maxStructureStride = 2048;

Result<> checkUsageAndStride(const BufferInfo& info) {
    TERN_TRY(checkEnum("usage", info.usage, BufferUsage{127}));
    const bool inShaders = hasAny(info.usage, BufferUsage::ShaderRead | BufferUsage::ShaderWrite);
    if (hasAny(info.usage, BufferUsage::Constant) && info.usage != BufferUsage::Constant) {
        return invalid("BufferUsage::Constant combines with no other usage; create a second buffer");
    }
    if (hasAny(info.usage, BufferUsage::Index16) && hasAny(info.usage, BufferUsage::Index32)) {
        return invalid("the usage has both Index16 and Index32; choose one");
    }
    if (info.stride != 0) {
        const auto shaderUsage = info.usage & (BufferUsage::ShaderRead | BufferUsage::ShaderWrite);
        if (!inShaders || shaderUsage != info.usage) {
            return invalid("a stride makes a structured buffer, which takes ShaderRead or ShaderWrite usage and no "
                           "other; leave the stride 0");
        }
        if (info.stride % 4 != 0 || info.stride > maxStructureStride) {
            return invalid("the stride is ", info.stride, ", but must be a multiple of 4, at most ",
                           maxStructureStride);
        }
    }
    const std::uint32_t element = info.usage == BufferUsage::Constant                     ? 16
                                  : info.stride != 0                                      ? info.stride
                                  : inShaders || hasAny(info.usage, BufferUsage::Index32) ? 4
                                  : hasAny(info.usage, BufferUsage::Index16)              ? 2
                                                                                          : 1;
    if (info.size % element != 0) {
        return invalid("the size is ", info.size, " bytes, but this usage and stride take a multiple of ", element);
    }
    return {};
}

Result<> checkBuffer(const DeviceObject& device, const BufferInfo& info, Bytes data) {
    if (info.size == 0) {
        return invalid("the size is 0; give a size or data");
    }
    if (info.size > device.limits().maxBufferSize) {
        return unsupported(info.size, " bytes are past the device's maxBufferSize");
    }
    if (data.size() > info.size) {
        return invalid(data.size(), " bytes of data do not fit in a size of ", info.size);
    }
    return checkUsageAndStride(info);
}

Result<> fill(Recorder& recorder, BufferObject& buffer, Bytes data) {
    // Direct3D writes structured and constant buffers in whole elements.
    const std::uint64_t element = buffer.stride != 0 ? buffer.stride : 16;
    const std::uint64_t whole = data.size() == buffer.size ? data.size() : data.size() / element * element;
    const auto write = [&](Bytes bytes, std::uint64_t offset) -> Result<> {
        const auto staged = recorder.upload(recorder.staging, bytes);
        TERN_TRY(staged);
        recorder.encode(cmd::CopyBuffer{*staged, &buffer, offset});
        return {};
    };
    if (whole > 0 || (data.data() == nullptr && !data.empty())) {
        TERN_TRY(write({data.data(), whole}, 0));
    }
    std::uint64_t offset = whole;
    if (whole < data.size()) {
        std::vector<std::byte> last(data.data() + whole, data.data() + data.size());
        last.resize(std::min(element, buffer.size - whole));
        TERN_TRY(write(last, offset));
        offset += last.size();
    }
    while (offset < buffer.size) {
        const auto zeros = recorder.zeros(std::min(zeroBandBytes / element * element, buffer.size - offset));
        TERN_TRY(zeros);
        recorder.encode(cmd::CopyBuffer{*zeros, &buffer, offset});
        offset += zeros->size;
    }
    return {};
}

}  // namespace

Result<Buffer> Device::createBuffer(const BufferDesc& desc) const {
    return creating<BufferInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<Buffer> {
        BufferInfo info{std::string(desc.name), desc.usage, desc.size != 0 ? desc.size : desc.data.size(), desc.stride};
        TERN_TRY(checkBuffer(device, info, desc.data));
        auto buffer = device.adopt<Buffer>(device.backend->createBuffer(std::move(info)));
        TERN_TRY(buffer);
        BufferObject& object = *unwrap(*buffer);
        TERN_TRY(device.queue.setUp(object.size, [&](Recorder& setup) { return fill(setup, object, desc.data); }));
        return buffer;
    });
}

std::uint64_t Buffer::size() const {
    return *this ? unwrap(*this)->size : 0;
}

std::uint32_t Buffer::stride() const {
    return *this ? unwrap(*this)->stride : 0;
}

BufferUsage Buffer::usage() const {
    return *this ? unwrap(*this)->usage : BufferUsage::None;
}

}  // namespace tern
