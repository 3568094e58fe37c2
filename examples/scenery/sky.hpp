#pragma once

#include "common/shaders.hpp"
#include "scenery/weather.hpp"

#include <tern/tern.hpp>

#include <glm/mat4x4.hpp>

namespace tern::examples {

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
