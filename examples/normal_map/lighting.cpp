#include "normal_map/lighting.hpp"

#include "scenery/images.hpp"
#include "scenery/noise.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cmath>

namespace tern::examples {
namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec3;

vec3 eveningSky(const vec3& direction, const vec3& toSun) {
    const float up = std::max(direction.y, 0.0F);
    const float sunward = glm::dot(direction, toSun) * 0.5F + 0.5F;
    const vec3 horizon = mix(vec3(0.30F, 0.31F, 0.38F), vec3(1.35F, 0.72F, 0.28F), sunward * sunward);
    vec3 sky = mix(vec3(0.025F, 0.10F, 0.27F), horizon, std::exp(-up * mix(13.0F, 7.0F, sunward)));
    sky += vec3(1.6F, 0.9F, 0.4F) * std::pow(sunward, 40.0F);

    const glm::vec2 overhead = glm::vec2(direction.x, direction.z) / (up + 0.12F);
    const float cloud =
        smoothstep(0.5F, 0.75F, noise(overhead / 16.0F, {7, 14}, 4, 200)) * smoothstep(0.03F, 0.15F, up);
    sky = mix(sky, mix(vec3(0.34F, 0.26F, 0.34F), vec3(1.3F, 0.68F, 0.42F), sunward * sunward), cloud * 0.7F);

    const glm::vec2 underfoot = glm::vec2(direction.x, direction.z) / (0.1F - std::min(direction.y, 0.0F));
    const float sunlit = smoothstep(0.4F, 0.6F, noise(underfoot / 8.0F, {5, 14}, 2, 210));
    const vec3 ground = mix(vec3(0.05F, 0.055F, 0.075F), vec3(0.42F, 0.28F, 0.18F), sunlit);
    return mix(sky, ground, smoothstep(0.0F, 0.1F, -direction.y));
}

/// A sharp horizon shows at a glance which way a reflection is turned.
vec3 studioSky(const vec3& direction) {
    const vec3 sky = mix(vec3(1.0F, 1.0F, 1.0F), vec3(0.42F, 0.52F, 0.72F), smoothstep(0.0F, 0.8F, direction.y));
    return mix(vec3(0.20F, 0.18F, 0.16F), sky, smoothstep(-0.06F, 0.06F, direction.y));
}

}  // namespace

Lighting eveningLighting() {
    const vec3 toSun = glm::normalize(vec3(-0.88F, 0.36F, -0.22F));
    return {
        .lights = {{{toSun, {3.6F, 2.35F, 1.3F}},
                    {glm::normalize(vec3(0.75F, 0.45F, 0.35F)), {0.13F, 0.19F, 0.33F}},
                    {glm::normalize(vec3(-0.45F, 0.25F, 0.85F)), {0.30F, 0.20F, 0.13F}}}},
        .skyAmbient = {0.13F, 0.17F, 0.28F},
        .groundAmbient = {0.15F, 0.10F, 0.07F},
        .sky = paintCube(256, [&](const vec3& direction) { return eveningSky(direction, toSun); }),
        .outdoors =
            Lighting::Outdoors{.fogStart = 8, .fogDensity = 0.026F, .shadowBounds = {{-6, 0, -27}, {17, 5.5F, 7}}},
    };
}

Lighting studioLighting() {
    return {
        .lights = {{{glm::normalize(vec3(-0.5F, 0.6F, 0.62F)), vec3(0.95F)},
                    {glm::normalize(vec3(0.8F, 0.1F, 0.3F)), vec3(0.15F)}}},
        .skyAmbient = vec3(0.26F),
        .groundAmbient = vec3(0.12F),
        .sky = paintCube(64, studioSky),
    };
}

}  // namespace tern::examples
