#include "scenery/weather.hpp"

#include "scenery/images.hpp"
#include "scenery/noise.hpp"

#include <glm/geometric.hpp>

namespace tern::examples {

assets::Image paintClearSky(const Weather& weather) {
    return paintCube(128, [&](const glm::vec3& direction) {
        const float side = glm::dot(direction, weather.toSun) * 0.5F + 0.5F;
        const float nearSun = side * side * side * side * side;
        const float up = glm::max(direction.y, 0.0F) * glm::mix(7.0F, 4.5F, nearSun);
        const float haze = 1 / (1 + up * (0.5F + up * (1 + up)));
        return glm::mix(weather.zenith, glm::mix(weather.horizon, weather.sunward, nearSun), haze);
    });
}

assets::Image paintClouds() {
    return paintImage(256, Format::R16Float, [](glm::vec2 uv) {
        const glm::vec2 curl(noise(uv, {7, 7}, 2, 500), noise(uv, {7, 7}, 2, 505));
        return glm::vec4(noise(uv + curl * 0.07F, {5, 7}, 6, 510));
    });
}

}  // namespace tern::examples
