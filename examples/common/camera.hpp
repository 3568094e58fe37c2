#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

namespace tern::examples {

/// Circles a point in a right-handed world with +Y up. Angles are in radians.
struct OrbitCamera {
    glm::vec3 target{0};
    float distance = 5;
    float yaw = 0;             ///< At 0 the eye is on the target's +Z side; it grows toward +X.
    float pitch = 0;           ///< Above the horizon.
    float fieldOfView = 0.7F;  ///< From top to bottom.

    /// Turns the scene as a drag of this many pixels, right and down, would.
    void orbit(float right, float down);

    /// Moves closer by this many notches of the wheel.
    void zoom(float notches);

    [[nodiscard]] glm::vec3 eye() const;
    [[nodiscard]] glm::mat4 view() const;

    /// Depth runs from 0 to 1, between planes that follow `distance`.
    [[nodiscard]] glm::mat4 projection(float aspect) const;
};

}  // namespace tern::examples
