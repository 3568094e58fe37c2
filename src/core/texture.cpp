#include "core/recorder.hpp"

#include <algorithm>
#include <bit>

namespace tern {

using namespace core;

namespace {

std::uint64_t layerBytes(const TextureInfo& info, std::uint32_t mip) {
    return imageBytes(info.format, mipSize(info.width, mip), mipSize(info.height, mip), mipSize(info.depth, mip));
}

std::uint64_t totalBytes(const TextureInfo& info) {
    std::uint64_t total = 0;
    for (std::uint32_t mip = 0; mip < info.mipCount; ++mip) {
        total += layerBytes(info, mip) * info.layerCount * info.sampleCount;
    }
    return total;
}

Result<> checkShape(const TextureInfo& info, const Limits& limits) {
    const auto size = [&] { return concat("a size of ", info.width, "x", info.height, "x", info.depth); };
    if (info.width == 0 || info.height == 0 || info.depth == 0) {
        return invalid(size(), " is empty");
    }
    if (info.depth != 1 && !info.isVolume()) {
        return invalid("a ", nameOf(info.type), " has a depth of 1; use layerCount, or TextureType::Texture3D");
    }
    if (isCube(info.type) && info.width != info.height) {
        return invalid("a cube's faces are square, not ", info.width, "x", info.height);
    }
    const bool array = info.type == TextureType::Texture2DArray || info.type == TextureType::TextureCubeArray;
    const std::uint32_t unit = isCube(info.type) ? 6 : 1;
    if (array ? info.layerCount % unit != 0 : info.layerCount != unit) {
        return invalid("the layer count of a ", nameOf(info.type), " is ", array ? "a multiple of " : "", unit,
                       ", not ", info.layerCount);
    }
    const auto [most, limit] = info.isVolume()     ? std::pair(limits.maxTexture3DSize, "maxTexture3DSize")
                               : isCube(info.type) ? std::pair(limits.maxTextureCubeSize, "maxTextureCubeSize")
                                                   : std::pair(limits.maxTextureSize, "maxTextureSize");
    if (std::max({info.width, info.height, info.depth}) > most) {
        return unsupported(size(), " is past the device's ", limit);
    }
    if (info.layerCount > limits.maxTextureLayers) {
        return unsupported(info.layerCount, " layers are past the device's maxTextureLayers");
    }
    const std::uint32_t fullChain = fullMipCount(info.width, info.height, info.depth);
    if (info.mipCount == 0 || info.mipCount > fullChain) {
        return invalid(size(), " takes 1 to ", fullChain, " mips, not ", info.mipCount);
    }
    return {};
}

Result<> checkFormat(const TextureInfo& info, const FormatSupport& support) {
    const FormatInfo& format = formatInfo(info.format);
    if (format.blockBytes == 0) {
        return invalid("the format is None");
    }
    if (info.isVolume() && (format.depth || format.blockExtent > 1)) {
        return invalid("a 3D texture cannot be ", format.name);
    }
    if (info.width % format.blockExtent != 0 || info.height % format.blockExtent != 0) {
        return invalid("the size of a ", format.name, " texture is a multiple of 4, not ", info.width, "x",
                       info.height);
    }
    const auto lacks = [&](std::string_view use) {
        return unsupported(format.name, " cannot be ", use, " on this device; see Device::formatSupport");
    };
    if (!support.shaderRead && !support.renderTarget) {
        return lacks("a texture's format");
    }
    if (hasAny(info.usage, TextureUsage::ShaderRead) && !support.shaderRead) {
        return lacks("read by shaders");
    }
    if (hasAny(info.usage, TextureUsage::ShaderWrite) && !support.shaderWrite) {
        return lacks("written by shaders");
    }
    if (info.isAttachable() && !support.renderTarget) {
        return lacks("a render target");
    }
    if (info.sampleCount == 1) {
        return {};
    }
    if (!std::has_single_bit(info.sampleCount)) {
        return invalid("the sample count is ", info.sampleCount, ", which is not a power of two");
    }
    if (info.isVolume() || isCube(info.type) || info.mipCount != 1 || !hasAny(info.usage, TextureUsage::RenderTarget) ||
        hasAny(info.usage, TextureUsage::ShaderWrite)) {
        return invalid(
            "a multisampled texture is 2D or a 2D array, with one mip, RenderTarget usage and no ShaderWrite");
    }
    if ((support.sampleCounts & info.sampleCount) == 0) {
        return lacks(concat("given ", info.sampleCount, " samples"));
    }
    return {};
}

/// How many mips `data` fills.
Result<std::uint32_t> countGivenMips(const TextureInfo& info, Bytes data) {
    if (!data.empty() && (formatInfo(info.format).depth || info.sampleCount > 1)) {
        return invalid("a depth or multisampled texture takes no data");
    }
    std::uint32_t mips = 0;
    for (std::uint64_t size = 0; size != data.size(); ++mips) {
        if (mips == info.mipCount || size > data.size()) {
            return invalid(data.size(), " bytes of data do not end with a mip; with tight rows the first takes ",
                           layerBytes(info, 0) * info.layerCount, " and all take ", totalBytes(info));
        }
        size += layerBytes(info, mips) * info.layerCount;
    }
    return mips;
}

void clearImage(Recorder& recorder, const cmd::Surface& surface) {
    const TextureObject& texture = *surface.texture;
    const FormatInfo& format = formatInfo(texture.format);
    cmd::BeginRenderPass pass{.width = mipSize(texture.width, surface.mip),
                              .height = mipSize(texture.height, surface.mip)};
    if (format.depth) {
        pass.depth = surface;
        pass.clearDepth = 0.0F;
        pass.clearStencil = format.stencil ? std::optional<std::uint8_t>(0) : std::nullopt;
    } else {
        pass.color[pass.colorCount++] = {.surface = surface, .clear = true};
    }
    recorder.encode(pass);
    recorder.encode(cmd::EndRenderPass{});
}

Result<> uploadZeros(Recorder& recorder, const cmd::Surface& surface) {
    const TextureObject& texture = *surface.texture;
    const std::uint32_t height = mipSize(texture.height, surface.mip);
    TextureRegion band{.mip = surface.mip, .width = mipSize(texture.width, surface.mip), .depth = 1};
    (texture.isVolume() ? band.z : band.layer) = surface.slice;
    const auto rows = static_cast<std::uint32_t>(zeroBandBytes / imageBytes(texture.format, band.width, 4)) * 4;
    for (; band.y < height; band.y += rows) {
        band.height = std::min(rows, height - band.y);
        const auto zeros = recorder.zeros(imageBytes(texture.format, band.width, band.height));
        TERN_TRY(zeros);
        recorder.encode(cmd::UpdateTexture{*zeros, surface.texture, band});
    }
    return {};
}

Result<> fill(Recorder& recorder, TextureObject& texture, Bytes data, std::uint32_t givenMips) {
    recorder.encode(cmd::PrepareTexture{&texture});
    std::size_t offset = 0;
    for (std::uint32_t mip = 0; mip < givenMips; ++mip) {
        for (std::uint32_t layer = 0; layer < texture.layerCount; ++layer) {
            const auto staged = recorder.upload(recorder.staging, {data.data() + offset, layerBytes(texture, mip)});
            TERN_TRY(staged);
            recorder.encode(cmd::UpdateTexture{*staged, &texture, *resolveRegion(texture, {mip, layer})});
            offset += staged->size;
        }
    }
    for (std::uint32_t mip = givenMips; mip < texture.mipCount; ++mip) {
        for (std::uint32_t slice = 0; slice < texture.sliceCount(mip); ++slice) {
            if (texture.isAttachable()) {
                clearImage(recorder, {&texture, mip, slice});
            } else {
                TERN_TRY(uploadZeros(recorder, {&texture, mip, slice}));
            }
        }
    }
    return {};
}

Result<TextureViewInfo> describeView(TextureObject& texture, const TextureViewDesc& desc) {
    if (!hasAny(texture.usage, TextureUsage::ShaderWrite)) {
        TERN_TRY(checkUsage(texture, TextureUsage::ShaderRead));
    }
    const TextureType type = desc.type.value_or(texture.type);
    TERN_TRY(checkEnum("type", type, TextureType::Texture3D));
    if (type != texture.type && !(type == TextureType::Texture2DArray && !texture.isVolume()) &&
        !(type == TextureType::TextureCubeArray && isCube(texture.type))) {
        return invalid(label(texture), " is a ", nameOf(texture.type), ", which cannot be seen as a ", nameOf(type));
    }
    const auto resolve = [&](std::uint32_t first, std::uint32_t count, std::uint32_t total,
                             const char* items) -> Result<std::uint32_t> {
        count = count != all ? count : total - std::min(first, total);
        if (count == 0 || !fits(first, count, total)) {
            return invalid(count, " ", items, " from number ", first, " are no range within ", label(texture),
                           ", which has ", total);
        }
        return count;
    };
    const auto mips = resolve(desc.firstMip, desc.mipCount, texture.mipCount, "mips");
    TERN_TRY(mips);
    const auto layers = resolve(desc.firstLayer, desc.layerCount, texture.layerCount, "layers");
    TERN_TRY(layers);
    if (isCube(type) && (desc.firstLayer % 6 != 0 || *layers % 6 != 0)) {
        return invalid("a ", nameOf(type), " view takes whole cubes; see single faces as a Texture2DArray");
    }
    return TextureViewInfo{std::string(desc.name), &texture, type, desc.firstMip, *mips, desc.firstLayer, *layers};
}

const TextureInfo& infoOf(const Texture& handle) {
    static const TextureInfo none{.depth = 0, .layerCount = 0, .mipCount = 0, .sampleCount = 0};
    return handle ? *unwrap(handle) : none;
}

}  // namespace

TextureObject::TextureObject(TextureInfo info) : Described(std::move(info)) {}

TextureObject::~TextureObject() = default;

void TextureObject::destroyViews() {
    mipSources.clear();
    wholeView.reset();
}

Result<Texture> core::createTexture(DeviceObject& device, const TextureDesc& desc) {
    TERN_TRY(checkEnum("type", desc.type, TextureType::Texture3D));
    TERN_TRY(checkEnum("usage", desc.usage, TextureUsage{7}));
    TextureInfo info{
        .name = std::string(desc.name),
        .type = desc.type,
        .format = desc.format,
        .width = desc.width,
        .height = desc.height,
        .depth = desc.depth,
        .layerCount = desc.layerCount != 0 ? desc.layerCount : (isCube(desc.type) ? 6 : 1),
        .mipCount = desc.mipCount != all ? desc.mipCount : fullMipCount(desc.width, desc.height, desc.depth),
        .sampleCount = desc.sampleCount,
        .usage = desc.usage,
    };
    TERN_TRY(checkShape(info, device.limits()));
    TERN_TRY(checkFormat(info, device.support(info.format)));
    const std::uint64_t bytes = totalBytes(info);
    if (bytes > device.limits().maxTextureBytes) {
        return unsupported(bytes, " bytes are past the device's maxTextureBytes");
    }
    const auto givenMips = countGivenMips(info, desc.data);
    TERN_TRY(givenMips);

    auto texture = device.adopt<Texture>(device.backend->createTexture(std::move(info)));
    TERN_TRY(texture);
    TERN_TRY(device.queue.setUp(
        bytes, [&](Recorder& setup) { return fill(setup, *unwrap(*texture), desc.data, *givenMips); }));
    return texture;
}

Result<Texture> Device::createTexture(const TextureDesc& desc) const {
    return creating<TextureInfo>(*this, desc.name,
                                 [&](DeviceObject& device) { return core::createTexture(device, desc); });
}

Result<TextureView> Device::createTextureView(const Texture& texture, const TextureViewDesc& desc) const {
    return creating<TextureViewInfo>(*this, desc.name, [&](DeviceObject& device) -> Result<TextureView> {
        TERN_TRY(checkOwned(unwrap(texture), device));
        auto info = describeView(*unwrap(texture), desc);
        TERN_TRY(info);
        return device.adopt<TextureView>(device.backend->createTextureView(*std::move(info)),
                                         keeping(*unwrap(texture)));
    });
}

TextureType Texture::type() const {
    return infoOf(*this).type;
}

Format Texture::format() const {
    return infoOf(*this).format;
}

std::uint32_t Texture::width() const {
    return infoOf(*this).width;
}

std::uint32_t Texture::height() const {
    return infoOf(*this).height;
}

std::uint32_t Texture::depth() const {
    return infoOf(*this).depth;
}

std::uint32_t Texture::layerCount() const {
    return infoOf(*this).layerCount;
}

std::uint32_t Texture::mipCount() const {
    return infoOf(*this).mipCount;
}

std::uint32_t Texture::sampleCount() const {
    return infoOf(*this).sampleCount;
}

TextureUsage Texture::usage() const {
    return infoOf(*this).usage;
}

}  // namespace tern
