#include "core/recorder.hpp"

#include <algorithm>
#include <cmath>

// How a render pass begins.
namespace tern {

using namespace core;

namespace {

/// Gathers a pass's surfaces, and holds each to the size of the first.
class Attachments {
public:
    explicit Attachments(const DeviceObject& device) : device_(device) {}

    Result<> addColor(const ColorAttachment& attachment);
    Result<> addDepth(const DepthAttachment& attachment);

    cmd::BeginRenderPass begin;
    TargetLayout layout;

private:
    Result<cmd::Surface> surface(const Texture& handle, std::uint32_t mip, std::uint32_t slice);
    Result<> takeSampleCount(const TextureObject& texture);
    Result<cmd::Surface> resolveSurface(const TextureObject& source, const ColorAttachment& attachment);

    const DeviceObject& device_;
    FixedList<cmd::Surface, 2 * maxColorTargets + 1> seen_;
};

// The APIs differ on an integer that does not fit, so none is given one.
void setClearValue(cmd::ColorSurface& surface, const Color& color) {
    surface.clear = true;
    surface.clearFloats = {color.r, color.g, color.b, color.a};
    const Format format = surface.surface.texture->format;
    const FormatInfo& info = formatInfo(format);
    if (info.scalarType == ScalarType::Float) {
        return;
    }
    for (std::size_t i = 0; i < 4; ++i) {
        const int bits = format == Format::RGB10A2Uint ? (i < 3 ? 10 : 2) : info.blockBytes * 8 / info.channelCount;
        const double lowest = info.scalarType == ScalarType::Int ? -std::ldexp(1.0, bits - 1) : 0;
        const double given = std::isnan(surface.clearFloats[i]) ? 0 : std::trunc(surface.clearFloats[i]);
        const double value = std::clamp(given, lowest, lowest + std::ldexp(1.0, bits) - 1);
        surface.clearFloats[i] = static_cast<float>(value);
        surface.clearIntegers[i] = static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
    }
}

Result<cmd::Surface> Attachments::surface(const Texture& handle, std::uint32_t mip, std::uint32_t slice) {
    TextureObject* texture = unwrap(handle);
    TERN_TRY(checkOwned(texture, device_));
    TERN_TRY(checkUsage(*texture, TextureUsage::RenderTarget));
    const auto image = resolveRegion(*texture, {.mip = mip});
    TERN_TRY(image);
    if (slice >= texture->sliceCount(mip)) {
        return invalid(label(*texture), " has no layer ", slice, "; its layer count is ", texture->sliceCount(mip));
    }
    if (seen_.empty()) {
        begin.width = image->width;
        begin.height = image->height;
    } else if (image->width != begin.width || image->height != begin.height) {
        return invalid(label(*texture), " is ", image->width, "x", image->height, ", but ", label(*seen_[0].texture),
                       " is ", begin.width, "x", begin.height, "; a pass's attachments have one size");
    }
    const cmd::Surface found{texture, mip, slice};
    if (std::find(seen_.begin(), seen_.end(), found) != seen_.end()) {
        return invalid("one image of ", label(*texture), " is attached twice");
    }
    seen_.push_back(found);
    return found;
}

Result<> Attachments::takeSampleCount(const TextureObject& texture) {
    const TextureObject& first = *seen_[0].texture;
    if (texture.sampleCount != first.sampleCount) {
        return invalid(label(texture), " has a sample count of ", texture.sampleCount, ", but ", label(first), " has ",
                       first.sampleCount, "; a pass's attachments have one sample count");
    }
    layout.sampleCount = static_cast<std::uint8_t>(texture.sampleCount);
    return {};
}

Result<cmd::Surface> Attachments::resolveSurface(const TextureObject& source, const ColorAttachment& attachment) {
    if (source.sampleCount == 1) {
        return invalid(label(source), " is not multisampled, so there is nothing to resolve");
    }
    if (formatInfo(source.format).scalarType != ScalarType::Float) {
        return invalid(label(source), " is ", nameOf(source.format), ", and integers cannot be resolved");
    }
    auto found = surface(attachment.resolve, attachment.resolveMip, attachment.resolveLayer);
    TERN_TRY(found);
    const TextureObject& texture = *found->texture;
    if (texture.sampleCount != 1 || texture.isVolume()) {
        return invalid(label(texture), " is multisampled or 3D, so it cannot receive a resolve");
    }
    if (texture.format != source.format) {
        return invalid(label(source), " is ", nameOf(source.format), ", but ", label(texture), " is ",
                       nameOf(texture.format), "; a resolve does not convert");
    }
    return found;
}

Result<> Attachments::addColor(const ColorAttachment& attachment) {
    const auto found = surface(attachment.texture, attachment.mip, attachment.layer);
    TERN_TRY(found);
    const TextureObject& texture = *found->texture;
    if (formatInfo(texture.format).depth) {
        return invalid(label(texture), " is ", nameOf(texture.format), ", which is not a colour format");
    }
    TERN_TRY(takeSampleCount(texture));
    // Direct3D binds targets of one dimension only.
    if (texture.isVolume() != seen_[0].texture->isVolume()) {
        return invalid("only one of ", label(*seen_[0].texture), " and ", label(texture), " is a 3D texture");
    }
    cmd::ColorSurface& color = begin.color[begin.colorCount++];
    color.surface = *found;
    layout.color[layout.colorCount++] = texture.format;
    if (attachment.clear) {
        setClearValue(color, *attachment.clear);
    }
    if (attachment.resolve) {
        const auto resolve = resolveSurface(texture, attachment);
        TERN_TRY(resolve);
        color.resolve = *resolve;
    }
    return {};
}

Result<> Attachments::addDepth(const DepthAttachment& attachment) {
    const auto found = surface(attachment.texture, attachment.mip, attachment.layer);
    TERN_TRY(found);
    const TextureObject& texture = *found->texture;
    if (!formatInfo(texture.format).depth) {
        return invalid(label(texture), " is ", nameOf(texture.format), ", which is not a depth format");
    }
    TERN_TRY(takeSampleCount(texture));
    if (seen_[0].texture->isVolume()) {
        return invalid(label(*seen_[0].texture), " is a 3D texture, which cannot be drawn to with depth");
    }
    if (attachment.clearDepth && !(*attachment.clearDepth >= 0 && *attachment.clearDepth <= 1)) {
        return invalid("clearDepth is ", *attachment.clearDepth, ", but depth runs from 0 to 1");
    }
    begin.depth = *found;
    begin.clearDepth = attachment.clearDepth;
    begin.clearStencil = formatInfo(texture.format).stencil ? attachment.clearStencil : std::nullopt;
    layout.depth = texture.format;
    return {};
}

Result<> gather(Attachments& attachments, const RenderPassDesc& desc) {
    if (desc.color.overflowed()) {
        return invalid("a pass takes at most ", maxColorTargets, " colour attachments");
    }
    if (desc.color.empty() && !desc.depth.texture) {
        return invalid("the pass has no attachment; give it a colour or a depth texture");
    }
    for (const ColorAttachment& attachment : desc.color) {
        TERN_TRY(attachments.addColor(attachment));
    }
    return desc.depth.texture ? attachments.addDepth(desc.depth) : Result<>();
}

}  // namespace

RenderPass CommandList::beginRenderPass(const RenderPassDesc& desc) {
    RenderPass pass;
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr || !recorder->isReadyFor("beginRenderPass")) {
        return pass;
    }
    recorder->openPass(pass, desc.name, false);
    Attachments attachments(recorder->device);
    if (recorder->check("beginRenderPass", gather(attachments, desc))) {
        const cmd::BeginRenderPass& begin = attachments.begin;
        recorder->pass.surfaces = begin;
        recorder->pass.targets = attachments.layout;
        recorder->encode(begin);
        recorder->encode(Viewport{0, 0, static_cast<float>(begin.width), static_cast<float>(begin.height)});
        recorder->encode(Scissor{0, 0, begin.width, begin.height});
        recorder->encode(Color{});
        recorder->encode(cmd::SetStencilReference{0});
    }
    return pass;
}

}  // namespace tern
