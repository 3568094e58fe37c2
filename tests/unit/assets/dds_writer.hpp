#pragma once

#include "core/errors.hpp"

#include <vector>

namespace tern::test {

template <class T = std::uint8_t>
std::string bytesOf(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

struct DdsDesc {
    std::uint32_t width = 1;
    std::uint32_t height = 1;
    std::uint32_t depth = 0;
    std::uint32_t mipCount = 0;
    std::uint32_t caps2 = 0;
    std::string fourCc{};
    std::uint32_t formatFlags = 4;
    std::vector<std::uint32_t> bitsAndMasks{0, 0, 0, 0, 0};
    std::vector<std::uint32_t> dx10{};  ///< Format, dimension, flags, array size and alpha mode.
};

inline std::string ddsOf(const DdsDesc& desc, std::string_view texels) {
    const std::string fourCc = !desc.dx10.empty() ? "DX10" : (desc.fourCc + std::string(4, '\0')).substr(0, 4);
    return core::concat(
        "DDS ", bytesOf<std::uint32_t>({124, 0x1007, desc.height, desc.width, 0, desc.depth, desc.mipCount}),
        std::string(44, '\0'), bytesOf<std::uint32_t>({32, desc.formatFlags}), fourCc, bytesOf(desc.bitsAndMasks),
        bytesOf<std::uint32_t>({0x1000, desc.caps2, 0, 0, 0}), bytesOf(desc.dx10), texels);
}

}  // namespace tern::test
