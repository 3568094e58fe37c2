#pragma once

#include <tern/texture.hpp>

#include <cstdint>
#include <vector>

namespace tern::bench {

/// Where one mip lies in `TextureDesc::data`.
struct Mip {
    std::uint32_t level;
    std::uint32_t width;
    std::uint32_t height;
    std::size_t offset;
    std::size_t layerBytes;
};

inline bool isCube(const TextureDesc& desc) {
    return desc.type == TextureType::TextureCube;
}

inline std::uint32_t layersOf(const TextureDesc& desc) {
    return isCube(desc) ? 6 : 1;
}

/// None for a texture without data.
inline std::vector<Mip> mipsOf(const TextureDesc& desc) {
    std::vector<Mip> mips;
    for (std::size_t offset = 0; offset < desc.data.size(); offset += mips.back().layerBytes * layersOf(desc)) {
        const auto level = static_cast<std::uint32_t>(mips.size());
        const std::uint32_t width = mipSize(desc.width, level);
        const std::uint32_t height = mipSize(desc.height, level);
        mips.push_back({level, width, height, offset, imageBytes(desc.format, width, height)});
    }
    return mips;
}

}  // namespace tern::bench
