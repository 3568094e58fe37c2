#include "common/camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace tern::examples {

void OrbitCamera::orbit(float right, float down) {
    constexpr float radiansPerPixel = 0.006F;
    constexpr float steepest = 1.55F;  // At a right angle, up would lie along the line of sight.
    yaw -= right * radiansPerPixel;
    pitch = std::clamp(pitch + down * radiansPerPixel, -steepest, steepest);
}

void OrbitCamera::zoom(float notches) {
    distance *= std::pow(0.9F, notches);
}

glm::vec3 OrbitCamera::eye() const {
    const glm::vec3 direction(std::sin(yaw) * std::cos(pitch), std::sin(pitch), std::cos(yaw) * std::cos(pitch));
    return target + distance * direction;
}

glm::mat4 OrbitCamera::view() const {
    return glm::lookAtRH(eye(), target, glm::vec3(0, 1, 0));
}

glm::mat4 OrbitCamera::projection(float aspect) const {
    return glm::perspectiveRH_ZO(fieldOfView, aspect, distance / 50, distance * 50);
}

}  // namespace tern::examples
