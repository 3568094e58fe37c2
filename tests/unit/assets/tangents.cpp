#include "unit/assets/fixtures.hpp"

#include "support/shared_assets.hpp"

#include <cmath>
#include <numbers>

namespace tern::test {
namespace {

using namespace assets;

/// A mesh in the plane z = 0, from x, y, u and v for each vertex.
Mesh flatMesh(const std::vector<glm::vec4>& vertices, std::vector<std::uint32_t> indices) {
    Mesh mesh{.indices = std::move(indices)};
    for (const glm::vec4& vertex : vertices) {
        mesh.positions.emplace_back(vertex.x, vertex.y, 0);
        mesh.normals.emplace_back(0, 0, 1);
        mesh.uvs.emplace_back(vertex.z, vertex.w);
    }
    return mesh;
}

Mesh unitQuad() {
    return flatMesh({{0, 0, 0, 1}, {1, 0, 1, 1}, {1, 1, 1, 0}, {0, 1, 0, 0}}, {0, 1, 2, 0, 2, 3});
}

Mesh withTangents(Mesh mesh, const TangentOptions& options = {}) {
    generateTangents(mesh, options).value();
    return mesh;
}

glm::vec4 cornerTangent(const Mesh& mesh, std::size_t corner) {
    return mesh.tangents.at(mesh.indices.at(corner));
}

TEST_CASE("A tangent follows u, and its binormal the normal map's green", "[tangents]") {
    const TangentMethod method = GENERATE(TangentMethod::MikkTSpace, TangentMethod::Average);
    const float scale = GENERATE(1e-25F, 1.0F, 1e25F);
    Mesh mesh = unitQuad();
    for (glm::vec3& position : mesh.positions) {
        position *= scale;
    }
    const Mesh up = withTangents(mesh, {.method = method});
    const Mesh down = withTangents(mesh, {.method = method, .normalMapY = NormalMapY::Down});
    REQUIRE(up.tangents.size() == 4);
    for (std::size_t i = 0; i < 4; ++i) {
        CHECK(up.tangents[i] == Near(1, 0, 0, 1));
        CHECK(binormal(up.normals[i], up.tangents[i]) == Near(0, 1, 0));
        CHECK(binormal(down.normals[i], down.tangents[i]) == Near(0, -1, 0));
    }
}

TEST_CASE("Vertices on a mirrored seam are split, with all their attributes", "[tangents]") {
    Mesh mesh = flatMesh({{0, 0, 0, 1}, {1, 0, 1, 1}, {1, 1, 1, 0}, {0, 1, 0, 0}, {2, 0, 0, 1}, {2, 1, 0, 0}},
                         {0, 1, 2, 0, 2, 3, 1, 4, 5, 1, 5, 2});
    for (const glm::vec3& position : mesh.positions) {
        mesh.colors.emplace_back(position, 1);
    }
    const Mesh result = withTangents(mesh, {.method = GENERATE(TangentMethod::MikkTSpace, TangentMethod::Average)});
    CHECK(result.positions.size() == 8);
    for (std::size_t corner = 0; corner < 12; ++corner) {
        CHECK(cornerTangent(result, corner) == (corner < 6 ? Near(1, 0, 0, 1) : Near(-1, 0, 0, -1)));
        CHECK(result.colors[result.indices[corner]] == mesh.colors[mesh.indices[corner]]);
    }
}

TEST_CASE("MikkTSpace weights by angle, welds equal vertices and needs a shared edge", "[tangents]") {
    // At the origin: a right angle whose tangent is +X, and half a right angle whose tangent is (1, -1).
    const std::vector<glm::vec4> vertices{{0, 0, 0, 0},     {1, 0, 1, 0},  {0, 1, 0, -1}, {-1, 1, -1, 0},
                                          {-0.0F, 0, 0, 0}, {0, 1, 0, -1}, {-1, 0, 0, 1}};
    const glm::vec3 first(1, 0, 0);
    const glm::vec3 second = glm::normalize(glm::vec3(1, -1, 0));
    const Near weighted(glm::vec4(glm::normalize(2.0F * first + second), 1));

    CHECK(cornerTangent(withTangents(flatMesh(vertices, {0, 1, 2, 0, 2, 3})), 0) == weighted);
    CHECK(cornerTangent(withTangents(flatMesh(vertices, {0, 1, 2, 4, 5, 3})), 3) == weighted);
    CHECK(cornerTangent(withTangents(flatMesh(vertices, {0, 1, 2, 0, 2, 3}), {.method = TangentMethod::Average}), 0) ==
          Near(glm::vec4(glm::normalize(first + second), 1)));

    const Mesh bowTie = withTangents(flatMesh(vertices, {0, 1, 2, 0, 3, 6}));
    CHECK(cornerTangent(bowTie, 0) == Near(1, 0, 0, 1));
    CHECK(cornerTangent(bowTie, 3) == Near(glm::vec4(second, 1)));
}

TEST_CASE("Degenerate triangles get sound tangents and harm no neighbour", "[tangents]") {
    // The quad is turned in UV space, so that its tangent is not the fallback.
    Mesh mesh = flatMesh({{0, 0, 0, 0},
                          {1, 0, 0, 1},
                          {1, 1, 1, 1},
                          {0, 1, 1, 0},
                          {2, 0, 0, 1},
                          {0, -1, 0, 2},
                          {0, 0, 5, 5},
                          {5, 5, 0, 0},
                          {6, 5, 0, 0},
                          {5, 6, 0, 0},
                          {9, 9, 0, 0}},
                         {0,
                          1,
                          2,
                          0,
                          2,
                          3,
                          /* equal UVs */ 1,
                          4,
                          2,
                          /* collinear UVs */ 1,
                          0,
                          5,
                          /* no area */ 0,
                          6,
                          3,
                          3,
                          3,
                          2,
                          /* alone */ 7,
                          8,
                          9});
    mesh.normals[7] = {1, 0, 0};
    const Mesh result = withTangents(mesh, {.method = GENERATE(TangentMethod::MikkTSpace, TangentMethod::Average)});
    for (std::size_t vertex = 0; vertex < result.tangents.size(); ++vertex) {
        const glm::vec3 tangent = result.tangents[vertex];
        CHECK(glm::vec3(glm::length(tangent), glm::dot(tangent, result.normals[vertex]),
                        std::abs(result.tangents[vertex].w)) == Near(1, 0, 1));
    }
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        if (mesh.indices[corner] < 4) {
            CHECK(cornerTangent(result, corner) == Near(0, 1, 0, 1));
        }
    }
}

TEST_CASE("Strided arrays take any kind of index", "[tangents]") {
    const std::vector<float> vertices{0, 0, 0, 0, 0, 1, 0, 0, /**/ 1, 0, 0, 0, 0, 1, 0, 1, /**/ 1, 1, 0, 0, 0, 1, 1, 1};
    const std::vector<std::uint16_t> narrow{1, 2, 0};
    const std::vector<std::uint32_t> wide{2, 0, 1};
    TangentInput input{
        .positions = {vertices.data(), 3, 32}, .normals = {&vertices[3], 3, 32}, .uvs = {&vertices[6], 3, 32}};
    CHECK(generateTangents(input).value().indices == std::vector<std::uint32_t>{0, 1, 2});
    input.indices = wide;
    CHECK(generateTangents(input).value().indices == wide);
    input.indices = narrow;
    const IndexedTangents result = generateTangents(input).value();
    CHECK(result.indices == std::vector<std::uint32_t>{1, 2, 0});
    CHECK(result.sourceVertices == std::vector<std::uint32_t>{0, 1, 2});
    CHECK(result.tangents[0] == Near(0, 1, 0, 1));
    CHECK(generateTangents(TangentInput()).value().tangents.empty());
}

TEST_CASE("A large fan shares one tangent, unless its tangents cancel", "[tangents]") {
    constexpr std::uint32_t count = 1000;
    const bool polar = GENERATE(false, true);
    std::vector<glm::vec4> vertices{{0, 0, 0, 0}};
    std::vector<std::uint32_t> indices;
    for (std::uint32_t i = 0; i <= count; ++i) {
        const double angle = 2 * std::numbers::pi * i / count;
        const glm::vec2 point(std::cos(angle), std::sin(angle));
        vertices.emplace_back(point, polar ? glm::vec2(i, 1) : glm::vec2(point.y, point.x));
        indices.insert(indices.end(), {0, i + 1, i + 2});
    }
    indices.resize(count * 3);
    const Mesh result = withTangents(flatMesh(vertices, indices));
    for (std::size_t corner = 0; corner < indices.size(); corner += 300) {
        const glm::vec3 rim = result.positions[indices[corner + 2]] - result.positions[indices[corner + 1]];
        CHECK(degreesBetween(cornerTangent(result, corner), polar ? rim : glm::vec3(0, 1, 0)) < 0.1);
    }
}

TEST_CASE("Bad tangent input names its fault and changes nothing", "[tangents]") {
    Mesh mesh = unitQuad();
    std::string expected;
    SECTION("index") {
        mesh.indices[4] = 4;
        expected = "index 4 is 4, out of range for 4 vertices";
    }
    SECTION("count") {
        mesh.indices.pop_back();
        expected = "5 corners";
    }
    SECTION("NaN") {
        mesh.positions[2].y = std::nanf("");
        expected = "position of vertex 2 is NaN";
    }
    SECTION("no UVs") {
        mesh.uvs.clear();
        expected = "0 UVs";
    }
    SECTION("short attribute") {
        mesh.colors.resize(1);
        expected = "1 colors";
    }
    CHECK_THAT(errorOf(generateTangents(mesh)), ContainsSubstring(expected));
    CHECK(mesh.tangents.empty());
}

TEST_CASE("Generated tangents match those that Blender exported", "[tangents]") {
    const auto path = sharedAsset(
        GENERATE("NormalTangentMirrorTest/glTF/NormalTangentMirrorTest.gltf", "Barrel/glTF-Binary/barrel.glb"));
    if (!path) {
        return;
    }
    const Model authored = loadModel(*path, {.generateMips = false}).value();
    const Model generated = loadModel(*path, {.useSuppliedTangents = false, .generateMips = false}).value();
    REQUIRE(authored.warnings.empty());
    double worst = 0;
    std::size_t wrongSigns = 0;
    for (std::size_t index = 0; index < authored.meshes.size(); ++index) {
        for (std::size_t corner = 0; corner < authored.meshes[index].indices.size(); ++corner) {
            const glm::vec4 a = cornerTangent(authored.meshes[index], corner);
            const glm::vec4 b = cornerTangent(generated.meshes[index], corner);
            worst = std::max(worst, degreesBetween(a, b));
            wrongSigns += a.w != b.w ? 1 : 0;
        }
    }
    CAPTURE(*path);
    CHECK(worst < 0.5);
    CHECK(worst > 0);  // Or the same tangents were compared with themselves.
    CHECK(wrongSigns == 0);
}

}  // namespace
}  // namespace tern::test
