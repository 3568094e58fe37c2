#pragma once

#include "materials/reference.hpp"
#include "support/gpu.hpp"

#include <map>
#include <optional>

namespace tern::test {

/// A picture of the square from -1 to 1 in a mesh's own X and Z, seen from straight above. The materials take the eye
/// apart from the projection, so it can be anywhere while each pixel shows a known place.
class Swatch {
public:
    static constexpr std::uint32_t size = 33;
    static constexpr Format colorFormat = Format::RGBA32Float;
    static constexpr Format depthFormat = Format::D32Float;

    Swatch(const GpuTest& gpu, const std::function<void(RenderPass&)>& record);

    /// For a mesh that `world` places. It keeps heights from 1 down to -1.
    static glm::mat4 viewProjection(const glm::mat4& world);

    /// The place that a pixel shows.
    static dvec2 placeOf(std::uint32_t column, std::uint32_t row);

    [[nodiscard]] std::array<float, 3> color(std::uint32_t column = size / 2, std::uint32_t row = size / 2) const;
    [[nodiscard]] double height(std::uint32_t column, std::uint32_t row) const;

    /// The largest error in any channel. `expected` may pass over a tenth of the places at most.
    [[nodiscard]] double colorError(const std::function<std::optional<dvec3>(dvec2 place)>& expected) const;
    [[nodiscard]] double heightError(const std::function<double(dvec2 place)>& expected) const;

private:
    std::vector<Float4> colors_;
    std::vector<float> depths_;
};

/// Makes each program once, since Direct3D compiles it each time.
class MaterialTest : public GpuTest {
public:
    const Program& programOf(Bytes bundle);

private:
    std::map<const std::byte*, Program> programs_;
};

/// Turned about all three axes and moved, so that no two spaces can be mistaken for each other.
glm::mat4 askew();

dvec3 pointIn(const glm::mat4& world, const dvec3& point);
dvec3 vectorIn(const glm::mat4& world, const dvec3& vector);

/// Position, normal, tangent and UV.
std::vector<VertexAttribute> tangentLayout();

/// A cube map of one colour.
Texture plainSky(const Device& device, Rgba color = {});

}  // namespace tern::test
