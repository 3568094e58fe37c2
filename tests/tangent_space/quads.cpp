// Files with one quad that faces +Z, with u toward +X and the image's top toward +Y.

#include "tangent_space/drawing.hpp"

#include "core/errors.hpp"

namespace tern::test {
namespace {

using namespace assets;
using core::concat;

Near about(double x, double y, double z) {
    return Near(x, y, z).within(0.02F);
}

std::string red() {
    return solidPng(204, 128, 230);
}

std::string green() {
    return solidPng(128, 204, 230);
}

constexpr std::string_view objCorners =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n";
constexpr std::string_view objFace = "f 1/1/1 2/2/1 3/3/1 4/4/1\n";

Model objQuad(const std::string& map, std::string_view faces = objFace, const ModelOptions& options = {}) {
    const TempFolder folder;
    folder.write("map", map);
    folder.write("quad.mtl", "newmtl quad\nmap_Bump map\n");
    return loadModel(folder.write("quad.obj", concat("mtllib quad.mtl\nusemtl quad\n", objCorners, faces)), options)
        .value();
}

/// Each string holds further JSON members, each after a comma.
struct GltfQuad {
    std::string map = red();
    bool suppliesTangents = false;
    std::string node{};
    std::string material{};
    std::string normalTexture{};
    ModelOptions options{};
};

Model gltfQuad(const GltfQuad& quad) {
    GltfWriter gltf;
    gltf.floats({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}, 3);
    gltf.floats({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, 3);
    gltf.floats({0, 1, 1, 1, 1, 0, 0, 0}, 2);
    gltf.floats({1, 1, 0, 1, 0, 0, 1, 0}, 2);
    gltf.floats({1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1}, 4);
    gltf.indices({0, 1, 2, 0, 2, 3});
    const TempFolder folder;
    folder.write("map", quad.map);
    const std::string members = concat(
        R"("nodes":[{"children":[1])", quad.node,
        R"(},{"mesh":0}],"textures":[{"source":0}],"images":[{"uri":"map"}],)",
        R"("meshes":[{"primitives":[{"material":0,"indices":5,"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2,"TEXCOORD_1":3)",
        quad.suppliesTangents ? R"(,"TANGENT":4)" : "", R"(}}]}],"materials":[{"normalTexture":{"index":0)",
        quad.normalTexture, "}", quad.material, "}]");
    return loadModel(gltf.write(folder, members), quad.options).value();
}

std::string dds(std::uint32_t dxgiFormat, const std::string& texels, std::uint32_t size = 1) {
    return ddsOf({.width = size, .height = size, .dx10 = {dxgiFormat, 3, 0, 1, 0}}, texels);
}

/// With its own mips, so that it reaches the GPU compressed.
std::string bc5(std::uint8_t x, std::uint8_t y, bool isSigned = false) {
    const std::string block = bytesOf({x, x, 0, 0, 0, 0, 0, 0, y, y, 0, 0, 0, 0, 0, 0});
    return ddsOf({.width = 4, .height = 4, .mipCount = 3, .fourCc = isSigned ? "BC5S" : "ATI2"}, block + block + block);
}

GPU_TEST("Red leans along u, and green toward the image's top", "[tangent space]") {
    CHECK(drawModel(*this, objQuad(red())).vectorAt() == about(0.6, 0, 0.8));
    CHECK(drawModel(*this, objQuad(green())).vectorAt() == about(0, 0.6, 0.8));
    for (const bool supplied : {false, true}) {
        CAPTURE(supplied);
        CHECK(drawModel(*this, gltfQuad({red(), supplied})).vectorAt() == about(0.6, 0, 0.8));
        CHECK(drawModel(*this, gltfQuad({green(), supplied})).vectorAt() == about(0, 0.6, 0.8));
    }
}

GPU_TEST("The image's top left lands on the quad's top left", "[tangent space]") {
    const std::string map = pngOf(imageOf(
        Format::RGBA8Unorm, 2, 2, {204, 128, 230, 255, 128, 204, 230, 255, 128, 128, 255, 255, 128, 128, 255, 255}));
    for (const Model& model : {objQuad(map), gltfQuad({map})}) {
        const Picture picture = drawModel(*this, model, View::Normal, 30);
        CHECK(picture.vectorAt(0.25, 0.25) == about(0.6, 0, 0.8));
        CHECK(picture.vectorAt(0.75, 0.25) == about(0, 0.6, 0.8));
        CHECK(picture.vectorAt(0.25, 0.75) == about(0, 0, 1));
    }
}

GPU_TEST("The other views show the frame and the UVs", "[tangent space]") {
    const Model model = objQuad(red());
    CHECK(drawModel(*this, model, View::Tangent).vectorAt() == about(1, 0, 0));
    CHECK(drawModel(*this, model, View::Bitangent).vectorAt() == about(0, 1, 0));
    CHECK(drawModel(*this, model, View::Uv, 2).at(0.75, 0.25) == Within({191, 64, 0, 255}, 1));
}

GPU_TEST("Mirrored u flips x alone, right up to the seam", "[tangent space]") {
    const std::string faces = concat(objFace, "v 2 0 0\nv 2 1 0\nf 2/2/1 5/1/1 6/4/1 3/3/1\n");
    CHECK(objQuad(red(), faces).meshes.at(0).positions.size() == 8);
    const Picture withRed = drawModel(*this, objQuad(red(), faces));
    const Picture withGreen = drawModel(*this, objQuad(green(), faces));
    for (const double x : {0.1, 0.49, 0.51, 0.9}) {
        CHECK(withRed.vectorAt(x) == about(x < 0.5 ? 0.6 : -0.6, 0, 0.8));
        CHECK(withGreen.vectorAt(x) == about(0, 0.6, 0.8));
    }
}

GPU_TEST("A mirroring node flips x, and its face is not culled", "[tangent space]") {
    for (const bool supplied : {false, true}) {
        CAPTURE(supplied);
        const std::string mirror = R"(,"scale":[-1,1,1])";
        CHECK(drawModel(*this, gltfQuad({red(), supplied, mirror})).vectorAt() == about(-0.6, 0, 0.8));
        CHECK(drawModel(*this, gltfQuad({green(), supplied, mirror})).vectorAt() == about(0, 0.6, 0.8));
        CHECK(drawModel(*this, gltfQuad({green(), supplied, mirror, R"(,"doubleSided":true)"})).vectorAt() ==
              about(0, 0.6, 0.8));
    }
}

GPU_TEST("Normals stay perpendicular under uneven scale", "[tangent space]") {
    // Turned 45 degrees about Y and then scaled by (4, 1, 3), the quad's u runs along (4, 0, -3).
    const std::string node = R"(,"matrix":[2.828427,0,-2.12132,0, 0,1,0,0, 2.828427,0,2.12132,0, 0,0,0,1])";
    const Model model = gltfQuad({.map = solidPng(128, 128, 255), .node = node});
    CHECK(drawModel(*this, model).vectorAt() == about(0.6, 0, 0.8));
    CHECK(drawModel(*this, model, View::Tangent).vectorAt() == about(0.8, 0, -0.6));
}

GPU_TEST("Degenerate UVs and triangles give a sound frame, and harm no neighbour", "[tangent space]") {
    // Left to right: the quad, one with equal UVs, and one with collinear UVs. Two faces with no area touch the first.
    const Model model = objQuad(
        red(),
        concat(objFace, "v 2 0 0\nv 2 1 0\nv 3 0 0\nv 3 1 0\nvt 2 2\nvt 3 3\n",
               "f 2/2/1 5/2/1 6/2/1 3/2/1\nf 5/1/1 7/3/1 8/5/1 6/6/1\nf 1/1/1 1/3/1 4/4/1\nf 2/2/1 2/2/1 3/3/1\n"));
    const Picture normals = drawModel(*this, model, View::Normal, 48);
    const Picture tangents = drawModel(*this, model, View::Tangent, 48);
    for (const double x : {0.01, 0.17, 0.32}) {
        CHECK(normals.vectorAt(x) == about(0.6, 0, 0.8));
    }
    for (const double x : {0.35, 0.5, 0.65, 0.7, 0.85, 0.99}) {
        CHECK(glm::vec3(glm::length(tangents.vectorAt(x)), tangents.vectorAt(x).z, 0) == about(1, 0, 0));
        CHECK(glm::vec3(glm::length(normals.vectorAt(x)), normals.vectorAt(x).z, 0) == about(1, 0.8, 0));
    }
}

GPU_TEST("A Y-down map gives the same normal as its Y-up twin", "[tangent space]") {
    const std::string map = solidPng(128, 51, 230);
    const ModelOptions down{.normalMapY = NormalMapY::Down};
    CHECK(drawModel(*this, objQuad(map, objFace, down)).vectorAt() == about(0, 0.6, 0.8));
    CHECK(drawModel(*this, gltfQuad({.map = map, .suppliesTangents = true, .options = down})).vectorAt() ==
          about(0, 0.6, 0.8));
}

GPU_TEST("Two-channel maps have z rebuilt", "[tangent space]") {
    CHECK(objQuad(bc5(204, 128)).images.at(0).format == Format::BC5Unorm);
    for (const std::string& map :
         {dds(49, bytesOf({204, 128})), bc5(204, 128), bc5(76, 0, true), solidPng(204, 128, 0)}) {
        CHECK(drawModel(*this, objQuad(map)).vectorAt() == about(0.6, 0, 0.8));
    }
    for (const std::string& map : {dds(49, bytesOf({255, 255})), bc5(255, 255)}) {
        CHECK(drawModel(*this, objQuad(map)).vectorAt() == about(0.707, 0.707, 0));
    }
}

GPU_TEST("Maps of 16 and 32 bits work, and none is decoded as sRGB", "[tangent space]") {
    for (const std::string& map :
         {dds(11, bytesOf<std::uint16_t>({52428, 32768, 58982, 65535})), dds(2, bytesOf<float>({0.8F, 0.5F, 0.9F, 1})),
          dds(2, bytesOf<float>({0.6F, 0, 0.8F, 1})), dds(29, bytesOf({204, 128, 230, 255}))}) {
        CHECK(drawModel(*this, objQuad(map)).vectorAt() == about(0.6, 0, 0.8));
    }
}

GPU_TEST("Every mip of a flat map is flat", "[tangent space]") {
    const Rgba flat{128, 128, 255, 255};
    const Model model = objQuad(pngOf(imageOf(Format::RGBA8Unorm, 37, 23, std::vector(37 * 23, flat))));
    const Texture texture = device.createTexture(model.images.at(0).textureDesc()).value();
    REQUIRE(texture.mipCount() == 6);
    for (std::uint32_t mip = 0; mip < 6; ++mip) {
        CHECK(read(texture, {.mip = mip}) == std::vector(std::size_t{mipSize(37, mip)} * mipSize(23, mip), flat));
    }
    CHECK(drawModel(*this, model, View::Normal, 3).vectorAt() == about(0, 0, 1));
}

GPU_TEST("A back face is culled, or has its whole frame turned round", "[tangent space]") {
    const std::string turned = R"(,"rotation":[0,1,0,0])";
    CHECK(drawModel(*this, gltfQuad({.node = turned})).at(0.5, 0.5) == Rgba{0, 0, 0, 255});
    CHECK(drawModel(*this, gltfQuad({red(), true, turned, R"(,"doubleSided":true)"})).vectorAt() == about(0.6, 0, 0.8));
    CHECK(drawModel(*this, gltfQuad({green(), true, turned, R"(,"doubleSided":true)"})).vectorAt() ==
          about(0, -0.6, 0.8));
}

GPU_TEST("A normal map's scale, UV set and transform are followed", "[tangent space]") {
    CHECK(drawModel(*this, gltfQuad({.normalTexture = R"(,"scale":1.7778)"})).vectorAt() == about(0.8, 0, 0.6));

    // The left texel is red's, and the right one green's.
    const std::string map = pngOf(imageOf(Format::RGBA8Unorm, 2, 1, {204, 128, 230, 255, 128, 204, 230, 255}));
    const Picture secondSet =
        drawModel(*this, gltfQuad({.map = map, .normalTexture = R"(,"texCoord":1)"}), View::Normal, 30);
    CHECK(secondSet.vectorAt(0.75) == about(-0.6, 0, 0.8));

    // A quarter turn makes the map's u run down the quad, and its top point to +X.
    const std::string turn = R"(,"extensions":{"KHR_texture_transform":{"rotation":1.5707963}})";
    const Picture turned = drawModel(*this, gltfQuad({.map = map, .normalTexture = turn}), View::Normal, 30);
    CHECK(turned.vectorAt(0.5, 0.25) == about(0, -0.6, 0.8));
    CHECK(turned.vectorAt(0.5, 0.75) == about(0.6, 0, 0.8));
}

GPU_TEST("Alpha is ignored, clipped or blended as the material says", "[tangent space]") {
    const auto drawn = [&](std::string_view mode) {
        const std::string material = concat(
            R"(,"extensions":{"KHR_materials_unlit":{}},"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,0.25]},)",
            mode);
        return drawModel(*this, gltfQuad({.material = material}), View::Lit).at(0.5, 0.5);
    };
    CHECK(drawn(R"("alphaMode":"OPAQUE")") == Within({255, 0, 0, 255}, 1));
    CHECK(drawn(R"("alphaMode":"MASK")") == Within({51, 51, 51, 255}, 1));
    CHECK(drawn(R"("alphaMode":"MASK","alphaCutoff":0.25)") == Within({255, 0, 0, 255}, 1));
    CHECK(drawn(R"("alphaMode":"BLEND")") == Within({102, 38, 38, 255}, 1));
}

GPU_TEST("A surface that leans toward the light is brighter", "[tangent space]") {
    // The light comes from the upper left.
    const auto brightness = [&](const std::string& map, View view) {
        return int{drawModel(*this, objQuad(map), view).at(0.5, 0.5).g};
    };
    const int flat = brightness(red(), View::Flat);
    CHECK(brightness(solidPng(128, 128, 255), View::Lit) == Approx(flat).margin(1));
    CHECK(brightness(red(), View::Lit) < flat - 20);
    CHECK(brightness(green(), View::Lit) > flat + 10);
}

}  // namespace
}  // namespace tern::test
