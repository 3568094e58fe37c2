#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

// Each recipe gives one point of a surface that repeats with a period of 1. They keep to arithmetic and square roots,
// which round alike everywhere; sin, exp and pow differ between C libraries.
namespace tern::examples::recipes {

struct Texel {
    float height = 0;
    glm::vec3 color{1};
    float roughness = 1;
    float metallic = 0;
    float openness = 1;  ///< How much of the sky it sees.
};

Texel flagstones(glm::vec2 uv);
Texel bricks(glm::vec2 uv);
Texel sandstone(glm::vec2 uv);
Texel hammeredCopper(glm::vec2 uv);
Texel glazedScales(glm::vec2 uv);
Texel carvedMarble(glm::vec2 uv);
Texel glazedVase(glm::vec2 uv);

Texel cobbles(glm::vec2 uv);
Texel meadow(glm::vec2 uv);
Texel shingle(glm::vec2 uv);
Texel crag(glm::vec2 uv);
Texel snow(glm::vec2 uv);

}  // namespace tern::examples::recipes
