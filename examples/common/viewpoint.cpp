#include "common/viewpoint.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace tern::examples {
namespace {

float radiusOf(const assets::Bounds& bounds) {
    const float radius = glm::distance(bounds.lower, bounds.upper) / 2;
    return radius > 0 ? radius : 1;
}

}  // namespace

OrbitCamera cameraFacing(const assets::Bounds& bounds, float aspect) {
    OrbitCamera camera{.target = (bounds.lower + bounds.upper) / 2.0F};
    const float halfAngle = std::atan(std::tan(camera.fieldOfView / 2) * std::min(aspect, 1.0F));
    camera.distance = radiusOf(bounds) / std::sin(halfAngle);
    return camera;
}

Viewpoint perspectiveView(const OrbitCamera& camera, float aspect) {
    const glm::mat4 projection = camera.projection(aspect);
    return {projection * camera.view(), {camera.eye(), 1}, camera.view(), projection};
}

Viewpoint orthographicView(const OrbitCamera& camera, const assets::Bounds& bounds, float aspect) {
    const float radius = radiusOf(bounds);
    const glm::vec3 half = (bounds.upper - bounds.lower) / 2.0F;
    const float zoom = camera.distance / cameraFacing(bounds).distance;
    const float top = std::max({half.y, half.x / aspect, radius * 1e-6F}) * zoom;
    const glm::mat4 projection = glm::orthoRH_ZO(-top * aspect, top * aspect, -top, top, camera.distance - 2 * radius,
                                                 camera.distance + 2 * radius);
    return {projection * camera.view(), {glm::normalize(camera.eye() - camera.target), 0}, camera.view(), projection};
}

glm::mat4 lightProjection(const glm::vec3& toLight, const assets::Bounds& bounds) {
    const glm::mat4 view = glm::lookAtRH(toLight, glm::vec3(0), glm::vec3(0, 1, 0));
    glm::vec3 lower(std::numeric_limits<float>::max());
    glm::vec3 upper = -lower;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::bvec3 isUpper((corner & 1) != 0, (corner & 2) != 0, (corner & 4) != 0);
        const glm::vec3 point = view * glm::vec4(glm::mix(bounds.lower, bounds.upper, isUpper), 1);
        lower = glm::min(lower, point);
        upper = glm::max(upper, point);
    }
    return glm::orthoRH_ZO(lower.x, upper.x, lower.y, upper.y, -upper.z, -lower.z) * view;
}

}  // namespace tern::examples
