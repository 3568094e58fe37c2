#pragma once

#include "common/shaders.hpp"

#include <tern/assets/image.hpp>
#include <tern/tern.hpp>

#include <glm/mat4x4.hpp>

namespace tern::examples {

/// Colours are linear.
struct Weather {
    glm::vec3 toSun{0, 1, 0};
    glm::vec3 zenith{0};
    glm::vec3 horizon{0};  ///< Away from the sun.
    glm::vec3 sunward{0};  ///< The horizon under the sun.
    glm::vec3 litCloud{0};
    glm::vec3 shadedCloud{0};
    float ridges = 0;  ///< How high the far hills stand; 1 is about 5 degrees.
};

assets::Image paintClearSky(const Weather& weather);
assets::Image paintClouds();

/// The backdrop of an outdoor scene. Draw it after all that is solid.
class Sky {
public:
    Sky() = default;
    Sky(const Device& device, const Weather& weather);

    void createPipeline(const Device& device, Shaders& shaders);
    void draw(RenderPass& pass, const glm::mat4& projection, const glm::mat4& view, float time) const;

    /// The sky without its clouds, for haze and reflections.
    [[nodiscard]] const Texture& cube() const { return cube_; }

private:
    Weather weather_;
    Texture cube_;
    Texture clouds_;
    Pipeline pipeline_;
    Bindings bindings_;
};

}  // namespace tern::examples
