#include "scenes/upload.hpp"

#include <cstring>
#include <random>

namespace tern::bench {

UploadScene::UploadScene() : source_(resourceCount * resourceBytes) {
    std::mt19937_64 random;
    for (std::size_t at = 0; at < source_.size(); at += sizeof(std::uint64_t)) {
        // No sum of two bytes passes 255.
        const std::uint64_t word = random() & 0x7f7f7f7f7f7f7f7f;
        std::memcpy(&source_[at], &word, sizeof word);
    }
}

std::vector<std::byte> UploadScene::expectedPicture() const {
    std::vector<std::byte> picture;
    for (std::size_t pair = 0; pair < pairCount; ++pair) {
        for (std::size_t x = 0; x < width; ++x) {
            for (std::size_t channel = 0; channel < 4; ++channel) {
                const std::byte vertex = bufferData(pair)[x * vertexStride + channel];
                const std::byte texel = textureData(pair)[(x * textureSize + x) * 4 + channel];
                picture.push_back(static_cast<std::byte>(std::to_integer<int>(vertex) + std::to_integer<int>(texel)));
            }
        }
    }
    return picture;
}

}  // namespace tern::bench
