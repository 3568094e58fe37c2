#include "scenes/draws.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <stdexcept>
#include <string>

namespace tern::bench {

Changes parseChanges(std::string_view name) {
    constexpr std::array names{"constants", "materials", "pipelines"};
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw std::runtime_error("there is no draw scene named " + std::string(name));
    }
    return static_cast<Changes>(found - names.begin());
}

DrawScene::DrawScene(Changes whatChanges, std::uint32_t drawCount, std::uint32_t materialCount)
    : changes(whatChanges), textures(materialCount), meshes(materialCount) {
    std::minstd_rand random;
    // The ranges keep every sum below 256.
    const auto randomTexel = [&](std::uint32_t largest) {
        Texel texel{};
        for (std::uint8_t& channel : texel) {
            channel = static_cast<std::uint8_t>(1 + random() % largest);
        }
        return texel;
    };
    for (auto& texture : textures) {
        for (Texel& texel : texture) {
            texel = randomTexel(60);
        }
    }
    for (auto& mesh : meshes) {
        const Texel color = randomTexel(40);
        mesh = {{{{-0.4F, -0.4F}, color}, {{0.4F, -0.4F}, color}, {{0, 0.4F}, color}}};
    }

    const auto center = [](std::uint32_t index, std::uint32_t count) {
        return (static_cast<float>(index % count) + 0.5F) / static_cast<float>(count);
    };
    draws.resize(drawCount);
    for (std::uint32_t i = 0; i < drawCount; ++i) {
        Draw& draw = draws[i];
        draw.constants.place = {2.0F / width, 2.0F / height, center(i, width) * 2 - 1,
                                1 - center(i / width, height) * 2};
        draw.constants.uvPlace = {0.1F, 0.1F, center(i, textureSize), center(i / 7, textureSize)};
        const Texel tint = randomTexel(2);
        const Texel glow = randomTexel(60);
        for (std::size_t channel = 0; channel < 4; ++channel) {
            draw.constants.tint[channel] = tint[channel];
            draw.constants.glow[channel] = glow[channel] / 255.0F;
        }
        // No draw repeats the one before it, and the first few hundred hold every pair of program and texture.
        if (changes >= Changes::Materials) {
            draw.texture = (i * 3 + i / materialCount) % materialCount;
            draw.mesh = (i * 11 + i / 128) % materialCount;
        }
        draw.pipeline = static_cast<std::uint32_t>(i % pipelinesUsed());
        draw.material = pipelines[draw.pipeline].program * materialCount + draw.texture;
    }
}

std::span<const DrawScene::Draw> DrawScene::share(std::size_t index, std::size_t count) const {
    return {draws.data() + draws.size() * index / count, draws.data() + draws.size() * (index + 1) / count};
}

std::vector<std::byte> DrawScene::expectedPicture() const {
    std::vector<std::byte> picture(std::size_t{width} * height * 4, std::byte{backgroundByte});
    for (std::size_t i = 0; i < draws.size(); ++i) {
        const Draw& draw = draws[i];
        const Constants& constants = draw.constants;
        const PipelineState& state = pipelines[draw.pipeline];
        const auto column = static_cast<std::size_t>(constants.uvPlace[2] * textureSize);
        const auto row = static_cast<std::size_t>(constants.uvPlace[3] * textureSize);
        for (std::size_t channel = 0; channel < (state.writesAlpha ? 4U : 3U); ++channel) {
            const std::size_t from = std::string_view("rgba").find(swizzles[state.program][channel]);
            const long value =
                std::lround(meshes[draw.mesh][0].color[from] * constants.tint[from] + constants.glow[from] * 255) +
                textures[draw.texture][row * textureSize + column][from] + (state.additive ? backgroundByte : 0);
            picture[i * 4 + channel] = static_cast<std::byte>(value);
        }
    }
    return picture;
}

}  // namespace tern::bench
