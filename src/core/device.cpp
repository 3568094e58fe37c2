#include "core/device.hpp"

#include "core/recorder.hpp"

#include <algorithm>

namespace tern::core {

namespace {

// One program must run everywhere, so no device offers what Direct3D 11 could not.
void capAtDirect3D(Limits& limits) {
    const auto cap = [](auto& limit, auto most) {
        limit = std::min(limit, static_cast<std::remove_reference_t<decltype(limit)>>(most));
    };
    cap(limits.maxTextureSize, 16384);
    cap(limits.maxTextureCubeSize, 16384);
    cap(limits.maxTexture3DSize, 2048);
    cap(limits.maxTextureLayers, 2048);
    cap(limits.maxTextureBytes, 1U << 31U);
    cap(limits.maxBufferSize, 1U << 31U);
    cap(limits.maxShaderBufferRange, limits.maxBufferSize);
    cap(limits.maxConstantBufferSize, 65536);
    cap(limits.maxAnisotropy, 16);
    cap(limits.maxLodBias, 15);
    cap(limits.maxThreadsPerGroup, 1024);
    cap(limits.maxConstantBuffers, maxConstantSlots);
    cap(limits.maxTextures, maxProgramResources);
    cap(limits.maxSamplers, 16);
    cap(limits.maxShaderBuffers, maxProgramResources);
    cap(limits.maxWritableResources, 8);
}

// Takes away what Tern has no use for or one API cannot do, whatever a driver claims.
void keepPortable(Format format, FormatSupport& support) {
    const FormatInfo& info = formatInfo(format);
    const bool bgra = format == Format::BGRA8Unorm || format == Format::BGRA8Srgb;
    const bool compressed = info.blockExtent > 1;
    if (info.blockBytes == 12) {
        support = {.vertex = support.vertex};
    }
    support.vertex = support.vertex && !info.srgb && !info.depth && !compressed && format != Format::RGB10A2Uint;
    support.shaderWrite = support.shaderWrite && !info.srgb && !info.depth && !compressed && !bgra;
    support.renderTarget = support.renderTarget && !compressed;
    support.filter = support.filter && support.shaderRead && info.scalarType == ScalarType::Float;
    support.blend = support.blend && support.renderTarget && !info.depth && info.scalarType == ScalarType::Float;
    support.sampleCounts = support.renderTarget ? (support.sampleCounts | 1U) & 31U : 0;
}

}  // namespace

DeviceObject::DeviceObject(std::unique_ptr<DriverMessages> driverMessages, std::unique_ptr<ShaderCache> cache,
                           std::unique_ptr<BackendDevice> backendDevice, bool validate)
    : messages(std::move(driverMessages)), shaderCache(std::move(cache)), backend(std::move(backendDevice)),
      validateDraws(validate) {
    capAtDirect3D(backend->limits);
    for (const Format format : allFormats()) {
        keepPortable(format, backend->formats[static_cast<std::size_t>(format)]);
    }
}

DeviceObject::Turn::Turn(DeviceObject& device) : device_(device) {
    device.mutex_.lock();
    if (device.turnDepth_++ == 0) {
        if (const Result<> entered = device.backend->enter(); !entered) {
            device.noteLoss({ErrorCode::DeviceLost, entered.error().message});
        }
    }
}

DeviceObject::Turn::~Turn() {
    if (--device_.turnDepth_ == 0) {
        device_.backend->leave();
    }
    device_.mutex_.unlock();
}

void DeviceObject::noteLoss(const Error& error) {
    if (error.code == ErrorCode::DeviceLost && !loss) {
        loss = error;
    }
}

void DeviceObject::dropped() noexcept {
    {
        const Turn turn(*this);
        mipPipelines = {};
        queue.shutDown();
    }
    delete this;
}

}  // namespace tern::core

namespace tern {

using core::DeviceObject;
using core::unwrap;

Backend Device::backend() const {
    return adapter().backend;
}

const AdapterInfo& Device::adapter() const {
    static const AdapterInfo none;
    return *this ? unwrap(*this)->backend->adapter : none;
}

const Features& Device::features() const {
    static constexpr Features none;
    return *this ? unwrap(*this)->features() : none;
}

const Limits& Device::limits() const {
    static constexpr Limits none;
    return *this ? unwrap(*this)->limits() : none;
}

FormatSupport Device::formatSupport(Format format) const {
    return *this ? unwrap(*this)->support(format) : FormatSupport{};
}

Result<std::vector<std::byte>> Device::exportShaderCache() const {
    return core::withDevice(*this, [](const DeviceObject& device) -> Result<std::vector<std::byte>> {
        if (!device.shaderCache) {
            return core::invalid("exportShaderCache: the device keeps no cache; set DeviceDesc::shaderCache, to "
                                 "tern::Bytes{} in the first run");
        }
        TERN_TRY(device.backend->updateShaderCache());
        return device.shaderCache->save();
    });
}

CommandList Device::record() const {
    CommandList list;
    if (DeviceObject* device = unwrap(*this)) {
        device->retain();
        core::Access::setRecorder(list, &device->queue.open());
    }
    return list;
}

Result<Submission> Device::submit(CommandList commands) const {
    return core::withDevice(*this, [&](DeviceObject& device) -> Result<Submission> {
        core::Recorder* recorder = core::Access::recorder(commands);
        if (recorder == nullptr) {
            return core::invalid("submit: the command list is empty; take one from Device::record");
        }
        if (&recorder->device != &device) {
            return core::invalid("submit: the command list belongs to another device");
        }
        TERN_TRY(recorder->finish());
        TERN_TRY(device.queue.flushSetup());
        // The queue owns the list from here, and must not keep the device. This handle does.
        device.release();
        core::Access::setRecorder(commands, nullptr);
        const auto serial = device.queue.submit(*recorder);
        TERN_TRY(serial);
        TERN_TRY(device.takeDriverMessage());
        return core::Access::submission(device, *serial);
    });
}

namespace {

Result<> checkSubmission(const DeviceObject& device, const Submission& submission) {
    const void* source = core::Access::device(submission);
    if (source != nullptr && (source != &device || core::Access::serial(submission) > device.queue.lastSerial())) {
        return core::invalid("the submission belongs to another device");
    }
    return {};
}

}  // namespace

Result<bool> Device::isFinished(Submission submission) const {
    return core::withDevice(*this, [&](DeviceObject& device) -> Result<bool> {
        TERN_TRY(checkSubmission(device, submission));
        return device.queue.hasFinished(core::Access::serial(submission));
    });
}

Result<> Device::wait(Submission submission) const {
    return core::withDevice(*this, [&](DeviceObject& device) -> Result<> {
        TERN_TRY(checkSubmission(device, submission));
        TERN_TRY(device.queue.waitFor(core::Access::serial(submission)));
        return device.takeDriverMessage();
    });
}

Result<> Device::waitIdle() const {
    return core::withDevice(*this, [&](DeviceObject& device) -> Result<> {
        TERN_TRY(device.queue.waitIdle());
        return device.takeDriverMessage();
    });
}

Result<std::vector<std::byte>> Device::readBuffer(const Buffer& buffer, const BufferRange& range) const {
    CommandList commands = record();
    const Readback readback = commands.readBuffer(buffer, range);
    TERN_TRY(submit(std::move(commands)));
    return readback.get();
}

Result<std::vector<std::byte>> Device::readTexture(const Texture& texture, const TextureRegion& region,
                                                   TextureAspect aspect) const {
    CommandList commands = record();
    const Readback readback = commands.readTexture(texture, region, aspect);
    TERN_TRY(submit(std::move(commands)));
    return readback.get();
}

}  // namespace tern
