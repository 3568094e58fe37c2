#include "scenery/surfaces.hpp"

#include "scenery/images.hpp"
#include "scenery/recipes.hpp"

#include <tern/assets/mips.hpp>

#include <array>

namespace tern::examples {
namespace {

struct Recipe {
    const char* name;
    recipes::Texel (*texel)(glm::vec2 uv);
    std::uint32_t size;
    float heightScale;
};

const Recipe& recipeOf(Surface surface) {
    // In the order of the enum.
    static constexpr std::array<Recipe, 12> all{{
        {"flagstones", recipes::flagstones, 1024, 0.013F},
        {"bricks", recipes::bricks, 512, 0.011F},
        {"sandstone", recipes::sandstone, 256, 0.03F},
        {"hammered copper", recipes::hammeredCopper, 512, 0.011F},
        {"glazed scales", recipes::glazedScales, 512, 0.012F},
        {"carved marble", recipes::carvedMarble, 512, 0.022F},
        {"glazed vase", recipes::glazedVase, 512, 0.018F},
        {"cobbles", recipes::cobbles, 1024, 0.05F},
        {"meadow", recipes::meadow, 256, 0},
        {"shingle", recipes::shingle, 128, 0},
        {"crag", recipes::crag, 512, 0.07F},
        {"snow", recipes::snow, 128, 0},
    }};
    return all.at(static_cast<std::size_t>(surface));
}

}  // namespace

SurfaceMaps bakeSurface(Surface surface, std::uint32_t size) {
    const Recipe& recipe = recipeOf(surface);
    size = size != 0 ? size : recipe.size;
    std::vector<glm::vec4> terms;
    terms.reserve(std::size_t{size} * size);

    SurfaceMaps maps;
    maps.colors = paintImage(size, Format::RGBA8Srgb, [&](glm::vec2 uv) {
        const recipes::Texel texel = recipe.texel(uv);
        terms.emplace_back(texel.height, texel.roughness, texel.metallic, texel.openness);
        return glm::vec4(texel.color, 1);
    });
    maps.terms = makeImage(terms, size, Format::RGBA8Unorm);
    maps.heights = makeImage(terms, size, Format::R32Float);
    maps.heightScale = recipe.heightScale;
    maps.normals = assets::normalMapFromHeights(maps.heights, {.heightScale = maps.heightScale}).value();
    return maps;
}

assets::MaterialTexture addTexture(const assets::Image& image, assets::ImageContent content, assets::Model& model) {
    model.images.push_back(assets::generateMips(image, content).value());
    return {.image = static_cast<std::uint32_t>(model.images.size() - 1)};
}

assets::Material makeSurface(Surface surface, assets::Model& model) {
    const SurfaceMaps maps = bakeSurface(surface);
    using enum assets::ImageContent;
    return {
        .name = recipeOf(surface).name,
        .metallic = 1,
        .roughness = 1,
        .baseColorTexture = addTexture(maps.colors, Color, model),
        .normalTexture = addTexture(maps.normals, Normal, model),
        .metallicRoughnessTexture = addTexture(maps.terms, Data, model),
    };
}

}  // namespace tern::examples
