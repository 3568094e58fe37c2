#pragma once

#include "common/camera.hpp"

#include <tern/assets/model.hpp>

namespace tern::examples {

/// The bundled scene: a stone floor, two rows of brick columns, and three spheres.
assets::Model makeCourtyard(assets::NormalMapY normalMapY);

/// Turns the spheres to where they are at this time.
void animateCourtyard(assets::Model& courtyard, float seconds);

OrbitCamera courtyardCamera();

}  // namespace tern::examples
