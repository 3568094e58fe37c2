#pragma once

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

}  // namespace tern::examples
