#pragma once

#include <tern/assets/image.hpp>

#include <glm/vec3.hpp>

namespace tern::examples {

/// Colours are linear.
struct Weather {
    glm::vec3 toSun{0, 1, 0};
    glm::vec3 zenith{0};
    glm::vec3 horizon{0};  ///< Away from the sun.
    glm::vec3 sunward{0};  ///< The horizon under the sun.
    glm::vec3 litCloud{0};
    glm::vec3 shadedCloud{0};
    float ridges = 0;  ///< How high the far hills stand; 0 hides them below the horizon, and 1 is about 5 degrees.
};

/// A cube map.
assets::Image paintClearSky(const Weather& weather);

/// Their density, which tiles.
assets::Image paintClouds();

}  // namespace tern::examples
