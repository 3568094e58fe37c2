#include "materials/swatch.hpp"
#include "scenery/stage.hpp"
#include "terrain/material.hpp"
#include "terrain_effect.tern.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <tern/assets/shapes.hpp>

#include <cmath>

namespace tern::test {
namespace {

/// As it starts: a flat white square with no light on it.
struct TerrainTest : GpuTest {
    Effect effect = Effect::create(device, terrain_effect::bundle).value();
    assets::Mesh mesh = assets::makePlane({{2, 2}, 2, 2}).value();
    glm::mat4 world{1};
    dvec3 eye{0, 2, 0};
    std::array<Lamp, 2> lamps{{{{0, 2, 0}, dvec3(0), {1, 0, 0}}, {{0, 2, 0}, dvec3(0), {1, 0, 0}}}};
    Texture white = Grid::filled(dvec4(1)).upload(device);
    examples::TerrainMaterial material{.layers = {{{white}, {white}, {white}, {white}}},
                                       .weights = white,
                                       .shade = white,
                                       .detail = Grid::filled(dvec4(0.5)).upload(device, Format::RG32Float)};

    TerrainTest() {
        effect.set("Sky", plainSky(device, {0, 0, 102, 255})).value();
        setAmbient(dvec3(0), dvec3(0));
    }

    void setAmbient(const glm::vec3& sky, const glm::vec3& ground) {
        effect.set("SkyAmbient", sky).value();
        effect.set("GroundAmbient", ground).value();
    }

    void setDetail(double red, double green) {
        material.detail = Grid::filled(dvec4(red, green, 0, 0) / 255.0).upload(device, Format::RG8Unorm);
    }

    Swatch draw(std::string_view technique = "Land", const glm::mat4& afterProjection = glm::mat4(1)) {
        examples::setMaterial(effect, material);
        effect.set("World", glm::transpose(world)).value();
        const auto light = [&](int i) {
            return examples::PointLight{lamps[i].position, lamps[i].color, lamps[i].attenuation};
        };
        examples::TerrainView(effect).set(effect, afterProjection * Swatch::viewProjection(world), eye,
                                          {light(0), light(1)});
        const EffectPipelineDesc desc{.technique = technique,
                                      .vertexLayout = examples::terrainVertexLayout(),
                                      .colorFormats = {Swatch::colorFormat},
                                      .depthFormat = Swatch::depthFormat};
        const EffectPipeline pipeline = effect.createPipeline(desc).value();
        const examples::Shape shape(device, mesh, desc.vertexLayout);
        return {*this, [&](RenderPass& pass) {
                    effect.apply(pass, pipeline);
                    shape.draw(pass);
                }};
    }
};

TEST_CASE_METHOD(TerrainTest, "The weight map blends four layers, each with its own tiling", "[terrain]") {
    setAmbient(dvec3(1), dvec3(1));
    const std::array<dvec4, 4> plain{{{0.5, 0, 0, 1}, {0, 0.5, 0, 1}, {0, 0, 0.5, 1}, {0.5, 0.5, 0.5, 1}}};
    for (int i = 0; i < 4; ++i) {
        material.layers[i].colors = Grid::filled(plain[i]).upload(device);
    }
    // These add up to 2.
    material.weights = Grid::filled({0.2, 0.4, 0.6, 0.8}).upload(device);
    CHECK(draw().color() == Within({0.25, 0.3, 0.35}, 0.001));
    material.weights = Grid::filled(dvec4(0)).upload(device);
    CHECK(draw().color() == Within({0, 0, 0}, 0.001));

    const Grid weights = Grid::random(4, 1, 0.05, 1);
    const std::array<float, 4> tilings{1, 2.5F, 4, 7};
    std::vector<Grid> layers;
    for (int i = 0; i < 4; ++i) {
        layers.push_back(Grid::random(4, 10 + i, 0, 0.6));
        material.layers[i] = {.colors = layers.back().upload(device), .tiling = tilings[i]};
    }
    material.weights = weights.upload(device);
    const auto blended = [&](dvec2 place) {
        const dvec2 uv = place * 0.5 + 0.5;
        const dvec4 shares = weights.sample(uv, AddressMode::Clamp);
        dvec3 sum(0);
        for (int i = 0; i < 4; ++i) {
            sum += shares[i] * dvec3(layers[i].sample(uv * double{tilings[i]}));
        }
        return sum / (shares.x + shares.y + shares.z + shares.w);
    };
    CHECK(draw().colorError(blended) < 0.004);
}

TEST_CASE_METHOD(TerrainTest, "The detail map's two channels tilt toward TANGENT and BINORMAL", "[terrain]") {
    // Red light from (0.6, 0.8, 0), and green from (0, 0.8, -0.6), which is toward the top of the image.
    lamps = {{{{3, 4, 0}, {0.5, 0, 0}, {1, 0, 0}}, {{0, 4, -3}, {0, 0.5, 0}, {1, 0, 0}}}};
    setDetail(204, 128);
    CHECK(draw().color() == Within({0.5, 0.32, 0}, 0.002));
    setDetail(128, 204);
    CHECK(draw().color() == Within({0.32, 0.5, 0}, 0.002));
    // Past the unit circle, the normal lies flat at 45 degrees.
    setDetail(255, 255);
    CHECK(draw().color() == Within({0.2121, 0.2121, 0}, 0.002));

    // The binormal is the attribute's, and not a cross product.
    setDetail(128, 204);
    for (glm::vec4& tangent : mesh.tangents) {
        tangent.w = -1;
    }
    CHECK(draw().color() == Within({0.32, 0.14, 0}, 0.002));
}

TEST_CASE_METHOD(TerrainTest, "Two lights in tangent space give what they would in world space", "[terrain]") {
    world = askew();
    eye = pointIn(world, {0.4, 1.8, 1.2});
    lamps = {{{pointIn(world, {0.8, 1.2, -0.5}), {1.6, 1.0, 0.5}, {1, 0.3, 0.5}},
              {pointIn(world, {-0.6, 0.7, 0.4}), {0.2, 0.7, 1.3}, {0.5, 0.9, 1.4}}}};
    const dvec3 sky(0.1, 0.15, 0.3);
    const dvec3 ground(0.08, 0.04, 0);
    setAmbient(sky, ground);
    effect.set("HazeDensity", 0.1).value();

    const dvec3 color(0.7, 0.6, 0.5);
    const Grid detail = Grid::random(4, 3, 0.25, 0.75);
    const Grid shade = Grid::random(4, 4, 0.3, 1);
    const Texture colors = Grid::filled({color, 1}).upload(device);
    // The weights are equal, so the bumpiness comes to 1.25 and the gloss to 0.5.
    material = {
        .layers = {{{colors, 1, 0.5F, 0.2F}, {colors, 1, 1, 0.4F}, {colors, 1, 1.5F, 0.6F}, {colors, 1, 2, 0.8F}}},
        .weights = white,
        .shade = shade.upload(device),
        .detail = detail.upload(device, Format::RG32Float),
        .detailTiling = 3,
        .shininess = 10};

    CHECK(draw().colorError([&](dvec2 place) {
        const dvec2 uv = place * 0.5 + 0.5;
        const dvec3 point = pointIn(world, {place.x, 0, place.y});
        const dvec2 tilt = dvec2(detail.sample(uv * 3.0)) * 2.0 - 1.0;
        const dvec3 normal =
            glm::normalize(vectorIn(world, {1.25 * tilt.x, std::sqrt(1 - glm::dot(tilt, tilt)), -1.25 * tilt.y}));
        const auto from = [&](const Lamp& lamp) {
            return color * lamp.diffuse(point, normal) + 0.5 * lamp.specular(point, normal, eye, 10);
        };
        const dvec4 reach = shade.sample(uv, AddressMode::Clamp);
        const dvec3 ambient = color * (ground + (sky - ground) * (normal.y + 1) / 2.0);
        const dvec3 light = from(lamps[0]) * reach.r + from(lamps[1]) + ambient * reach.g;
        const double seen = std::exp(-0.1 * glm::distance(point, eye));
        return softened(light * seen + dvec3(0, 0, 0.4) * (1 - seen));
    }) < 0.004);
}

TEST_CASE_METHOD(TerrainTest, "The reflection keeps what is above the water, in a mirrored view", "[terrain]") {
    setAmbient(dvec3(0.5), dvec3(0.5));
    // The +X half rises out of the water, and the mirror shows it on the left.
    world = glm::rotate(glm::mat4(1), 0.3F, {0, 0, 1});
    const glm::mat4 mirror = glm::scale(glm::mat4(1), {-1, 1, 1});
    const Within lit({0.5, 0.5, 0.5}, 0.001);
    const Within empty({0, 0, 0}, 0);
    const Swatch reflection = draw("Reflection", mirror);
    CHECK(reflection.color(15, 16) == lit);
    CHECK(reflection.color(17, 16) == empty);
    CHECK(draw("Land").color(15, 16) == lit);
    CHECK(draw("Land", mirror).color(15, 16) == empty);
}

}  // namespace
}  // namespace tern::test
