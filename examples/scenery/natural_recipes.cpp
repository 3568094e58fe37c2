// Surfaces that weather has shaped.
#include "scenery/noise.hpp"
#include "scenery/recipes.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace tern::examples::recipes {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;

/// River stones set in mossy earth. Heights stay between 0 and 1, as displacement needs.
Texel cobbles(vec2 uv) {
    static constexpr std::array<vec3, 5> minerals{{{0.085F, 0.095F, 0.115F},
                                                   {0.26F, 0.2F, 0.14F},
                                                   {0.16F, 0.155F, 0.15F},
                                                   {0.21F, 0.125F, 0.085F},
                                                   {0.3F, 0.275F, 0.24F}}};
    const vec2 wobble = vec2(noise(uv, {6, 6}, 2, 301), noise(uv, {6, 6}, 2, 305)) - 0.5F;
    const Pebble stone = pebble(uv + wobble * 0.045F, {8, 8}, 0.8F, 310);
    const float wear = noise(uv + random(stone.id, 1), {20, 20}, 5, 320);
    const float grain = noise(uv, {400, 400}, 1, 330);
    const float tufts = noise(uv, {90, 90}, 2, 340);

    const float dome = shoulder(stone.fullness, 1) * 0.55F + shoulder(stone.fullness, 0.35F) * 0.45F;
    const float rock = dome * (0.56F + 0.27F * random(stone.id, 2) + 0.15F * wear) + 0.005F * grain;
    const float moss = smoothstep(0.35F, 0.6F, wobble.x + 0.35F + 0.3F * tufts);
    const float soil = 0.12F + 0.12F * moss + 0.07F * tufts + 0.03F * grain;
    const float onStone = smoothstep(-0.02F, 0.03F, rock - soil);
    const float height = std::max(rock, soil);

    const vec3 mineral = minerals.at(static_cast<std::size_t>(random(stone.id, 3) * minerals.size()));
    const float lichen = smoothstep(0.62F, 0.68F, 0.75F * wear + 0.25F * tufts) * random(stone.id, 4);
    const vec3 face = mix(mineral * (0.15F + 1.1F * wear + 0.6F * grain), vec3(0.4F, 0.38F, 0.2F), lichen);
    const vec3 earth = mix(vec3(0.07F, 0.05F, 0.03F), vec3(0.095F, 0.14F, 0.02F), moss) * (0.3F + tufts + 0.5F * grain);
    return {.height = height,
            .color = mix(earth, face, onStone),
            .roughness = mix(1.0F, 0.26F + 0.3F * wear + 0.3F * lichen, onStone),
            .openness = mix(0.3F, 1.0F, smoothstep(0.15F, 0.75F, height))};
}

Texel meadow(vec2 uv) {
    const float dryness = smoothstep(0.35F, 0.75F, noise(uv, {4, 4}, 5, 400));
    const float scrub = smoothstep(0.5F, 0.68F, noise(uv, {20, 20}, 3, 410));
    const vec3 grass = mix(vec3(0.065F, 0.115F, 0.03F), vec3(0.19F, 0.17F, 0.05F), dryness);
    return {.color =
                mix(grass, vec3(0.025F, 0.065F, 0.025F), 0.8F * scrub) * (0.7F + 0.6F * noise(uv, {96, 96}, 1, 420))};
}

Texel shingle(vec2 uv) {
    const Cell stone = voronoi(uv, {24, 24}, 0.9F, 430);
    const vec3 tint = mix(vec3(0.17F, 0.16F, 0.15F), vec3(0.36F, 0.31F, 0.24F), random(stone.id, 1));
    return {.color = tint * (0.6F + 0.4F * shoulder(stone.toBorder, 0.2F))};
}

Texel crag(vec2 uv) {
    const vec2 warp = vec2(noise(uv, {8, 8}, 3, 440), noise(uv, {8, 8}, 3, 445)) * 0.08F;
    const Cell block = voronoi(uv + warp, {7, 7}, 1, 450);
    const float rough = noise(uv, {12, 12}, 5, 460);
    const vec3 tint = mix(vec3(0.12F, 0.12F, 0.135F), vec3(0.23F, 0.2F, 0.17F), noise(uv, {3, 5}, 3, 470));
    return {.height = 0.6F * block.toBorder + rough, .color = tint * (0.45F + 0.9F * rough + 0.5F * block.toBorder)};
}

Texel snow(vec2 uv) {
    return {.color = mix(vec3(0.72F, 0.77F, 0.86F), vec3(0.9F), noise(uv, {5, 9}, 4, 480))};
}

}  // namespace tern::examples::recipes
