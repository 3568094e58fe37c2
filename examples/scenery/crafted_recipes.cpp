// Surfaces that are built, fired or carved.
#include "scenery/noise.hpp"
#include "scenery/recipes.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>

namespace tern::examples::recipes {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;

Texel flagstones(vec2 uv) {
    const vec2 wobble = vec2(noise(uv, {14, 14}, 3, 1), noise(uv, {14, 14}, 3, 5)) - 0.5F;
    const Cell stone = voronoi(uv + wobble * 0.016F, {7, 7}, 0.85F, 11);
    const float face = shoulder(stone.toBorder - 0.014F, 0.075F);
    const float layers = noise(uv + random(stone.id, 3), {12, 16}, 5, 20);
    const float cleft = smoothstep(0.42F, 0.45F, layers) + smoothstep(0.56F, 0.59F, layers);
    const float grain = noise(uv, {96, 96}, 3, 30);

    const vec3 tint = mix(vec3(0.20F, 0.21F, 0.23F), vec3(0.40F, 0.32F, 0.24F), random(stone.id, 4));
    const vec3 rock = tint * (0.7F + 0.5F * random(stone.id, 5)) * (0.45F + 0.7F * layers + 0.4F * grain);
    const vec3 joint = mix(vec3(0.03F, 0.025F, 0.02F), vec3(0.05F, 0.08F, 0.02F), wobble.x + 0.5F) * (0.5F + grain);
    const float onStone = smoothstep(0.05F, 0.6F, face);
    return {.height = face * (0.5F + 0.35F * layers + 0.05F * cleft) + 0.09F * grain,
            .color = mix(joint, rock, onStone),
            .roughness = mix(0.95F, 0.38F + 0.3F * grain, onStone)};
}

Texel bricks(vec2 uv) {
    constexpr int columns = 5;
    constexpr int rows = 14;
    const int row = static_cast<int>(uv.y * rows);
    const vec2 place(uv.x * columns + (row % 2 == 0 ? 0 : 0.5F), uv.y * rows);
    const glm::ivec2 id(static_cast<int>(place.x) % columns, row);
    const vec2 toEdge = (0.5F - glm::abs(glm::fract(place) - 0.5F)) * vec2(float{rows} / columns, 1);
    const float chips = noise(uv, {32, 32}, 3, 40);
    const float grain = noise(uv, {80, 80}, 2, 50);
    const float face = shoulder(std::min(toEdge.x, toEdge.y) - 0.01F - 0.11F * chips, 0.14F);

    const vec3 fired = mix(vec3(0.30F, 0.075F, 0.04F), vec3(0.52F, 0.20F, 0.09F), random(id, 6));
    const vec3 clay = fired * (random(id, 7) < 0.15F ? 0.55F : 1) * (0.6F + 0.5F * chips + 0.3F * grain);
    const vec3 mortar = vec3(0.36F, 0.31F, 0.25F) * (0.6F + 0.6F * grain);
    return {.height = face * (0.55F + 0.2F * random(id, 8) + 0.25F * chips) + 0.12F * grain,
            .color = mix(mortar, clay, smoothstep(0.0F, 0.45F, face)),
            .roughness = 0.8F};
}

Texel sandstone(vec2 uv) {
    const float bands = noise(uv, {3, 9}, 5, 60);
    const float pits = smoothstep(0.66F, 0.8F, noise(uv, {28, 36}, 3, 70));
    const float grain = noise(uv, {64, 64}, 2, 80);
    return {.height = 0.7F * bands + 0.1F * grain - 0.2F * pits,
            .color = vec3(0.50F, 0.41F, 0.30F) * (0.55F + 0.65F * bands + 0.2F * grain - 0.25F * pits),
            .roughness = 0.75F};
}

Texel hammeredCopper(vec2 uv) {
    const Cell dent = voronoi(uv, {14, 14}, 0.8F, 90);
    const float tarnish = noise(uv, {6, 6}, 4, 100);
    return {.height = dent.toCenter * dent.toCenter,
            .color = vec3(0.95F, 0.52F, 0.27F) * (0.8F + 0.25F * tarnish),
            .roughness = 0.2F + 0.16F * tarnish,
            .metallic = 1};
}

/// Rows of discs, each hanging over the row below it.
Texel glazedScales(vec2 uv) {
    constexpr int columns = 10;
    constexpr float radius = 0.56F;
    const vec2 place = uv * vec2(columns, columns * 2);
    glm::ivec2 id(0);
    float fromCenter = 1;
    for (int row = static_cast<int>(place.y) - 1; fromCenter >= 1; ++row) {
        const float shifted = place.x + (row % 2 == 0 ? 0 : 0.5F);
        id = {static_cast<int>(shifted) % columns, (row + columns * 2) % (columns * 2)};
        fromCenter = glm::length(vec2(glm::fract(shifted) - 0.5F, (place.y - static_cast<float>(row)) / 2)) / radius;
    }
    const float rim = smoothstep(0.86F, 0.9F, fromCenter);
    const vec3 glaze = mix(vec3(0.005F, 0.09F, 0.26F), vec3(0.01F, 0.36F, 0.38F), random(id, 9));
    return {.height = shoulder(1 - fromCenter, 0.2F) * (1 - 0.6F * fromCenter * fromCenter),
            .color = mix(glaze * (0.5F + fromCenter * 0.8F), vec3(0.95F, 0.7F, 0.3F), rim),
            .roughness = mix(0.16F, 0.32F, rim),
            .metallic = rim};
}

Texel carvedMarble(vec2 uv) {
    const float flute = arch(uv.x * 12 + uv.y * 8);
    const float vein = 1 - smoothstep(0.0F, 0.035F, std::abs(noise(uv, {4, 4}, 5, 110) - 0.5F));
    return {.height = 1 - smoothstep(-0.6F, 1.2F, flute),
            .color = mix(vec3(0.56F, 0.54F, 0.51F), vec3(0.22F, 0.20F, 0.20F), vein * 0.6F) * (1 - 0.2F * flute),
            .roughness = 0.3F};
}

/// From the lip down: a ribbed neck, a shoulder of studs between two gilt bands, and a belly of twisted flutes.
Texel glazedVase(vec2 uv) {
    const auto band = [&](float middle, float half) { return shoulder(half - std::abs(uv.y - middle), half * 0.7F); };
    const auto zone = [&](float top, float bottom) { return shoulder(std::min(uv.y - top, bottom - uv.y), 0.025F); };
    const float gilt = band(0.03F, 0.035F) + band(0.33F, 0.011F) + band(0.45F, 0.011F) + band(0.93F, 0.02F);
    const float ribs = zone(0.08F, 0.31F) * arch(uv.y * 36);
    const float studs = shoulder(0.4F - glm::length(vec2(glm::fract(uv.x * 8) - 0.5F, (uv.y - 0.39F) * 12)), 0.4F);
    const float flutes = zone(0.47F, 0.9F) * arch(uv.x * 10 + uv.y * 7);
    const float pooling = noise(uv, {14, 3}, 3, 120);

    const vec3 glaze = mix(vec3(0.003F, 0.05F, 0.2F), vec3(0.012F, 0.3F, 0.34F), 0.25F + 0.45F * pooling + 0.4F * uv.y);
    const float onGilt = smoothstep(0.0F, 0.4F, gilt);
    return {.height = 0.4F * gilt + 0.2F * ribs + studs + 0.9F * flutes + 0.1F * pooling,
            .color = mix(glaze, vec3(0.55F, 0.3F, 0.06F), onGilt),
            .roughness = 0.2F,
            .metallic = onGilt};
}

}  // namespace tern::examples::recipes
