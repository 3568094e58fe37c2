#pragma once

#include <tern/assets/mesh.hpp>

#include <array>

namespace tern::examples {

/// Stands on the origin, and has so few triangles that lighting only its vertices shows.
assets::Mesh makeVase();

/// Spheres that roughly fill it, each as a centre and a radius.
std::array<glm::vec4, 8> vaseBlockers();

}  // namespace tern::examples
