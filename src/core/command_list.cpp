#include "core/recorder.hpp"

#include <tuple>

namespace tern {

using namespace core;

namespace {

bool coversMip(const TextureObject& texture, const TextureRegion& region) {
    return region.width == mipSize(texture.width, region.mip) && region.height == mipSize(texture.height, region.mip);
}

std::uint64_t readbackBytes(Format format, TextureAspect aspect, const TextureRegion& region) {
    const Format texel = aspect == TextureAspect::Stencil ? Format::R8Uint
                         : formatInfo(format).stencil     ? Format::R32Uint
                                                          : format;
    return imageBytes(texel, region.width, region.height, region.depth);
}

}  // namespace

CommandList::CommandList(CommandList&& other) noexcept : recorder_(std::exchange(other.recorder_, nullptr)) {}

CommandList& CommandList::operator=(CommandList&& other) noexcept {
    CommandList taken(std::move(other));
    std::swap(recorder_, taken.recorder_);
    return *this;
}

CommandList::~CommandList() {
    if (Recorder* recorder = Access::recorder(*this)) {
        DeviceObject& device = recorder->device;
        device.queue.recycle(*recorder);
        device.release();
    }
}

void CommandList::copyBuffer(const Buffer& source, const Buffer& destination, const BufferRange& range,
                             std::uint64_t destinationOffset) {
    recordCall(Access::recorder(*this), "copyBuffer", [&](Recorder& recorder) -> Result<> {
        const auto from = transferRange(recorder.device, source, range);
        TERN_TRY(from);
        TERN_TRY(transferRange(recorder.device, destination, {destinationOffset, from->size}));
        if (source == destination) {
            return invalid(label(*from->buffer), " is both source and destination; copy through another buffer");
        }
        if (source.stride() != 0 && destination.stride() != 0 && source.stride() != destination.stride()) {
            return invalid(label(*from->buffer), " has a stride of ", source.stride(), ", but ",
                           label(*unwrap(destination)), " has ", destination.stride(), "; copy through a raw buffer");
        }
        recorder.encode(cmd::CopyBuffer{*from, unwrap(destination), destinationOffset});
        return {};
    });
}

void CommandList::copyTexture(const Texture& source, const Texture& destination, const TextureRegion& region,
                              const TextureOrigin& origin) {
    recordCall(Access::recorder(*this), "copyTexture", [&](Recorder& recorder) -> Result<> {
        const auto box = transferRegion(recorder.device, source, region);
        TERN_TRY(box);
        TERN_TRY(checkOwned(unwrap(destination), recorder.device));
        TextureObject& from = *unwrap(source);
        TextureObject& to = *unwrap(destination);
        if (from.format != to.format) {
            return invalid(label(from), " is ", nameOf(from.format), ", but ", label(to), " is ", nameOf(to.format),
                           "; a copy does not convert");
        }
        if (from.isVolume() != to.isVolume()) {
            return invalid("only one of ", label(from), " and ", label(to), " is a 3D texture");
        }
        const auto landing = transferRegion(
            recorder.device, destination,
            {origin.mip, origin.layer, origin.x, origin.y, origin.z, box->width, box->height, box->depth});
        TERN_TRY(landing);
        if (&from == &to && std::tie(box->mip, box->layer) == std::tie(origin.mip, origin.layer)) {
            return invalid("one mip and layer of ", label(from), " is both source and destination");
        }
        if (formatInfo(from.format).depth && !(coversMip(from, *box) && coversMip(to, *landing))) {
            return invalid(label(from), " holds depth, which is copied only whole, to an image of the same size");
        }
        recorder.encode(cmd::CopyTexture{&from, *box, &to, origin});
        return {};
    });
}

void CommandList::generateMips(const Texture& texture) {
    recordCall(Access::recorder(*this), "generateMips",
               [&](Recorder& recorder) { return recordMips(*this, recorder.device, texture); });
}

Readback CommandList::readBuffer(const Buffer& buffer, const BufferRange& range) {
    Readback made;
    recordCall(Access::recorder(*this), "readBuffer", [&](Recorder& recorder) -> Result<> {
        const auto source = transferRange(recorder.device, buffer, range);
        TERN_TRY(source);
        auto readback = recorder.makeReadback({.size = source->size});
        TERN_TRY(readback);
        made = *std::move(readback);
        recorder.encode(cmd::ReadBuffer{*source, unwrap(made)});
        return {};
    });
    return made;
}

Readback CommandList::readTexture(const Texture& texture, const TextureRegion& region, TextureAspect aspect) {
    Readback made;
    recordCall(Access::recorder(*this), "readTexture", [&](Recorder& recorder) -> Result<> {
        const auto box = transferRegion(recorder.device, texture, region);
        TERN_TRY(box);
        TERN_TRY(checkEnum("aspect", aspect, TextureAspect::Stencil));
        TextureObject& object = *unwrap(texture);
        if (aspect == TextureAspect::Stencil && !formatInfo(object.format).stencil) {
            return invalid(label(object), " is ", nameOf(object.format), ", which has no stencil");
        }
        auto readback =
            recorder.makeReadback({readbackBytes(object.format, aspect, *box), object.format, aspect, *box});
        TERN_TRY(readback);
        made = *std::move(readback);
        recorder.encode(cmd::ReadTexture{&object, unwrap(made)});
        return {};
    });
    return made;
}

Query CommandList::writeTimestamp() {
    Recorder* recorder = Access::recorder(*this);
    return recorder != nullptr && recorder->isReadyFor("writeTimestamp") ? recorder->writeTimestamp() : Query();
}

void CommandList::pushDebugGroup(std::string_view name) {
    if (Recorder* recorder = Access::recorder(*this); recorder != nullptr && recorder->isReadyFor("pushDebugGroup")) {
        recorder->pushDebugGroup(name);
    }
}

void CommandList::popDebugGroup() {
    if (Recorder* recorder = Access::recorder(*this); recorder != nullptr && recorder->isReadyFor("popDebugGroup")) {
        recorder->popDebugGroup();
    }
}

}  // namespace tern
