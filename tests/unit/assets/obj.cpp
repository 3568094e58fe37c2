#include "unit/assets/fixtures.hpp"

#include "core/errors.hpp"

#include <cmath>
#include <numbers>

namespace tern::test {
namespace {

using namespace assets;

constexpr std::string_view corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n";
const std::string quad = core::concat("mtllib a.mtl\n", corners, "usemtl stone\nf 1/1/1 2/2/1 3/3/1 4/4/1\n");

struct ObjTest {
    TempFolder folder;

    [[nodiscard]] Result<Model> tryLoad(std::string_view obj) const { return loadModel(folder.write("a.obj", obj)); }
    [[nodiscard]] Mesh meshOf(std::string_view obj) const { return tryLoad(obj).value().meshes.at(0); }

    [[nodiscard]] Model withMaterial(const std::string& statements, const ModelOptions& options = {}) const {
        folder.write("a.mtl", "newmtl stone\n" + statements + "\n");
        return loadModel(folder.write("a.obj", quad), options).value();
    }
};

/// Fails unless every triangle faces +Z.
double areaOf(const Mesh& mesh) {
    double area = 0;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const glm::vec3 origin = mesh.positions[mesh.indices[i]];
        const float twice =
            glm::cross(mesh.positions[mesh.indices[i + 1]] - origin, mesh.positions[mesh.indices[i + 2]] - origin).z;
        REQUIRE(twice >= 0);
        area += twice / 2;
    }
    return area;
}

bool sameMesh(const Mesh& a, const Mesh& b) {
    return a.positions == b.positions && a.normals == b.normals && a.uvs == b.uvs && a.tangents == b.tangents &&
           a.indices == b.indices;
}

glm::vec4 firstTexel(const Model& model, const std::optional<MaterialTexture>& texture) {
    return texelAt(model.images.at(texture.value().image));
}

TEST_CASE_METHOD(ObjTest, "An OBJ quad has v flipped and tangents made", "[obj]") {
    const Mesh mesh = meshOf(quad);
    CHECK(mesh.indices == std::vector<std::uint32_t>{0, 1, 2, 0, 2, 3});
    CHECK(mesh.uvs[0] == Near(0, 1));
    CHECK(mesh.tangents[0] == Near(1, 0, 0, 1));
    CHECK(sameMesh(mesh, meshOf(core::concat(corners, "f -4/-4/-1 -3/-3/-1 -2/-2/-1 -1/-1/-1\nv 9 9 9\n"))));
    CHECK(sameMesh(mesh, meshOf(core::concat("f 1/1 2/2 \\\n 3/3\t4/4 # before its vertices\n", corners))));
    CHECK(meshOf(core::concat(corners, "f 1//1 2//1 3//1\n")).uvs[2] == Near(0, 0));
    CHECK(meshOf("v 0 0 0 1 0.5 0\nv +1 0 0 1\nv 0 .1e1 0\nf 1 2 3").colors[0] == Near(1, 0.21404, 0, 1));
}

TEST_CASE_METHOD(ObjTest, "Concave and very large polygons are covered exactly", "[obj]") {
    const int start = GENERATE(0, 1, 2, 3, 4, 5);
    std::string ell = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf";
    for (int i = 0; i < 6; ++i) {
        ell += core::concat(" ", (start + i) % 6 + 1);
    }
    CHECK(areaOf(meshOf(ell)) == Approx(3));
    if (start > 0) {
        return;
    }
    CHECK(areaOf(meshOf(
              "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\nf 1 2 3 4 1 5 6 7 8 5\n")) ==
          Approx(8));

    std::string star;
    std::string face = "f";
    for (int i = 0; i < 600; ++i) {
        const double angle = i * std::numbers::pi / 300;
        star += core::concat("v ", int(std::cos(angle) * (1 + i % 2) * 1e5), " ",
                             int(std::sin(angle) * (1 + i % 2) * 1e5), " 0\n");
        face += core::concat(" ", i + 1);
    }
    CHECK(areaOf(meshOf(star + face)) == Approx(600 * std::sin(std::numbers::pi / 300) * 1e10).epsilon(1e-3));
}

TEST_CASE_METHOD(ObjTest, "Smoothing groups decide the missing normals", "[obj]") {
    const auto ridgeNormal = [&](std::string_view first, std::string_view second) {
        return meshOf(core::concat("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 0\n", first, "\nf 1 2 3\n", second,
                                   "\nf 1 3 4\n"))
            .normals[0];
    };
    CHECK(ridgeNormal("", "") == Near(0, 0, 1));
    CHECK(ridgeNormal("s off", "") == Near(0, 0, 1));
    CHECK(ridgeNormal("s 1", "s 2") == Near(0, 0, 1));
    CHECK(ridgeNormal("s 1", "") == Near(0.70711, 0, 0.70711));
    CHECK(ridgeNormal("s 4", "usemtl other") == Near(0.70711, 0, 0.70711));

    const Model repaired = tryLoad("v 0 0 0\nv 1 0 0\nv 0 1 0\nvn -1.#IND nan 0\nf 1//1 2//1 3//1\n").value();
    CHECK(repaired.meshes[0].normals[0] == Near(0, 0, 1));
    CHECK_THAT(repaired.warnings.at(0), ContainsSubstring("normals"));
}

TEST_CASE_METHOD(ObjTest, "Faces are grouped by material", "[obj]") {
    folder.write("one file.mtl", "newmtl red brick\n\tKd 1 0 0\n\tNs 30\nnewmtl unused\nmap_Kd none.png\n");
    folder.write("b.mtl", "newmtl glass\nkd 0.5\nd 0.25\n");
    folder.write("c.mtl", "");
    const Model model =
        tryLoad(core::concat("mtllib one file.mtl\nmtllib c.mtl b.mtl\n", corners,
                             "usemtl red brick\nf 1 2 3\nusemtl glass\nf 1 2 4\nusemtl red brick\nf 1 3 4\n"))
            .value();
    CHECK(model.warnings.empty());
    REQUIRE(model.parts.size() == 2);
    CHECK(model.meshes[model.parts[0].mesh].indices.size() == 6);
    CHECK(model.materials[model.parts[0].material].baseColor == Near(1, 0, 0, 1));
    CHECK(model.materials[model.parts[0].material].roughness == Approx(0.5));
    CHECK(model.materials[model.parts[1].material].baseColor == Near(0.5, 0.5, 0.5, 0.25));
    CHECK(model.materials[model.parts[1].material].alphaMode == AlphaMode::Blend);
}

TEST_CASE_METHOD(ObjTest, "A normal map is found under each of its names", "[obj]") {
    folder.write("n.png", solidPng(204, 128, 230));
    const Model model =
        withMaterial(GENERATE(as<std::string>(), "norm -bm 2 n.png", "map_Bump -bm 2.0 n.png", "bump n.png -bm 2",
                              "MAP_BUMP -s 1 1 -bm 2 n.png # a note", "bump none.png\nnorm -imfchan l -bm 2 n.png"));
    CHECK(model.warnings.empty());
    CHECK(model.materials[0].normalScale == 2);
    CHECK(firstTexel(model, model.materials[0].normalTexture) == Near(0.8, 0.5, 0.9, 1).within(0.003F));
}

TEST_CASE_METHOD(ObjTest, "A bump map that holds no normals is height", "[obj]") {
    const bool brown = GENERATE(false, true);
    std::vector<std::uint8_t> risingDown;
    for (const std::uint8_t level : {40, 40, 80, 80, 120, 120}) {
        risingDown.insert(risingDown.end(),
                          {level, std::uint8_t(brown ? level / 2 : level), std::uint8_t(brown ? 10 : level), 255});
    }
    folder.write("h.png", pngOf(imageOf(Format::RGBA8Unorm, 2, 3, risingDown)));
    const Model model = withMaterial("bump h.png", {.normalMapY = GENERATE(NormalMapY::Up, NormalMapY::Down)});
    const glm::vec3 mapped = texelAt(model.images.at(0), 0, 1) * 2.0F - 1.0F;
    const Mesh& mesh = model.meshes[0];
    // 40 of 255 a texel, where 255 is 5% of the width of 2.
    CHECK(binormal(mesh.normals[0], mesh.tangents[0]) * mapped.y == Near(0, 0.0157, 0).within(0.005F));
    CHECK(mapped.z == Approx(1));
}

TEST_CASE_METHOD(ObjTest, "Texture paths from other machines are found", "[obj]") {
    folder.write("Textures/Old Wäll #2.PNG", solidPng(255, 0, 0));
    const std::string path =
        GENERATE(as<std::string>(), "Textures/Old Wäll #2.PNG", "textures\\old wÄll #2.png",
                 ".\\\\Textures\\\\Old Wäll #2.PNG", "C:\\Users\\artist\\Textures\\Old Wäll #2.PNG",
                 "/home/artist/Old Wäll #2.PNG", "\"Textures/Old W\xe4ll #2.PNG\"");
    CAPTURE(path);
    const Model model = withMaterial("Kd 0 0 0\nmap_Kd " + path);
    CHECK(model.warnings.empty());
    CHECK(firstTexel(model, model.materials[0].baseColorTexture) * model.materials[0].baseColor == Near(1, 0, 0, 1));
}

TEST_CASE_METHOD(ObjTest, "Texture options and opacity maps are kept", "[obj]") {
    folder.write("c.png", solidPng(51, 51, 51));
    const Model model = withMaterial("map_Ke -s 2 3 -o 0.5 0.25 -clamp on c.png\nmap_d c.png");
    const MaterialTexture texture = model.materials[0].emissiveTexture.value();
    CHECK(texture.sampler.addressV == AddressMode::Clamp);
    // The file's (1, 0) goes to its (2.5, 0.25).
    CHECK(texture.uvTransform * glm::vec3(1, 1, 1) == Near(2.5, 0.75));
    CHECK(model.materials[0].alphaMode == AlphaMode::Mask);
    CHECK(firstTexel(model, model.materials[0].opacityTexture).x == Approx(0.2));
}

TEST_CASE_METHOD(ObjTest, "What is missing is named, and stood in for", "[obj]") {
    const Model noLibrary = tryLoad(quad).value();
    REQUIRE(noLibrary.warnings.size() == 1);
    CHECK_THAT(noLibrary.warnings[0], ContainsSubstring("a.obj") && ContainsSubstring("\"a.mtl\" was not found"));
    CHECK(noLibrary.materials.at(noLibrary.parts[0].material).baseColor == Near(0.8, 0.8, 0.8, 1));

    const Model noTextures = withMaterial("map_Kd lost.png\nbump gone.png");
    REQUIRE(noTextures.warnings.size() == 2);
    CHECK_THAT(noTextures.warnings[0] + noTextures.warnings[1],
               ContainsSubstring("lost.png") && ContainsSubstring("gone.png"));
    CHECK(firstTexel(noTextures, noTextures.materials[0].baseColorTexture) == Near(1, 1, 1, 1));
    CHECK(firstTexel(noTextures, noTextures.materials[0].normalTexture) == Near(0.5, 0.5, 1, 1).within(0.002F));
    CHECK_THAT(tryLoad(replaced(quad, "stone", "wood")).value().warnings.at(0), ContainsSubstring("\"wood\""));
}

TEST_CASE_METHOD(ObjTest, "Encodings and line endings give the same model", "[obj]") {
    const auto wide = [](std::size_t unit, bool bigEndian, bool mark) {
        return [=](const std::string& text) {
            std::string bytes;
            const auto append = [&](std::uint32_t code) {
                std::string unitBytes = bytesOf<std::uint32_t>({code}).substr(0, unit);
                bytes += bigEndian ? std::string(unitBytes.rbegin(), unitBytes.rend()) : unitBytes;
            };
            for (const char letter : replaced(mark ? "\x01" + text : text, "é", "\xe9")) {
                append(letter == 1 ? 0xfeff : static_cast<unsigned char>(letter));
            }
            return bytes;
        };
    };
    const std::vector<std::function<std::string(const std::string&)>> savers{
        [](const std::string& text) { return "\xef\xbb\xbf" + text; },
        [](const std::string& text) { return replaced(text, "\n", "\r\n"); },
        [](const std::string& text) { return replaced(text, "\n", "\r"); },
        [](const std::string& text) { return replaced(text, "\n", " \r\r\n") + "\x1a"; },
        [](const std::string& text) { return replaced(text, " ", "\xc2\xa0"); },
        [](const std::string& text) { return replaced(text, "é", "\xe9"); },
        wide(2, false, true),
        wide(2, true, true),
        wide(2, false, false),
        wide(2, true, false),
        wide(4, false, true),
        wide(4, true, true)};
    const Mesh expected = meshOf(quad);
    folder.write("é.png", solidPng(0, 255, 0));
    for (std::size_t i = 0; i < savers.size(); ++i) {
        CAPTURE(i);
        folder.write("a.mtl", savers[i]("newmtl pavé\nmap_Kd é.png\n"));
        const Model model = tryLoad(savers[i](replaced(quad, "stone", "pavé"))).value();
        CHECK(model.warnings.empty());
        CHECK(sameMesh(model.meshes.at(0), expected));
        CHECK(model.materials[0].name == "pavé");
        CHECK(firstTexel(model, model.materials[0].baseColorTexture) == Near(0, 1, 0, 1));
    }
}

TEST_CASE_METHOD(ObjTest, "A broken OBJ names the file, the line and the cause", "[obj]") {
    const auto errorFor = [&](std::string_view line) { return errorOf(tryLoad(core::concat(corners, line))); };
    CHECK_THAT(errorFor("f 1 2 5\n"), ContainsSubstring("a.obj: line 10: vertex index 5 is out of range"));
    CHECK_THAT(errorFor("f 1/9 2/1 3/1\n"), ContainsSubstring("UV index 9"));
    CHECK_THAT(errorFor("f 1//2 2//1 3//1\n"), ContainsSubstring("normal index 2"));
    for (const char* index : {"0", "-5", "4294967297", "99999999999999999999999"}) {
        CHECK_THAT(errorFor(core::concat("f 1 2 ", index)),
                   ContainsSubstring(index) && ContainsSubstring("out of range"));
    }
    for (const char* number : {"nan", "inf", "1e39", "-1.#IND00"}) {
        CHECK_THAT(errorFor(core::concat("v 0 0 ", number)),
                   ContainsSubstring("line 10: the position is NaN or infinite"));
    }
    CHECK_THAT(errorFor("v 0,5 0 0\n"), ContainsSubstring("\"0,5\" is not a number"));
    CHECK_THAT(errorFor("f 1 2 x\n"), ContainsSubstring("\"x\""));
    for (const char* cut : {"v 1 2", "f 1 2", "f 1/1/1 2/2/1 3/3"}) {
        CHECK_THAT(errorFor(cut), ContainsSubstring("cut short"));
    }
    CHECK_THAT(errorFor(""), ContainsSubstring("no triangles"));
    CHECK_THAT(errorOf(tryLoad(solidPng(1, 2, 3))), ContainsSubstring("binary data"));
    CHECK_THAT(errorOf(loadModel(folder.write("a.fbx", "Kaydara"))), ContainsSubstring(".obj, .gltf or .glb"));

    folder.write("a.mtl", "newmtl stone\nKd 0,8 0,8 0,8\n");
    CHECK_THAT(errorOf(tryLoad(quad)), ContainsSubstring("a.mtl: line 2: \"0,8\""));
    folder.write("a.mtl", "newmtl stone\nmap_Kd cut.png\n");
    folder.write("cut.png", solidPng(1, 2, 3).substr(0, 40));
    CHECK_THAT(errorOf(tryLoad(quad)), ContainsSubstring("cut.png: the PNG file is cut short"));
}

}  // namespace
}  // namespace tern::test
