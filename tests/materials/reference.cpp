#include "materials/reference.hpp"

#include "scenery/images.hpp"
#include "scenery/noise.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace tern::test {

Grid::Grid(int size, const std::function<dvec4(dvec2 uv)>& paint) : size_(size) {
    for (int i = 0; i < size * size; ++i) {
        texels_.emplace_back(paint((dvec2(i % size, i / size) + 0.5) / static_cast<double>(size)));
    }
}

Grid Grid::random(int size, int seed, double low, double high) {
    int count = 0;
    return {size, [&](dvec2) {
                dvec4 texel;
                for (int channel = 0; channel < 4; ++channel) {
                    texel[channel] =
                        std::round(255 * (low + (high - low) * examples::random({++count, 0}, seed))) / 255;
                }
                return texel;
            }};
}

Grid Grid::filled(const dvec4& value) {
    return {1, [&](dvec2) { return value; }};
}

dvec4 Grid::sample(dvec2 uv, AddressMode mode) const {
    const auto index = [&](int at) {
        return mode == AddressMode::Clamp ? std::clamp(at, 0, size_ - 1) : (at % size_ + size_) % size_;
    };
    const double x = uv.x * size_ - 0.5;
    const double y = uv.y * size_ - 0.5;
    dvec4 sum(0);
    for (int corner = 0; corner < 4; ++corner) {
        const int column = static_cast<int>(std::floor(x)) + corner % 2;
        const int row = static_cast<int>(std::floor(y)) + corner / 2;
        sum +=
            dvec4(texels_[index(row) * size_ + index(column)]) * ((1 - std::abs(x - column)) * (1 - std::abs(y - row)));
    }
    return sum;
}

Texture Grid::upload(const Device& device, Format format) const {
    return device.createTexture(examples::makeImage(texels_, size_, format).textureDesc()).value();
}

dvec3 interpolate(const assets::Mesh& mesh, dvec2 place, const std::function<dvec3(std::uint32_t vertex)>& valueAt) {
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const std::uint32_t* corners = &mesh.indices[first];
        const auto flat = [&](int i) { return dvec3(mesh.positions[corners[i]].x, mesh.positions[corners[i]].z, 1); };
        const dvec3 weights = glm::inverse(glm::dmat3(flat(0), flat(1), flat(2))) * dvec3(place, 1);
        if (std::min({weights.x, weights.y, weights.z}) > -1e-9) {
            return valueAt(corners[0]) * weights.x + valueAt(corners[1]) * weights.y + valueAt(corners[2]) * weights.z;
        }
    }
    throw std::logic_error("no triangle lies over the place");
}

dvec3 Lamp::diffuse(const dvec3& point, const dvec3& normal) const {
    const double d = glm::distance(position, point);
    const double cosine = std::max(glm::dot(normal, position - point) / d, 0.0);
    return color * cosine / (attenuation.x + attenuation.y * d + attenuation.z * d * d);
}

dvec3 Lamp::specular(const dvec3& point, const dvec3& normal, const dvec3& eye, double shininess) const {
    const dvec3 half = glm::normalize(glm::normalize(position - point) + glm::normalize(eye - point));
    return diffuse(point, normal) * std::pow(std::max(glm::dot(normal, half), 0.0), shininess);
}

dvec3 softened(dvec3 light) {
    for (int channel = 0; channel < 3; ++channel) {
        light[channel] = light[channel] <= 0.6 ? light[channel] : 1 - 0.16 / (light[channel] - 0.2);
    }
    return light;
}

}  // namespace tern::test
