#include "unit/assets/fixtures.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <numbers>

namespace tern::test {
namespace {

using namespace assets;

/// Negative for a closed mesh that is inside out.
double volumeOf(const Mesh& mesh) {
    double volume = 0;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        volume += glm::dot(mesh.positions[mesh.indices[i]],
                           glm::cross(mesh.positions[mesh.indices[i + 1]], mesh.positions[mesh.indices[i + 2]])) /
                  6;
    }
    return volume;
}

/// The largest angle between a mesh's own frame and the one that its positions, winding and UVs give.
double frameError(const Mesh& mesh) {
    Mesh derived = mesh;
    generateNormals(derived, Shading::Flat).value();
    generateTangents(derived).value();
    double worst = 0;
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const std::uint32_t own = mesh.indices[corner];
        const std::uint32_t other = derived.indices[corner];
        const glm::vec3 tangent = mesh.tangents[own];
        REQUIRE(glm::vec3(glm::length(tangent), glm::length(mesh.normals[own]), glm::dot(tangent, mesh.normals[own])) ==
                Near(1, 1, 0));
        worst = std::max({worst, degreesBetween(mesh.normals[own], derived.normals[other]),
                          degreesBetween(tangent, derived.tangents[other]),
                          degreesBetween(binormal(mesh.normals[own], mesh.tangents[own]),
                                         binormal(derived.normals[other], derived.tangents[other]))});
    }
    return worst;
}

TEST_CASE("Shapes have their size, face outward, and carry frames that fit their UVs", "[shapes]") {
    const Mesh box = makeBox({{1, 2, 3}}).value();
    CHECK(volumeOf(box) == Approx(6));
    CHECK(frameError(box) < 0.001);

    // A facet turns from its corners by about half a segment.
    const Mesh sphere = makeSphere({.radius = 2, .segments = 60, .rings = 30}).value();
    CHECK(volumeOf(sphere) == Approx(32 * std::numbers::pi / 3).epsilon(0.01));
    CHECK(frameError(sphere) < 4.5);

    const Mesh cylinder = makeCylinder({.radius = 2, .height = 3, .segments = 60}).value();
    CHECK(volumeOf(cylinder) == Approx(12 * std::numbers::pi).epsilon(0.01));
    CHECK(frameError(cylinder) < 3.01);
    CHECK(cylinder.positions[0] == cylinder.positions[60]);
    CHECK(cylinder.positions[30] == Near(0, 1.5, 2));

    const Mesh plane = makePlane({.size = {4, 2}, .columns = 3, .rows = 2}).value();
    CHECK(plane.indices.size() == 36);
    CHECK(plane.positions[0] == Near(-2, 0, -1));
    CHECK(plane.uvs[0] == Near(0, 0));
    CHECK(frameError(plane) < 0.001);

    CHECK_THAT(errorOf(makeSphere({.segments = 2})), ContainsSubstring("at least 3x2"));
    CHECK_THAT(errorOf(makeBox({{1, 0, 1}})), ContainsSubstring("above 0"));
    CHECK_THAT(errorOf(makePlane({.columns = ~0U, .rows = ~0U})), ContainsSubstring("limit"));
}

TEST_CASE("A terrain follows its height map", "[shapes]") {
    const Image heights = imageOf<float>(Format::R32Float, 3, 2, {0, 0.25F, 0.5F, 0.5F, 0.75F, 1});
    const Mesh terrain = makeTerrain(heights, {.size = {4, 2}, .height = 6}).value();
    REQUIRE(terrain.positions.size() == 6);
    CHECK(terrain.positions[2] == Near(2, 3, -1));
    CHECK(terrain.tangents[4] == Near(0.8, 0.6, 0, 1));
    CHECK(terrain.normals[4] == Near(glm::normalize(glm::vec3(-0.75, 1, -1.5))));
    CHECK(frameError(terrain) < 0.001);
    CHECK(makeTerrain(heights, {.height = 1, .columns = 4, .rows = 2}).value().positions[6] == Near(-0.25, 0.375, 0));
}

TEST_CASE("Generated normals are smooth across seams, or flat", "[meshes]") {
    Mesh box = makeBox().value();
    generateNormals(box).value();
    CHECK(box.tangents.empty());
    for (std::size_t vertex = 0; vertex < box.positions.size(); ++vertex) {
        CHECK(box.normals[vertex] == Near(glm::normalize(box.positions[vertex])));
    }

    Mesh fold{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}},
              .indices = {0, 1, 2, 0, 2, 3, 1, 4, 2}};
    generateNormals(fold, Shading::Flat).value();
    CHECK(fold.positions.size() == 7);
    CHECK(fold.normals[fold.indices[0]] == Near(0, 0, 1));
    CHECK(fold.normals[fold.indices[3]] == Near(1, 0, 0));
}

TEST_CASE("A mirroring transform flips w and the winding", "[meshes]") {
    Mesh box = makeBox().value();
    const glm::mat4 transform = glm::rotate(glm::scale(glm::mat4(1), {-1, 2, 3}), 0.5F, {1, 1, 0});
    CHECK(isMirroring(transform));
    transformMesh(box, transform).value();
    CHECK(volumeOf(box) == Approx(6));
    CHECK(box.tangents[0].w == -1);
    CHECK(frameError(box) < 0.001);
}

TEST_CASE("Vertices are packed as a pipeline's layout asks", "[meshes]") {
    const Mesh mesh{.positions = {{1, 2, 3}}, .normals = {{0, 0, 1}}, .tangents = {{1, 0, 0, -1}}, .uvs = {{0.2F, 1}}};
    const std::vector<VertexAttribute> layout{{"texcoord", Format::RG8Unorm},
                                              {Semantic::Position, Format::RGB32Float},
                                              {Semantic::Binormal, Format::RGBA8Snorm},
                                              {"WIND", Format::R32Float, 1},
                                              {Semantic::Color, Format::RGBA8Unorm, 0, 24}};
    const std::string expected =
        bytesOf({51, 255, 0, 0}) + bytesOf<float>({1, 2, 3}) + bytesOf({0, 0x81, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255});
    CHECK(bytesOf(packVertices(mesh, layout).value()) == expected);
    CHECK(packVertices(mesh, layout, 0, 32).value().size() == 32);
    CHECK_THAT(errorOf(packVertices(mesh, layout, 0, 16)), ContainsSubstring("end at 28"));
    CHECK_THAT(errorOf(packVertices(mesh, layout, 1)), ContainsSubstring("nothing for WIND0"));
    CHECK_THAT(errorOf(packVertices({.positions = {{1, 2, 3}}}, layout)), ContainsSubstring("generateNormals"));
}

}  // namespace
}  // namespace tern::test
