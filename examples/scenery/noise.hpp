#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

namespace tern::examples {

/// A number from 0 to 1 that depends only on the arguments, on every platform.
float random(glm::ivec2 cell, int seed);

/// Smooth noise from 0 to 1 that repeats with a period of 1. Each octave doubles the `cells` and halves the height.
float noise(glm::vec2 uv, glm::ivec2 cells, int octaves, int seed);

struct Cell {
    glm::ivec2 id{};
    float toCenter = 0;  ///< In cells.
    float toBorder = 0;
};

/// The Voronoi cell at `uv` among scattered points that repeat with a period of 1.
Cell voronoi(glm::vec2 uv, glm::ivec2 cells, float scatter, int seed);

struct Pebble {
    glm::ivec2 id{};
    float fullness = 0;  ///< From 0 at its outline toward 1 in its middle, with no crease.
};

/// A Voronoi cell whose corners are worn round.
Pebble pebble(glm::vec2 uv, glm::ivec2 cells, float scatter, int seed);

/// Rises from 0 to 1 like the side of a pillow: steeply at first, and flat from `width` on.
inline float shoulder(float distance, float width) {
    const float rest = 1 - glm::clamp(distance / width, 0.0F, 1.0F);
    return 1 - rest * rest;
}

/// A row of arches that are 0 at whole numbers and 1 between them.
inline float arch(float x) {
    const float along = glm::fract(x);
    return 4 * along * (1 - along);
}

}  // namespace tern::examples
