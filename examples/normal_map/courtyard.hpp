#pragma once

#include "common/camera.hpp"

#include <tern/assets/model.hpp>

#include <span>

namespace tern::examples {

/// The bundled scene: a stone floor, two rows of brick columns, and three spheres.
assets::Model makeCourtyard(assets::NormalMapY normalMapY);

/// Turns the spheres to where they are at this time.
void animateCourtyard(std::span<assets::ModelPart> parts, float seconds);

OrbitCamera courtyardCamera();

/// Around what stands on the floor, which itself runs to the horizon.
assets::Bounds courtyardBounds();

}  // namespace tern::examples
