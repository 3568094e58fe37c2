#include "core/rules.hpp"

#include "core/backend.hpp"

namespace tern::core {

std::string label(std::string_view kind, std::string_view name) {
    return name.empty() ? concat("unnamed ", kind) : concat(kind, " \"", name, "\"");
}

Error about(std::string_view subject, const Error& error) {
    // A lost device is one error, whichever call meets it.
    return error.code == ErrorCode::DeviceLost ? error : makeError(error.code, subject, ": ", error.message);
}

std::string_view nameOf(Format format) {
    return formatInfo(format).name;
}

std::string_view nameOf(TextureType type) {
    static constexpr std::array names{"Texture2D", "Texture2DArray", "TextureCube", "TextureCubeArray", "Texture3D"};
    return lookUp(names, type);
}

std::string_view nameOf(ScalarType type) {
    static constexpr std::array names{"float", "int", "uint", "bool"};
    return lookUp(names, type);
}

Error lacksUsage(const BufferObject& buffer, std::string_view usage) {
    return invalid(label(buffer), " lacks BufferUsage::", usage, "; add it when creating the buffer");
}

Result<> checkUsage(const TextureObject& texture, TextureUsage usage) {
    if (hasAny(texture.usage, usage)) {
        return {};
    }
    const char* name = usage == TextureUsage::ShaderRead    ? "ShaderRead"
                       : usage == TextureUsage::ShaderWrite ? "ShaderWrite"
                                                            : "RenderTarget";
    return invalid(label(texture), " lacks TextureUsage::", name, "; add it when creating the texture");
}

Result<BufferSpan> resolveRange(BufferObject& buffer, BufferRange range) {
    if (range.offset >= buffer.size) {
        return invalid("offset ", range.offset, " is past the end of ", label(buffer), ", which holds ", buffer.size,
                       " bytes");
    }
    if (range.size == all) {
        range.size = buffer.size - range.offset;
    }
    if (range.size == 0) {
        return invalid("the range of ", label(buffer), " is empty");
    }
    if (!fits(range.offset, range.size, buffer.size)) {
        return invalid(range.size, " bytes at offset ", range.offset, " reach past the end of ", label(buffer),
                       ", which holds ", buffer.size, " bytes");
    }
    const std::uint32_t element = buffer.usage == BufferUsage::Constant ? 16 : buffer.stride;
    if (element != 0 && (range.offset % element != 0 || range.size % element != 0)) {
        return invalid(range.size, " bytes at offset ", range.offset, " cut an element of ", label(buffer),
                       "; use multiples of ", element, " bytes");
    }
    return BufferSpan{&buffer, range.offset, range.size};
}

Result<TextureRegion> resolveRegion(const TextureObject& texture, TextureRegion region) {
    if (region.mip >= texture.mipCount) {
        return invalid(label(texture), " has no mip ", region.mip, "; its mip count is ", texture.mipCount);
    }
    if (region.layer >= texture.layerCount) {
        return invalid(label(texture), " has no layer ", region.layer, "; its layer count is ", texture.layerCount);
    }
    const std::uint32_t width = mipSize(texture.width, region.mip);
    const std::uint32_t height = mipSize(texture.height, region.mip);
    const std::uint32_t depth = mipSize(texture.depth, region.mip);
    const auto resolve = [](std::uint32_t first, std::uint32_t& count, std::uint32_t total) {
        if (count == all) {
            count = first < total ? total - first : 0;
        }
    };
    resolve(region.x, region.width, width);
    resolve(region.y, region.height, height);
    resolve(region.z, region.depth, depth);

    const auto described = [&] {
        return concat("the region of ", region.width, "x", region.height, "x", region.depth, " texels at (", region.x,
                      ", ", region.y, ", ", region.z, ")");
    };
    if (!fits(region.x, region.width, width) || !fits(region.y, region.height, height) ||
        !fits(region.z, region.depth, depth)) {
        return invalid(described(), " reaches outside mip ", region.mip, " of ", label(texture), ", which is ", width,
                       "x", height, "x", depth);
    }
    if (region.width == 0 || region.height == 0 || region.depth == 0) {
        return invalid(described(), " of ", label(texture), " is empty");
    }
    const std::uint32_t block = formatInfo(texture.format).blockExtent;
    const auto cutsBlock = [&](std::uint32_t first, std::uint32_t count, std::uint32_t total) {
        return first % block != 0 || (count % block != 0 && first + count != total);
    };
    if (cutsBlock(region.x, region.width, width) || cutsBlock(region.y, region.height, height)) {
        return invalid(described(), " cuts a compressed block of ", label(texture), "; use multiples of ", block);
    }
    return region;
}

Result<BufferSpan> transferRange(const DeviceObject& device, const Buffer& buffer, BufferRange range) {
    TERN_TRY(checkOwned(unwrap(buffer), device));
    return resolveRange(*unwrap(buffer), range);
}

Result<TextureRegion> transferRegion(const DeviceObject& device, const Texture& handle, const TextureRegion& region) {
    const TextureObject* texture = unwrap(handle);
    TERN_TRY(checkOwned(texture, device));
    if (texture->sampleCount > 1) {
        return invalid(label(*texture), " is multisampled; resolve it into a single-sampled texture first");
    }
    return resolveRegion(*texture, region);
}

Result<> checkPointer(Bytes data) {
    return data.data() != nullptr ? Result<>()
                                  : invalid("the data has a size of ", data.size(), " bytes but a null pointer");
}

}  // namespace tern::core
