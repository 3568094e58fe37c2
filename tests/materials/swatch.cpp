#include "materials/swatch.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <cmath>

namespace tern::test {
namespace {

/// Unlike `std::max`, it keeps a NaN.
double worse(double worst, double error) {
    return std::isnan(worst) || std::abs(error) <= worst ? worst : std::abs(error);
}

}  // namespace

Swatch::Swatch(const GpuTest& gpu, const std::function<void(RenderPass&)>& record) {
    const Texture target = gpu.makeTarget(size, size, colorFormat);
    const Texture depthTexture = gpu.makeTarget(size, size, depthFormat);
    gpu.render({.color = {{target}}, .depth = {depthTexture}}, record);
    colors_ = gpu.read<Float4>(target);
    depths_ = gpu.read<float>(depthTexture);
}

glm::mat4 Swatch::viewProjection(const glm::mat4& world) {
    return glm::mat4({1, 0, 0, 0}, {0, 0, -0.5, 0}, {0, -1, 0, 0}, {0, 0, 0.5, 1}) * glm::inverse(world);
}

dvec2 Swatch::placeOf(std::uint32_t column, std::uint32_t row) {
    return (dvec2(column, row) + 0.5) * (2.0 / size) - 1.0;
}

std::array<float, 3> Swatch::color(std::uint32_t column, std::uint32_t row) const {
    const Float4& pixel = colors_.at(row * size + column);
    return {pixel[0], pixel[1], pixel[2]};
}

double Swatch::height(std::uint32_t column, std::uint32_t row) const {
    return 1 - 2.0 * depths_.at(row * size + column);
}

double Swatch::colorError(const std::function<std::optional<dvec3>(dvec2 place)>& expected) const {
    double worst = 0;
    std::uint32_t passedOver = 0;
    for (std::uint32_t i = 0; i < size * size; ++i) {
        const std::optional<dvec3> value = expected(placeOf(i % size, i / size));
        passedOver += value ? 0 : 1;
        for (int channel = 0; value && channel < 3; ++channel) {
            worst = worse(worst, colors_[i][channel] - (*value)[channel]);
        }
    }
    REQUIRE(passedOver < size * size / 10);
    return worst;
}

double Swatch::heightError(const std::function<double(dvec2 place)>& expected) const {
    double worst = 0;
    for (std::uint32_t i = 0; i < size * size; ++i) {
        worst = worse(worst, height(i % size, i / size) - expected(placeOf(i % size, i / size)));
    }
    return worst;
}

const Program& MaterialTest::programOf(Bytes bundle) {
    Program& program = programs_[bundle.data()];
    if (!program) {
        program = device.createProgram(bundle).value();
    }
    return program;
}

glm::mat4 askew() {
    return glm::rotate(glm::translate(glm::mat4(1), {0.7F, -0.4F, 1.3F}), 0.9F, {0.5F, 0.7F, -0.4F});
}

dvec3 pointIn(const glm::mat4& world, const dvec3& point) {
    return glm::dmat4(world) * dvec4(point, 1);
}

dvec3 vectorIn(const glm::mat4& world, const dvec3& vector) {
    return glm::dmat4(world) * dvec4(vector, 0);
}

std::vector<VertexAttribute> tangentLayout() {
    return {{Semantic::Position, Format::RGB32Float},
            {Semantic::Normal, Format::RGB32Float},
            {Semantic::Tangent, Format::RGBA32Float},
            {Semantic::TexCoord, Format::RG32Float}};
}

Texture plainSky(const Device& device, Rgba color) {
    const std::vector<Rgba> faces(6, color);
    return device.createTexture({.type = TextureType::TextureCube, .width = 1, .height = 1, .data = faces}).value();
}

}  // namespace tern::test
