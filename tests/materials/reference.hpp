#pragma once

#include <tern/assets/mesh.hpp>
#include <tern/device.hpp>

#include <functional>

// The CPU's side of each check, in doubles and from the textbook formulas.
namespace tern::test {

using glm::dvec2;
using glm::dvec3;
using glm::dvec4;

/// A small square texture of one mip, which the CPU can filter too.
class Grid {
public:
    Grid(int size, const std::function<dvec4(dvec2 uv)>& paint);

    /// Unrelated values from `low` to `high`, in steps of 1/255.
    static Grid random(int size, int seed, double low, double high);
    static Grid filled(const dvec4& value);

    /// Bilinear, with `Repeat` or `Clamp`.
    [[nodiscard]] dvec4 sample(dvec2 uv, AddressMode mode = AddressMode::Repeat) const;
    [[nodiscard]] Texture upload(const Device& device, Format format = Format::RGBA32Float) const;

private:
    int size_;
    std::vector<glm::vec4> texels_;
};

/// The blend of a value of each vertex, in the triangle that lies over `place` in the XZ plane.
dvec3 interpolate(const assets::Mesh& mesh, dvec2 place, const std::function<dvec3(std::uint32_t vertex)>& valueAt);

struct Lamp {
    dvec3 position;
    dvec3 color;
    dvec3 attenuation;

    [[nodiscard]] dvec3 diffuse(const dvec3& point, const dvec3& normal) const;
    [[nodiscard]] dvec3 specular(const dvec3& point, const dvec3& normal, const dvec3& eye, double shininess) const;
};

/// The examples' tone curve.
dvec3 softened(dvec3 light);

}  // namespace tern::test
