#include "scenery/noise.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

namespace tern::examples {
namespace {

glm::ivec2 wrap(glm::ivec2 cell, glm::ivec2 cells) {
    return (cell % cells + cells) % cells;
}

/// From a place to the scattered points of the nine cells around `home`, whose own is the fifth.
struct Neighbors {
    std::array<glm::vec2, 9> offsets{};
    std::size_t nearest = 0;

    Neighbors(glm::vec2 place, glm::ivec2 home, glm::ivec2 cells, float scatter, int seed) {
        const glm::ivec2 first = wrap(home - 1, cells);
        for (std::size_t i = 0; i < offsets.size(); ++i) {
            glm::ivec2 id = first + step(i) + 1;
            id -= cells * glm::ivec2(id.x >= cells.x, id.y >= cells.y);
            const glm::vec2 shift = (glm::vec2(random(id, seed), random(id, seed + 1)) - 0.5F) * scatter;
            offsets[i] = glm::vec2(home + step(i)) + 0.5F + shift - place;
            if (glm::dot(offsets[i], offsets[i]) < glm::dot(offsets[nearest], offsets[nearest])) {
                nearest = i;
            }
        }
    }

    static glm::ivec2 step(std::size_t index) { return glm::ivec2(index % 3, index / 3) - 1; }

    /// The distance to the line half way between the nearest point and another.
    [[nodiscard]] float toBorder(std::size_t other) const {
        return glm::dot((offsets[other] + offsets[nearest]) / 2.0F, glm::normalize(offsets[other] - offsets[nearest]));
    }
};

}  // namespace

float random(glm::ivec2 cell, int seed) {
    std::uint32_t bits = static_cast<std::uint32_t>(cell.x) * 0x9e3779b1 +
                         static_cast<std::uint32_t>(cell.y) * 0x85ebca77 +
                         static_cast<std::uint32_t>(seed) * 0xc2b2ae3d;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6d;
    bits = (bits ^ bits >> 13) * 0x297a2d39;
    return static_cast<float>(bits >> 8) / (1 << 24);
}

float noise(glm::vec2 uv, glm::ivec2 cells, int octaves, int seed) {
    uv = glm::fract(uv);
    float sum = 0;
    float weights = 0;
    float weight = 1;
    for (int octave = 0; octave < octaves; ++octave, cells *= 2, weight /= 2) {
        const glm::vec2 place = uv * glm::vec2(cells);
        const glm::ivec2 low = glm::min(glm::ivec2(place), cells - 1);
        const glm::ivec2 high(low.x + 1 < cells.x ? low.x + 1 : 0, low.y + 1 < cells.y ? low.y + 1 : 0);
        const glm::vec2 t = place - glm::vec2(low);
        const glm::vec2 blend = t * t * (3.0F - 2.0F * t);
        const auto row = [&](int y) {
            return glm::mix(random({low.x, y}, seed + octave), random({high.x, y}, seed + octave), blend.x);
        };
        sum += glm::mix(row(low.y), row(high.y), blend.y) * weight;
        weights += weight;
    }
    return sum / weights;
}

Cell voronoi(glm::vec2 uv, glm::ivec2 cells, float scatter, int seed) {
    const glm::vec2 place = uv * glm::vec2(cells);
    const glm::ivec2 home = glm::floor(place);
    const Neighbors around(place, home, cells, scatter, seed);
    Cell cell{wrap(home + Neighbors::step(around.nearest), cells), glm::length(around.offsets[around.nearest]), 1};
    for (std::size_t i = 0; i < around.offsets.size(); ++i) {
        if (i != around.nearest) {
            cell.toBorder = std::min(cell.toBorder, around.toBorder(i));
        }
    }
    return cell;
}

Pebble pebble(glm::vec2 uv, glm::ivec2 cells, float scatter, int seed) {
    const glm::vec2 place = uv * glm::vec2(cells);
    glm::ivec2 home = glm::floor(place);
    // With the same neighbours all over a pebble, no seam crosses it.
    home += Neighbors::step(Neighbors(place, home, cells, scatter, seed).nearest);
    const Neighbors around(place, home, cells, scatter, seed);
    float product = 1;
    for (std::size_t i = 0; i < around.offsets.size(); ++i) {
        if (i != around.nearest) {
            product *= shoulder(around.toBorder(i), 0.5F);
        }
    }
    return {wrap(home, cells), std::max(product - 0.03F, 0.0F)};
}

}  // namespace tern::examples
