#include "terrain/landscape.hpp"

#include "scenery/images.hpp"
#include "scenery/noise.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace tern::examples {
namespace {

using glm::smoothstep;
using glm::vec2;
using glm::vec3;

constexpr int side = 512;
constexpr float spacing = Landscape::size / side;

/// Heights on a grid. Places on it are counted in cells.
class Field {
public:
    float& operator()(int x, int y) { return values_[y * side + x]; }
    float operator()(int x, int y) const { return values_[y * side + x]; }

    /// Whether a place has a whole cell on every side.
    static bool holds(vec2 place) { return std::min(place.x, place.y) >= 1 && std::max(place.x, place.y) < side - 2; }

    [[nodiscard]] float at(vec2 place) const {
        const glm::ivec2 cell(place);
        const vec2 t = place - vec2(cell);
        const auto row = [&](int y) { return glm::mix((*this)(cell.x, y), (*this)(cell.x + 1, y), t.x); };
        return glm::mix(row(cell.y), row(cell.y + 1), t.y);
    }

    [[nodiscard]] vec2 slope(glm::ivec2 cell) const {
        return vec2((*this)(cell.x + 1, cell.y) - (*this)(cell.x - 1, cell.y),
                    (*this)(cell.x, cell.y + 1) - (*this)(cell.x, cell.y - 1)) /
               (2 * spacing);
    }

    /// Spreads an amount over a cell and its neighbours.
    void add(glm::ivec2 cell, float amount) {
        for (int y = -1; y <= 1; ++y) {
            for (int x = -1; x <= 1; ++x) {
                (*this)(cell.x + x, cell.y + y) += amount * static_cast<float>((2 - x * x) * (2 - y * y)) / 16;
            }
        }
    }

private:
    std::vector<float> values_ = std::vector<float>(std::size_t{side} * side);
};

/// Noise folded into sharp crests. Each octave is strongest on the crests of the one before, so valleys stay smooth.
float crests(vec2 uv) {
    float sum = 0;
    float strength = 1;
    for (int octave = 0; octave < 6; ++octave) {
        // A turn keeps the octaves' grids from lining up.
        uv = vec2(0.8F * uv.x + 0.6F * uv.y, 0.8F * uv.y - 0.6F * uv.x);
        const float crest = 1 - std::abs(2 * noise(uv, glm::ivec2(7 << octave), 1, 600 + octave) - 1);
        sum += crest * crest * strength;
        strength *= 0.25F + 0.27F * crest;
    }
    return sum / 1.7F;
}

float uplift(vec2 uv) {
    struct Summit {
        vec2 place;
        float radius;
        float height;
    };
    static constexpr std::array<Summit, 7> summits{{{{5, -25}, 29, 19},
                                                    {{-17, -31}, 22, 13},
                                                    {{28, -17}, 23, 11.5F},
                                                    {{-34, -2}, 22, 10},
                                                    {{33, 13}, 20, 6},
                                                    {{-32, 26}, 19, 7},
                                                    {{-8, 23.5F}, 13, 1.95F}}};
    const vec2 warp = vec2(noise(uv, {9, 9}, 4, 620), noise(uv, {9, 9}, 4, 630)) - 0.5F;
    const vec2 place = (uv - 0.5F) * Landscape::size + 7.0F * warp;
    float mass = 0;
    for (const Summit& summit : summits) {
        const float nearness = std::max(1 - glm::distance(place, summit.place) / summit.radius, 0.0F);
        mass += summit.height * nearness * (0.35F + 0.65F * nearness);
    }
    const float inland = smoothstep(0.5F, 0.44F, std::max(std::abs(uv.x - 0.5F), std::abs(uv.y - 0.5F)));
    const float basin = smoothstep(0.6F, 1.3F, glm::length((place - vec2(3, 30)) / vec2(21, 31)));
    const float knolls = crests(uv * 2.3F + 0.05F * warp);
    const float rise = mass * (0.62F + 0.65F * crests(uv + 0.03F * warp)) + 1.5F * basin;
    return inland * (rise + knolls * std::min(0.5F + 0.7F * rise, 1.7F) + 0.6F) - 2.3F;
}

/// Raindrops run downhill, cut gullies where they are fast, and drop their load where they slow.
void erode(Field& field) {
    for (int drop = 0; drop < 40000; ++drop) {
        vec2 place = vec2(random({drop, 0}, 640), random({drop, 1}, 640)) * float{side};
        vec2 heading(0);
        float load = 0;
        for (int step = 0; step < 48 && Field::holds(place) && field.at(place) > 0; ++step) {
            heading = 0.3F * heading - field.slope(place + 0.5F);
            const vec2 next = place + heading / std::max(glm::length(heading), 1e-6F);
            if (!Field::holds(next)) {
                break;
            }
            const float fall = field.at(place) - field.at(next);
            const float taken = fall > 0 ? std::min(0.2F * (2.5F * fall - load), fall) : -std::min(load, -fall);
            field.add(place + 0.5F, -taken);
            load += taken;
            place = next;
        }
    }
}

/// The steepest rise from a place to the ground in one direction, by steps that grow.
float horizon(const Field& field, vec2 place, vec2 direction, float growth, float reach) {
    const float height = field.at(place);
    float steepest = 0;
    float cells = 2;
    while (cells < reach && Field::holds(place + direction * cells)) {
        steepest = std::max(steepest, (field.at(place + direction * cells) - height) / (cells * spacing));
        cells *= growth;
    }
    return steepest;
}

glm::vec4 shadeAt(const Field& field, vec2 place, const vec3& toSun) {
    const vec2 bearing(toSun.x, toSun.z);
    const float clearance =
        toSun.y / glm::length(bearing) - horizon(field, place, glm::normalize(bearing), 1.16F, side);
    float open = 0;
    for (const vec2 direction : {vec2(1, 0), vec2(-1, 0), vec2(0, 1), vec2(0, -1)}) {
        const float rise = horizon(field, place, direction, 3, 60);
        open += 0.25F / (1 + rise * rise);
    }
    return {smoothstep(-0.04F, 0.04F, clearance), open * open, 0, 0};
}

/// Snow lies high where it is not steep, and grass low. Shingle rims the lake, and skirts the crags.
glm::vec4 weightsAt(const Field& field, vec2 place) {
    const float patchy = noise(place / float{side}, {40, 40}, 3, 650) - 0.5F;
    const float height = field.at(place);
    const float steepness = glm::length(field.slope(place));
    const float snow = smoothstep(-0.25F, 0.25F, height + 3 * patchy - 2.6F - 5.5F * steepness);
    const float crag = smoothstep(1.05F, 1.2F, steepness + 0.8F * patchy + 0.14F * height);
    const float shingle = std::max(smoothstep(0.13F, 0.05F, height + 0.3F * patchy),
                                   smoothstep(1.05F, 1.3F, steepness - 0.8F * patchy + 0.16F * height));
    return {glm::mix(glm::mix(vec3(1, 0, 0), vec3(0, 1, 0), shingle), vec3(0, 0, 1), crag) * (1 - snow), snow};
}

}  // namespace

Landscape makeLandscape(const vec3& toSun) {
    Field field;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            field(x, y) = uplift((vec2(x, y) + 0.5F) / float{side});
        }
    }
    erode(field);

    const auto paint = [](Format format, const auto& valueAt) {
        return paintImage(side, format, [&](vec2 uv) {
            return glm::vec4(valueAt(glm::clamp(glm::floor(uv * float{side}), 1.0F, side - 2.0F)));
        });
    };
    return {.heights = paint(Format::R32Float, [&](vec2 place) { return field.at(place); }),
            .weights = paint(Format::RGBA8Unorm, [&](vec2 place) { return weightsAt(field, place); }),
            .shade = paint(Format::RG8Unorm, [&](vec2 place) { return shadeAt(field, place, toSun); })};
}

}  // namespace tern::examples
