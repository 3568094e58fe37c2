#pragma once

#include "common/camera.hpp"

#include <tern/assets/model.hpp>

namespace tern::examples {

struct Viewpoint {
    glm::mat4 viewProjection{1};
    glm::vec4 eye{0, 0, 1, 0};  ///< A position, or with w = 0 the direction to an orthographic camera.
    glm::mat4 view{1};
    glm::mat4 projection{1};
};

/// A camera on the +Z side of the bounds, far enough to see all of them from any side.
OrbitCamera cameraFacing(const assets::Bounds& bounds, float aspect = 1);

Viewpoint perspectiveView(const OrbitCamera& camera, float aspect);

/// From `cameraFacing(bounds)`, this looks down -Z and the bounds just fit the picture.
Viewpoint orthographicView(const OrbitCamera& camera, const assets::Bounds& bounds, float aspect);

/// An orthographic projection from the light's side that holds the bounds.
glm::mat4 lightProjection(const glm::vec3& toLight, const assets::Bounds& bounds);

}  // namespace tern::examples
