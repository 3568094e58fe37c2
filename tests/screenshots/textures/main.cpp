// Prints a digest of each texture that the material examples generate, for comparing one build with another.
#include "scenery/surfaces.hpp"
#include "scenery/weather.hpp"
#include "terrain/landscape.hpp"

#include <tern/assets/mips.hpp>

#include <iostream>

namespace {

using namespace tern;

/// FNV-1a, since `std::hash` differs between standard libraries.
std::uint64_t digest(const assets::Image& image) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const std::byte byte : image.data) {
        hash = (hash ^ std::to_integer<std::uint64_t>(byte)) * 0x100000001b3;
    }
    return hash;
}

std::uint64_t digestWithMips(const assets::Image& image, assets::ImageContent content = assets::ImageContent::Data) {
    return digest(assets::generateMips(image, content).value());
}

}  // namespace

int main() {
    using namespace examples;
    for (int surface = 0; surface <= static_cast<int>(Surface::Snow); ++surface) {
        const SurfaceMaps maps = bakeSurface(static_cast<Surface>(surface));
        std::cout << "surface " << surface << ": " << digestWithMips(maps.colors, assets::ImageContent::Color) << ' '
                  << digestWithMips(maps.normals, assets::ImageContent::Normal) << ' ' << digestWithMips(maps.terms)
                  << ' ' << digestWithMips(maps.heights) << '\n';
    }
    const glm::vec3 toSun(-0.8F, 0.36F, 0.48F);
    const Landscape landscape = makeLandscape(toSun);
    std::cout << "landscape: " << digest(landscape.heights) << ' ' << digestWithMips(landscape.weights) << ' '
              << digestWithMips(landscape.shade) << '\n';
    const Weather weather{.toSun = toSun, .zenith = {0, 0.1F, 0.3F}, .sunward = {2, 1, 0.3F}};
    std::cout << "sky: " << digest(paintClearSky(weather)) << ' ' << digestWithMips(paintClouds()) << '\n';
}
