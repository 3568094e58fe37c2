#pragma once

#include "common/shaders.hpp"
#include "scenery/stage.hpp"
#include "terrain/landscape.hpp"

namespace tern::examples {

/// Water at a height of 0. Draw the scene mirrored in `beginReflection`, then as it is, and then the water.
class Lake {
public:
    Lake() = default;
    Lake(const Device& device, const Landscape& landscape);

    void createPipeline(const Device& device, Shaders& shaders);
    void resize(const Device& device, std::uint32_t width, std::uint32_t height);

    [[nodiscard]] RenderPass beginReflection(CommandList& commands) const;
    void draw(RenderPass& pass, const glm::mat4& viewProjection, const glm::vec3& eye, float time) const;

private:
    Shape surface_;
    Texture heights_;
    Texture ripples_;
    Program program_;
    Pipeline pipeline_;
    Stage mirror_;
    Texture reflection_;
    Bindings bindings_;
};

}  // namespace tern::examples
