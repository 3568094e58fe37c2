#pragma once

#include "normal_map/renderer.hpp"
#include "support/gpu.hpp"
#include "unit/assets/fixtures.hpp"

namespace tern::test {

using examples::View;

struct Picture {
    std::vector<Rgba> pixels;
    std::uint32_t size = 0;

    /// `x` and `y` run from 0 to 1, from the top left.
    [[nodiscard]] Rgba at(double x, double y) const;

    /// What a vector view shows there.
    [[nodiscard]] glm::vec3 vectorAt(double x = 0.5, double y = 0.5) const;
};

/// Draws as `normal_map --camera front` does, into a square.
Picture drawModel(const GpuTest& gpu, const assets::Model& model, View view = View::Normal, std::uint32_t size = 32);

}  // namespace tern::test
