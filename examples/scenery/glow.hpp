#pragma once

#include "common/shaders.hpp"

#include <tern/tern.hpp>

#include <glm/mat4x4.hpp>

namespace tern::examples {

/// Shows where a point light is, as a bright core in a halo. Draw it after all that is solid.
class Glow {
public:
    Glow() = default;
    Glow(const Device& device, Shaders& shaders);

    void draw(RenderPass& pass, const glm::mat4& projection, const glm::vec3& inView, const glm::vec3& color,
              float radius) const;

private:
    Pipeline pipeline_;
};

}  // namespace tern::examples
