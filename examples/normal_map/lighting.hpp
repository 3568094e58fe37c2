#pragma once

#include <tern/assets/image.hpp>
#include <tern/assets/model.hpp>

#include <glm/vec3.hpp>

#include <array>
#include <optional>

namespace tern::examples {

struct Light {
    glm::vec3 toLight{0, 1, 0};
    glm::vec3 color{0};
};

/// What surrounds a model.
struct Lighting {
    std::array<Light, 3> lights{};  ///< The first is the sun.
    glm::vec3 skyAmbient{0};
    glm::vec3 groundAmbient{0};
    assets::Image sky{};  ///< A cube map with a full mip chain.

    /// With these, the sky is drawn, fog fades into it, and the sun casts shadows within the bounds.
    struct Outdoors {
        float fogStart = 0;
        float fogDensity = 0;
        assets::Bounds shadowBounds{};
    };
    std::optional<Outdoors> outdoors{};
};

/// A low, warm sun, for the bundled scene.
Lighting eveningLighting();

/// Two white lights from the front, which leave a model's colours as they are.
Lighting studioLighting();

}  // namespace tern::examples
