#include "materials/swatch.hpp"
#include "normal_mapped.tern.hpp"
#include "per_pixel.tern.hpp"
#include "per_vertex.tern.hpp"
#include "scenery/stage.hpp"

#include <glm/geometric.hpp>
#include <tern/assets/shapes.hpp>

namespace tern::test {
namespace {

/// As it starts: a white square under a white lamp and the eye, both 2 above its middle.
struct LightingTest : MaterialTest {
    assets::Mesh mesh = assets::makePlane({{2, 2}, 2, 2}).value();
    Grid colors = Grid::filled(dvec4(1));
    Grid normals = Grid::filled({0.5, 0.5, 1, 1});
    glm::mat4 world{1};
    Lamp lamp{{0, 2, 0}, dvec3(0.5), {1, 0, 0}};
    dvec3 eye{0, 2, 0};
    per_pixel::Scene scene{};
    per_pixel::Material material{.tiling = {1, 1}, .shininess = 1};

    Swatch draw(Bytes bundle) {
        scene.viewProjection = Swatch::viewProjection(world);
        scene.eye = eye;
        scene.lightPosition = lamp.position;
        scene.lightColor = lamp.color;
        scene.attenuation = lamp.attenuation;
        material.world = world;
        const PipelineDesc desc{.program = programOf(bundle),
                                .vertexLayout = tangentLayout(),
                                .raster = {.cull = CullMode::Back},
                                .colorTargets = {{Swatch::colorFormat}},
                                .depth = {.format = Swatch::depthFormat}};
        const Pipeline pipeline = device.createPipeline(desc).value();
        const std::vector<Binding> maps{{"colorMap", colors.upload(device)},
                                        {"normalMap", normals.upload(device)},
                                        {"trilinear", device.createSampler().value()}};
        const Bindings bindings = device.createBindings(desc.program, maps).value();
        const examples::Shape shape(device, mesh, desc.vertexLayout);
        return {*this, [&](RenderPass& pass) {
                    pass.setPipeline(pipeline);
                    pass.setBindings(bindings);
                    pass.setConstants(scene);
                    pass.setConstants(material);
                    shape.draw(pass);
                }};
    }
};

Within grey(double value) {
    return {{value, value, value}, 0.001};
}

TEST_CASE_METHOD(LightingTest, "Each term of the attenuation dims all three models", "[lighting]") {
    const std::array<Bytes, 3> models{per_vertex::bundle, per_pixel::bundle, normal_mapped::bundle};
    const Bytes model = models.at(GENERATE(0, 1, 2));
    // The distance is 2.
    for (const auto& [terms, divisor] :
         {std::pair(dvec3(1.25, 0, 0), 1.25), {{0, 1, 0}, 2}, {{0, 0, 1}, 4}, {{1, 0.5, 0.75}, 5}}) {
        lamp.attenuation = terms;
        CHECK(draw(model).color() == grey(0.5 / divisor));
    }
}

TEST_CASE_METHOD(LightingTest, "A highlight follows the half vector, and is lost between vertices", "[lighting]") {
    colors = Grid::filled(dvec4(0));
    material.specularColor = {1, 1, 1};
    material.shininess = 8;

    // With the eye 60 degrees from the normal the half vector is at 30, and cos(30)^8 is 81/256. A mirrored ray would
    // give 1/256.
    eye = {std::sqrt(3.0), 1, 0};
    CHECK(draw(per_vertex::bundle).color() == grey(0.5 * 81 / 256));
    CHECK(draw(per_pixel::bundle).color() == grey(0.5 * 81 / 256));

    // With only the corners, whose cosines are sqrt(2/3), a vertex gets (2/3)^4.5 of the middle's highlight.
    eye = lamp.position;
    mesh = assets::makePlane({{2, 2}}).value();
    CHECK(draw(per_vertex::bundle).color() == grey(0.5 * 0.16128));
    CHECK(draw(per_pixel::bundle).color() == grey(0.5));

    // A normal of (0.6, 0, 0.8) in tangent space gets 0.8^9.
    normals = Grid::filled({0.8, 0.5, 0.9, 1});
    CHECK(draw(normal_mapped::bundle).color() == grey(0.5 * 0.13422));

    lamp.position = {0, -0.5, 0};
    CHECK(draw(per_pixel::bundle).color() == grey(0));
}

TEST_CASE_METHOD(LightingTest, "The three models light every pixel of a curved, turned surface", "[lighting]") {
    for (std::size_t i = 0; i < mesh.normals.size(); ++i) {
        mesh.normals[i] = glm::normalize(mesh.positions[i] * 0.6F + glm::vec3(0, 1, 0));
    }
    world = askew();
    lamp = {pointIn(world, {0.6, 1.1, -0.3}), {2.4, 1.8, 1.2}, {0.7, 0.4, 0.9}};
    eye = pointIn(world, {0.5, 2, 1.4});
    colors = Grid::random(4, 1, 0.2, 0.8);
    const Grid tilts = Grid::random(4, 2, 0.3, 0.7);
    normals = Grid(4, [&](dvec2 uv) { return dvec4(dvec2(tilts.sample(uv)), 0.95, 1); });
    const dvec2 tiling(2, 3);
    const dvec3 gloss(0.5, 0.6, 0.7);
    const dvec3 sky(0.1, 0.15, 0.3);
    const dvec3 ground(0.08, 0.04, 0);
    material = {.tiling = tiling, .specularColor = gloss, .shininess = 12};
    scene.skyAmbient = sky;
    scene.groundAmbient = ground;

    const auto uvAt = [&](dvec2 place) { return (place * 0.5 + 0.5) * tiling; };
    const auto vertexNormal = [&](std::uint32_t vertex) { return vectorIn(world, mesh.normals[vertex]); };
    const auto lit = [&](dvec2 place, const dvec3& point, const dvec3& normal) {
        const dvec3 ambient = ground + (sky - ground) * (normal.y + 1) / 2.0;
        return dvec3(colors.sample(uvAt(place))) * (ambient + lamp.diffuse(point, normal)) +
               gloss * lamp.specular(point, normal, eye, 12);
    };
    const auto pointAt = [&](dvec2 place) { return pointIn(world, {place.x, 0, place.y}); };

    CHECK(draw(per_vertex::bundle).colorError([&](dvec2 place) {
        return softened(interpolate(mesh, place, [&](std::uint32_t vertex) {
            return lit(place, pointIn(world, mesh.positions[vertex]), vertexNormal(vertex));
        }));
    }) < 0.004);
    CHECK(draw(per_pixel::bundle).colorError([&](dvec2 place) {
        return softened(lit(place, pointAt(place), glm::normalize(interpolate(mesh, place, vertexNormal))));
    }) < 0.004);
    CHECK(draw(normal_mapped::bundle).colorError([&](dvec2 place) {
        const dvec3 normal = glm::normalize(interpolate(mesh, place, vertexNormal));
        const dvec3 alongU = vectorIn(world, {1, 0, 0});
        const dvec3 tangent = glm::normalize(alongU - normal * glm::dot(normal, alongU));
        const dvec3 texel = dvec3(normals.sample(uvAt(place))) * 2.0 - 1.0;
        const dvec3 tilted = tangent * texel.x + glm::cross(normal, tangent) * texel.y + normal * texel.z;
        return softened(lit(place, pointAt(place), glm::normalize(tilted)));
    }) < 0.004);
}

TEST_CASE_METHOD(LightingTest, "A blocker shades what is behind it from the lamp", "[lighting]") {
    material.blockerCount = 1;
    scene.blockers[0] = {0, 1, 0, 0.25};
    const Swatch shaded = draw(per_pixel::bundle);
    CHECK(shaded.color() == grey(0));
    const dvec2 corner = Swatch::placeOf(0, 0);
    CHECK(shaded.color(0, 0) == grey(0.5 * 2 / glm::length(dvec3(corner, 2))));

    scene.blockers[0] = {0, 3, 0, 0.25};
    CHECK(draw(per_pixel::bundle).color() == grey(0.5));
}

}  // namespace
}  // namespace tern::test
