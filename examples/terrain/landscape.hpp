#pragma once

#include <tern/assets/image.hpp>

#include <glm/vec3.hpp>

namespace tern::examples {

/// Mountains round a lake, on a square about the origin. Its images cover the square once.
struct Landscape {
    static constexpr float size = 100;

    assets::Image heights;  ///< Above the water, in the units of `size`.
    assets::Image weights;  ///< Of meadow, shingle, crag and snow.
    assets::Image shade;    ///< How much of the sun is seen, and how much of the sky.
};

/// The bytes are the same on every platform.
Landscape makeLandscape(const glm::vec3& toSun);

}  // namespace tern::examples
