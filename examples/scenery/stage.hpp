#pragma once

#include <tern/assets/mesh.hpp>
#include <tern/tern.hpp>

namespace tern::examples {

/// A mesh on a device.
class Shape {
public:
    Shape() = default;
    Shape(const Device& device, const assets::Mesh& mesh, const std::vector<VertexAttribute>& layout);

    /// With a `batch`, no one draw has more triangles than that.
    void draw(RenderPass& pass, std::uint32_t batch = 0) const;

private:
    Buffer vertices_;
    Buffer indices_;
    std::uint32_t indexCount_ = 0;
};

/// The multisampled colour and depth that a scene is drawn into.
class Stage {
public:
    static constexpr Format colorFormat = Format::RGBA8Srgb;
    static constexpr Format depthFormat = Format::D32Float;
    static constexpr std::uint32_t sampleCount = 4;

    Stage() = default;
    Stage(const Device& device, std::uint32_t width, std::uint32_t height);

    /// Starts from black, and leaves the picture in `target`.
    [[nodiscard]] RenderPass begin(CommandList& commands, const Texture& target) const;

    /// `desc` with the formats and sample count of a stage.
    static PipelineDesc fit(PipelineDesc desc);

private:
    Texture color_;
    Texture depth_;
};

}  // namespace tern::examples
