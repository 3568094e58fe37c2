#include "materials/swatch.hpp"
#include "mode_normal.tern.hpp"
#include "mode_parallax.tern.hpp"
#include "mode_relief.tern.hpp"
#include "mode_tessellation.tern.hpp"
#include "mode_vertex.tern.hpp"
#include "scenery/images.hpp"
#include "scenery/noise.hpp"
#include "scenery/stage.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <tern/assets/shapes.hpp>

#include <algorithm>
#include <cmath>

namespace tern::test {
namespace {

constexpr double depth = 0.3;

Grid heightsOf(const std::function<double(dvec2 uv)>& height) {
    return {64, [&](dvec2 uv) { return dvec4(height(uv)); }};
}

Grid hills() {
    return heightsOf([](dvec2 uv) { return 0.5 + 0.25 * std::sin(7 * uv.x) + 0.2 * std::cos(5 * uv.y + 1); });
}

/// A block with walls one texel thick, from -0.25 to 0.25 in X and Z.
Grid block() {
    return heightsOf(
        [](dvec2 uv) { return std::max(std::abs(uv.x - 0.5), std::abs(uv.y - 0.5)) < 0.125 ? 0.93 : 0.1; });
}

/// The maps cover the square once. Under white ambient light alone, a pixel shows half the UV that it was shaded with.
struct DisplacementTest : MaterialTest {
    assets::Mesh mesh = assets::makePlane({{2, 2}, 4, 4}).value();
    glm::mat4 world = askew();
    dvec3 eye{1.5, 2, 1};  ///< In the mesh's own space.
    Grid heights = hills();
    Texture heightMap{};  ///< In place of `heights`.
    Grid colors{64, [](dvec2 uv) { return dvec4(uv / 2.0, 0, 1); }};
    Grid normals = Grid::filled({0.5, 0.5, 1, 1});
    mode_normal::Scene scene{.toSun = {0, 1, 0}, .skyAmbient = {1, 1, 1}, .groundAmbient = {1, 1, 1}};
    mode_normal::Ground ground{.depth = depth, .tileSize = 2, .texelSize = 2.0F / 64, .edgeAngle = 1e-4F};

    [[nodiscard]] std::function<void(RenderPass&)> prepare(Bytes bundle, const glm::mat4& viewProjection) {
        scene.viewProjection = viewProjection;
        scene.eye = pointIn(world, eye);
        const bool patches = bundle.data() == mode_tessellation::bundle.data();
        const PipelineDesc desc{.program = programOf(bundle),
                                .vertexLayout = tangentLayout(),
                                .topology = patches ? Topology::Patches : Topology::Triangles,
                                .raster = {.cull = CullMode::Back},
                                .colorTargets = {{Swatch::colorFormat}},
                                .depth = {.format = Swatch::depthFormat}};
        const SamplerDesc clamping{.addressU = AddressMode::Clamp, .addressV = AddressMode::Clamp};
        const std::vector<Binding> maps{{"heightMap", heightMap ? heightMap : heights.upload(device, Format::R32Float)},
                                        {"colorMap", colors.upload(device)},
                                        {"normalMap", normals.upload(device)},
                                        {"termsMap", Grid::filled(dvec4(1)).upload(device)},
                                        {"sky", plainSky(device)},
                                        {"trilinear", device.createSampler(clamping).value()}};
        assets::Mesh placed = mesh;
        assets::transformMesh(placed, world).value();
        return [this, pipeline = device.createPipeline(desc).value(),
                bindings = device.createBindings(desc.program, maps).value(),
                shape = examples::Shape(device, placed, desc.vertexLayout)](RenderPass& pass) {
            pass.setPipeline(pipeline);
            pass.setBindings(bindings);
            pass.setConstants(scene);
            pass.setConstants(ground);
            shape.draw(pass, 20);
        };
    }

    Swatch draw(Bytes bundle) { return {*this, prepare(bundle, Swatch::viewProjection(world))}; }

    [[nodiscard]] double surfaceAt(dvec2 place) const {
        return (heights.sample(place * 0.5 + 0.5, AddressMode::Clamp).x - 1) * depth;
    }

    [[nodiscard]] dvec3 colorAt(dvec2 place) const { return colors.sample(place * 0.5 + 0.5, AddressMode::Clamp); }

    /// The colour where the eye's ray through a place on the mesh first meets the surface. A ray that only nicks a
    /// corner, for less than the shader's step, has none.
    [[nodiscard]] std::optional<dvec3> traced(dvec2 place) const {
        const auto below = [&](double fall) { return place + (place - dvec2(eye.x, eye.z)) * (fall / eye.y); };
        const auto isInside = [&](double fall) { return surfaceAt(below(fall)) >= -fall; };
        double fall = 0;
        for (const double step : {depth / 100, depth / 2000, depth / 40000}) {
            while (!isInside(fall + step)) {
                fall += step;
            }
        }
        return isInside(fall + depth / 24) ? std::optional(colorAt(below(fall))) : std::nullopt;
    }
};

TEST_CASE_METHOD(DisplacementTest, "Normal mapping moves nothing, and tilts the light", "[displacement]") {
    const Swatch swatch = draw(mode_normal::bundle);
    CHECK(swatch.colorError([&](dvec2 place) { return colorAt(place); }) < 0.0002);
    CHECK(swatch.heightError([](dvec2) { return 0; }) < 0.0002);

    // Green points to -Z, so this normal is (0.48, 0.64, -0.6), and its cosine to the sun is 0.872. With the eye at the
    // sun, a rough surface adds a highlight of 0.04 * 9/8 times that cosine.
    normals = Grid::filled({0.74, 0.8, 0.82, 1});
    colors = Grid::filled({0.5, 0.25, 0, 1});
    eye = {0, 8, -6};
    scene = {.toSun = vectorIn(world, {0, 0.8, -0.6}), .sunColor = {1, 1, 1}};
    CHECK(draw(mode_normal::bundle).color() == Within({0.47022, 0.25222, 0.03422}, 0.001));
}

TEST_CASE_METHOD(DisplacementTest, "Parallax and relief find where the ray meets the height field", "[displacement]") {
    const auto expected = [&](dvec2 place) { return traced(place); };

    // A floor 0.225 down, seen from (1.5, 2, 1), is met at (-0.16875, -0.1125) behind the middle.
    heights = Grid::filled(dvec4(0.25));
    CHECK(draw(mode_parallax::bundle).color() == Within({0.207813, 0.221875, 0}, 0.0001));
    CHECK(draw(mode_relief::bundle).color() == Within({0.207813, 0.221875, 0}, 0.0001));

    // The flattest ray moves 0.02 in one of parallax's steps, which is 0.005 in colour.
    double parallaxAtWalls = 0;
    for (const dvec3& from : {dvec3(1.5, 2, 1), dvec3(-2, 1.5, 0.3), dvec3(0.2, 1.5, -2)}) {
        CAPTURE(from.x, from.z);
        eye = from;
        heights = hills();
        CHECK(draw(mode_parallax::bundle).colorError(expected) < 0.0005);
        CHECK(draw(mode_relief::bundle).colorError(expected) < 0.00005);

        // The block hides the floor behind it.
        heights = block();
        parallaxAtWalls = std::max(parallaxAtWalls, draw(mode_parallax::bundle).colorError(expected));
        CHECK(draw(mode_relief::bundle).colorError(expected) < 0.00005);
    }
    // At a wall, a straight line across the last step is only near.
    CHECK(parallaxAtWalls > 0.0001);
    CHECK(parallaxAtWalls < 0.0025);
}

TEST_CASE_METHOD(DisplacementTest, "The height field casts a shadow away from the sun", "[displacement]") {
    heights = block();
    colors = Grid::filled(dvec4(0.5));
    eye = {0, 1000, 0};
    scene = {.toSun = vectorIn(world, {0, 0.6, 0.8}), .sunColor = {1, 1, 1}};
    // The block stands 0.249 high, so its shadow reaches 0.332 past its foot, to a Z of -0.58. Elsewhere the sun gives
    // 0.6 * (0.5 + 0.04 * 9/8 * sqrt(0.8)).
    for (const Bytes bundle : {mode_parallax::bundle, mode_relief::bundle, mode_vertex::bundle}) {
        const Swatch swatch = draw(bundle);
        CHECK(swatch.color(16, 10) == Within({0, 0, 0}, 0.001));
        for (const std::uint32_t row : {6, 16, 22}) {
            CHECK(swatch.color(16, row) == Within({0.32415, 0.32415, 0.32415}, 0.001));
        }
    }
}

TEST_CASE_METHOD(DisplacementTest, "Vertices sink along their normals to the height map", "[displacement]") {
    const Swatch swatch = draw(mode_vertex::bundle);
    CHECK(swatch.colorError([&](dvec2 place) { return colorAt(place); }) < 0.0002);
    CHECK(swatch.heightError([&](dvec2 place) {
        return interpolate(mesh, place,
                           [&](std::uint32_t vertex) {
                               return dvec3(surfaceAt({mesh.positions[vertex].x, mesh.positions[vertex].z}));
                           })
            .x;
    }) < 0.0005);

    // Vertices that are two texels apart read the second mip.
    const std::array mips{1.0F, 1.0F, 1.0F, 1.0F, 0.25F};
    heightMap = device.createTexture({.format = Format::R32Float, .width = 2, .height = 2, .mipCount = 2, .data = mips})
                    .value();
    ground.vertexSpacing = 2 * ground.texelSize;
    CHECK(draw(mode_vertex::bundle).heightError([](dvec2) { return -0.75 * depth; }) < 0.0005);
}

TEST_CASE_METHOD(DisplacementTest, "Tessellation follows the height map, more closely when near", "[displacement]") {
    if (!supports(device.features().tessellation, "tessellation")) {
        return;
    }
    const Swatch fine = draw(mode_tessellation::bundle);
    CHECK(fine.colorError([&](dvec2 place) { return colorAt(place); }) < 0.0002);
    CHECK(fine.heightError([&](dvec2 place) { return surfaceAt(place); }) < 0.0005);

    // The first row of pixels runs just inside one edge, 2 long, that crosses a valley.
    const double edgeZ = Swatch::placeOf(0, 0).y - 0.001;
    mesh = assets::makePlane({{2, -2 * edgeZ}}).value();
    heights = heightsOf([](dvec2 uv) { return 4 * (uv.x - 0.5) * (uv.x - 0.5); });
    ground.edgeAngle = 0.1F;
    for (const double pieces : {1, 3, 5}) {
        CAPTURE(pieces);
        eye = {0, 2 / pieces / 0.1, edgeZ};
        const Swatch swatch = draw(mode_tessellation::bundle);
        std::vector<double> drawn;
        std::vector<double> chords;
        for (std::uint32_t column = 0; column < Swatch::size; ++column) {
            const double along = (column + 0.5) / Swatch::size * pieces;
            const auto cut = [&](double index) { return surfaceAt({2 * index / pieces - 1, edgeZ}); };
            chords.push_back(std::lerp(cut(std::floor(along)), cut(std::floor(along) + 1), along - std::floor(along)));
            drawn.push_back(swatch.height(column, 0));
        }
        CHECK(drawn == Within(chords, 0.002));
    }
}

TEST_CASE_METHOD(DisplacementTest, "Tessellation leaves no cracks between patches of different factors",
                 "[displacement]") {
    if (!supports(device.features().tessellation, "tessellation")) {
        return;
    }
    // Rough in every mip, so that two sides of an edge part if they differ in their cuts or their mip.
    const assets::Image rough = examples::paintImage(
        256, Format::R32Float, [](glm::vec2 uv) { return glm::vec4(examples::noise(uv, {24, 24}, 4, 1)); });
    heightMap = examples::uploadWithMips(device, rough, assets::ImageContent::Data);
    mesh = assets::makePlane({{16, 16}, 16, 16}).value();
    ground.texelSize = 16.0F / 256;
    // The picture holds ground from 1 to 6 away, whose edges are cut into 3 to 22 pieces.
    ground.edgeAngle = 0.06F;

    constexpr std::uint32_t size = 384;
    const Texture target = makeTarget(size, size, Swatch::colorFormat);
    const Texture depths = makeTarget(size, size, Swatch::depthFormat);
    for (const dvec3& ahead : {dvec3(0.8, 0, 0.9), dvec3(-1.2, 0, 0.2), dvec3(0.1, 0, -1.2)}) {
        CAPTURE(ahead.x, ahead.z);
        eye = {0.13, 1, 0.27};
        const glm::mat4 view = glm::lookAtRH(eye, dvec3(eye.x, 0, eye.z) + ahead, dvec3(0, 1, 0));
        render({.color = {{target}}, .depth = {depths}},
               prepare(mode_tessellation::bundle,
                       glm::perspectiveRH_ZO(0.9F, 1.0F, 0.1F, 20.0F) * view * glm::inverse(world)));
        const auto holes =
            std::ranges::count_if(read<Float4>(target), [](const Float4& pixel) { return pixel[3] != 1; });
        CHECK(holes == 0);
    }
}

}  // namespace
}  // namespace tern::test
