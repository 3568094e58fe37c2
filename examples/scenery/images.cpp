#include "scenery/images.hpp"

#include <tern/assets/mips.hpp>

#include <glm/geometric.hpp>

#include <algorithm>
#include <array>

namespace tern::examples {

using glm::vec3;

assets::Image makeImage(const std::vector<glm::vec4>& texels, std::uint32_t width, Format format) {
    const auto bytes = std::as_bytes(std::span(texels));
    const assets::Image floats{.format = Format::RGBA32Float,
                               .width = width,
                               .height = static_cast<std::uint32_t>(texels.size() / std::max(width, 1U)),
                               .data = {bytes.begin(), bytes.end()}};
    return assets::convertImage(floats, format).value();
}

assets::Image paintImage(std::uint32_t size, Format format, const std::function<glm::vec4(glm::vec2 uv)>& paint) {
    std::vector<glm::vec4> texels;
    texels.reserve(std::size_t{size} * size);
    for (std::uint32_t y = 0; y < size; ++y) {
        for (std::uint32_t x = 0; x < size; ++x) {
            texels.push_back(paint((glm::vec2(x, y) + 0.5F) / static_cast<float>(size)));
        }
    }
    return makeImage(texels, size, format);
}

assets::Image paintCube(std::uint32_t size, const std::function<vec3(const vec3& direction)>& radiance) {
    std::vector<glm::vec4> texels;
    for (std::size_t face = 0; face < 6; ++face) {
        for (std::uint32_t y = 0; y < size; ++y) {
            for (std::uint32_t x = 0; x < size; ++x) {
                const glm::vec2 p = (glm::vec2(x, y) + 0.5F) / static_cast<float>(size) * 2.0F - 1.0F;
                const std::array<vec3, 6> directions{{{1, -p.y, -p.x},
                                                      {-1, -p.y, p.x},
                                                      {p.x, 1, p.y},
                                                      {p.x, -1, -p.y},
                                                      {p.x, -p.y, 1},
                                                      {-p.x, -p.y, -1}}};
                texels.emplace_back(radiance(glm::normalize(directions[face])), 1);
            }
        }
    }
    assets::Image cube = makeImage(texels, size, Format::RGBA16Float);
    cube.type = TextureType::TextureCube;
    cube.height = size;
    cube.layerCount = 6;
    return assets::generateMips(cube, assets::ImageContent::Color).value();
}

Texture uploadWithMips(const Device& device, const assets::Image& image, assets::ImageContent content) {
    return device.createTexture(assets::generateMips(image, content).value().textureDesc()).value();
}

}  // namespace tern::examples
