#include "unit/assets/fixtures.hpp"

#include "core/errors.hpp"

#include <cmath>

namespace tern::test {
namespace {

using namespace assets;

using core::concat;
using Indices = std::vector<std::uint32_t>;

const std::string quadMesh =
    R"("meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2},"indices":3}]}])";
const std::string oneImage = R"(,"textures":[{"source":0}],"images":[{"uri":"a.png"}])";

/// Accessors 0 to 3 are a quad's positions, normals, UVs and indices.
struct GltfTest {
    TempFolder folder;
    GltfWriter gltf;

    GltfTest() {
        gltf.floats({0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}, 3);
        gltf.floats({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, 3);
        gltf.floats({0, 1, 1, 1, 1, 0, 0, 0}, 2);
        gltf.indices({0, 1, 2, 0, 2, 3});
        folder.write("a.png", solidPng(204, 128, 230));
    }

    [[nodiscard]] Model load(std::string_view members, const ModelOptions& options = {}) const {
        return loadModel(gltf.write(folder, members), options).value();
    }

    [[nodiscard]] Model withMaterial(std::string_view material, std::string_view others = oneImage) const {
        return load(concat(replaced(quadMesh, R"("indices")", R"("material":0,"indices")"), R"(,"materials":[{)",
                           material, "}]", others));
    }

    [[nodiscard]] Mesh primitive(std::string_view members) const {
        return load(concat(R"("meshes":[{"primitives":[{)", members, "}]}]")).meshes.at(0);
    }

    [[nodiscard]] std::string errorAfter(std::string_view from, std::string_view to) const {
        folder.write("model.bin", gltf.buffer());
        return errorOf(loadModel(folder.write("model.gltf", replaced(gltf.json(quadMesh), from, to))));
    }
};

TEST_CASE_METHOD(GltfTest, "Buffers may be beside, inside or in a chunk of the file", "[gltf]") {
    folder.write("модель é/a b+c%.bin", gltf.buffer());
    const std::string json = gltf.json(quadMesh, gltf.dataUri());
    std::string utf16 = "\xff\xfe";
    for (const char letter : json) {
        utf16 += {letter, '\0'};
    }
    for (const std::string& contents :
         {json, gltf.glb(quadMesh), gltf.json(quadMesh, "a%20b+c%25.bin"), gltf.json(quadMesh, "a b+c%.bin"),
          gltf.json(quadMesh, "../модель%20%C3%A9/a%20b%2Bc%25.bin"), "\xef\xbb\xbf" + replaced(json, "\n", "\r\n"),
          utf16, replaced(json, "application/gltf-buffer", ""), replaced(json, R"("count":4)", R"("count":4.0)")}) {
        CAPTURE(contents);
        const Model model = loadModel(folder.write("модель é/形.gltf", contents)).value();
        CHECK(model.meshes.at(0).indices == Indices{0, 1, 2, 0, 2, 3});
        CHECK(model.meshes[0].positions[2] == Near(1, 1, 0));
        CHECK(model.meshes[0].tangents[2] == Near(1, 0, 0, 1));
    }
}

TEST_CASE_METHOD(GltfTest, "Nodes multiply their transforms, and share meshes", "[gltf]") {
    const Model model = load(quadMesh + R"(,"scene":1,"scenes":[{"nodes":[3]},{"nodes":[0]}],"nodes":[
        {"translation":[10,0,0],"rotation":[0,0,0.70710678,0.70710678],"scale":[2,3,1],"children":[1,2]},
        {"mesh":0,"name":"plain"}, {"mesh":0,"matrix":[-1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1]}, {"mesh":0}])");
    CHECK(model.meshes.size() == 1);
    REQUIRE(model.parts.size() == 2);
    CHECK(model.parts[0].name == "plain");
    CHECK(model.parts[0].transform * glm::vec4(1, 1, 0, 1) == Near(7, 2, 0, 1));
    CHECK(model.parts[1].transform * glm::vec4(1, 1, 0, 1) == Near(7, -2, 5, 1));
    CHECK(isMirroring(model.parts[1].transform));
    CHECK(modelBounds(model).lower == Near(7, -2, 0));
    CHECK(modelBounds(model).upper == Near(10, 2, 5));
}

TEST_CASE_METHOD(GltfTest, "Strips and fans keep their winding", "[gltf]") {
    const int strip = gltf.indices({0, 1, 3, 2});
    CHECK(primitive(concat(R"("attributes":{"POSITION":0,"NORMAL":1},"mode":5,"indices":)", strip)).indices ==
          Indices{0, 1, 3, 1, 2, 3});
    CHECK(primitive(R"("attributes":{"POSITION":0,"NORMAL":1},"mode":6)").indices == Indices{1, 2, 0, 2, 3, 0});
    CHECK(primitive(R"("attributes":{"POSITION":0},"mode":6)").normals[0] == Near(0, 0, 1));

    const Model mixed = load(replaced(quadMesh, "}]}]", R"(},{"attributes":{"POSITION":0},"mode":1}]}])"));
    CHECK(mixed.parts.size() == 1);
    CHECK_THAT(mixed.warnings.at(0), ContainsSubstring("lines"));
}

TEST_CASE_METHOD(GltfTest, "Accessors may be strided, normalised and sparse", "[gltf]") {
    const int view =
        gltf.view(bytesOf({0, 0, 127, 9, 51, 255, 9, 9, /**/ 0, 0x80, 0, 9, 0, 102, 9, 9, /**/ 127, 0, 0, 9, 0, 0}),
                  R"(,"byteStride":8)");
    const int normals =
        gltf.accessor(concat(R"("componentType":5120,"normalized":true,"type":"VEC3","count":3,"bufferView":)", view));
    const int uvs = gltf.accessor(
        concat(R"("componentType":5121,"normalized":true,"type":"VEC2","count":3,"byteOffset":4,"bufferView":)", view));
    const int where = gltf.view(bytesOf({1, 2}));
    const int what = gltf.view(bytesOf<float>({5, 0, 0, 0, 7, 0}));
    const std::string sparse = concat(
        R"("componentType":5126,"type":"VEC3","count":3,"sparse":{"count":2,"indices":{"componentType":5121,"bufferView":)",
        where, R"(},"values":{"bufferView":)", what, "}}");
    const int overZeros = gltf.accessor(sparse);
    const int overNormals = gltf.accessor(sparse + R"(,"bufferView":1)");

    const Mesh mesh = primitive(concat(R"("attributes":{"POSITION":)", overZeros, R"(,"NORMAL":)", normals,
                                       R"(,"TEXCOORD_1":)", uvs, R"(,"COLOR_0":)", overNormals, "}"));
    CHECK(mesh.positions == std::vector<glm::vec3>{{0, 0, 0}, {5, 0, 0}, {0, 7, 0}});
    CHECK(mesh.normals[1] == Near(0, -1, 0));
    CHECK(mesh.secondUvs[0] == Near(0.2, 1));
    CHECK(mesh.secondUvs[1] == Near(0, 0.4));
    CHECK(mesh.colors[0] == Near(0, 0, 1, 1));
    CHECK(mesh.colors[2] == Near(0, 7, 0, 1));
}

TEST_CASE_METHOD(GltfTest, "Supplied tangents are used when they are sound", "[gltf]") {
    const auto supplying = [&](float y) {
        const int tangents = gltf.floats({0, y, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1}, 4);
        return replaced(quadMesh, R"("NORMAL")", concat(R"("TANGENT":)", tangents, R"(,"NORMAL")"));
    };
    CHECK(load(supplying(1)).meshes[0].tangents[0] == Near(0, 1, 0, -1));
    CHECK(load(supplying(1), {.normalMapY = NormalMapY::Down}).meshes[0].tangents[0] == Near(0, 1, 0, 1));
    CHECK(load(supplying(1), {.useSuppliedTangents = false}).meshes[0].tangents[0] == Near(1, 0, 0, 1));
    const Model repaired = load(supplying(std::nanf("")));
    CHECK(repaired.meshes[0].tangents[0] == Near(1, 0, 0, 1));
    CHECK_THAT(repaired.warnings.at(0), ContainsSubstring("tangents"));
}

TEST_CASE_METHOD(GltfTest, "Materials keep their factors, modes and samplers", "[gltf]") {
    const Model model = withMaterial(
        R"("doubleSided":true,"alphaMode":"MASK","alphaCutoff":0.25,"emissiveFactor":[1,0,0.5],
        "normalTexture":{"index":0,"scale":-2},"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,0.5],"baseColorTexture":{"index":1}})",
        concat(
            R"(,"textures":[{"source":0,"sampler":0},{"source":0}],"samplers":[{"wrapS":33071,"wrapT":33648,"magFilter":9728,"minFilter":9985}],
        "images":[{"uri":"data:image/x-png;base64,)",
            base64(solidPng(128, 128, 255)), R"("}])"));
    const Material& material = model.materials.at(0);
    CHECK(material.doubleSided);
    CHECK(material.alphaMode == AlphaMode::Mask);
    CHECK(glm::vec3(material.alphaCutoff, material.normalScale, material.metallic) == Near(0.25, -2, 1));
    CHECK(material.baseColor == Near(1, 0, 0, 0.5));
    CHECK(material.emissive == Near(1, 0, 0.5));
    const SamplerDesc sampler = material.normalTexture.value().sampler;
    CHECK((sampler.addressU == AddressMode::Clamp && sampler.addressV == AddressMode::Mirror));
    CHECK((sampler.magFilter == Filter::Nearest && sampler.minFilter == Filter::Linear &&
           sampler.mipFilter == Filter::Nearest));
    CHECK(model.images.at(material.normalTexture->image).format == Format::RGBA8Unorm);
    CHECK(model.images.at(material.baseColorTexture.value().image).format == Format::RGBA8Srgb);

    CHECK_THAT(
        withMaterial(R"("normalTexture":{"index":0})", replaced(oneImage, "a.png", "lost%20map.png")).warnings.at(0),
        ContainsSubstring("lost map.png"));
}

TEST_CASE_METHOD(GltfTest, "Generated tangents follow the normal map's UV set and transform", "[gltf]") {
    // The example of the extension's specification: a quarter turn about the image's lower left quadrant.
    const Model turned = withMaterial(R"("normalTexture":{"index":0,"extensions":{"KHR_texture_transform":
        {"offset":[0,1],"rotation":1.57079632679,"scale":[0.5,0.5]}}})",
                                      oneImage + R"(,"extensionsRequired":["KHR_texture_transform"])");
    const glm::mat3x2 transform = turned.materials[0].normalTexture.value().uvTransform;
    CHECK(transform * glm::vec3(1, 0, 1) == Near(0, 0.5));
    CHECK(transform * glm::vec3(0, 1, 1) == Near(0.5, 1));
    CHECK(turned.meshes[0].tangents[0] == Near(0, -1, 0, 1));

    const int mirrored = gltf.floats({1, 1, 0, 1, 0, 0, 1, 0}, 2);
    const Model second = load(concat(
        R"("meshes":[{"primitives":[{"material":0,"indices":3,"attributes":{"POSITION":0,"TEXCOORD_0":2,"TEXCOORD_1":)",
        mirrored, R"(}}]}],"materials":[{"normalTexture":{"index":0,"texCoord":1}}])", oneImage));
    CHECK(second.materials[0].normalTexture.value().uvSet == 1);
    CHECK(second.meshes[0].tangents[0] == Near(-1, 0, 0, -1));
}

TEST_CASE_METHOD(GltfTest, "A broken glTF names the file and the cause", "[gltf]") {
    const auto errorWith = [&](std::string_view members) {
        return errorAfter(R"("meshes")", concat(members, R"(,"meshes")"));
    };
    CHECK_THAT(errorWith(R"("extensionsRequired":["KHR_draco_mesh_compression"])"),
               ContainsSubstring("model.gltf: the file requires KHR_draco_mesh_compression"));
    CHECK_THAT(errorWith(R"("scenes":[{"nodes":[0]}],"nodes":[{"children":[1]},{"children":[0]}])"),
               ContainsSubstring("its own ancestor"));
    CHECK_THAT(errorWith(R"("nodes":[{"mesh":3}])"), ContainsSubstring("mesh 3 is out of range"));
    CHECK_THAT(errorWith(R"("nodes":[{"mesh":0,"children":[7]}])"), ContainsSubstring("node 7 is out of range"));
    CHECK_THAT(errorWith(R"("nodes":[{"mesh":0,"scale":[1,1]}])"), ContainsSubstring("2 numbers in place of 3"));
    CHECK_THAT(errorWith(R"("nodes":[{"mesh":0,"scale":[1,null,1]}])"), ContainsSubstring("nodes[0].scale"));
    CHECK_THAT(errorWith(R"("nodes":[{"mesh":0,"scale":[1,1e60,1]}])"), ContainsSubstring("infinite"));
    CHECK_THAT(errorWith(concat(R"("extras":)", std::string(100000, '['))), ContainsSubstring("nested"));

    CHECK_THAT(errorAfter(R"("2.0")", R"("1.0")"), ContainsSubstring("version \"1.0\""));
    CHECK_THAT(errorAfter(R"("POSITION":0)", R"("POSITION":9)"), ContainsSubstring("accessor 9 is out of range"));
    CHECK_THAT(errorAfter(R"("NORMAL":1)", R"("NORMAL":2)"), ContainsSubstring("NORMAL has 2 components"));
    CHECK_THAT(errorAfter(R"("indices":3)", R"("indices":3,"material":0)"),
               ContainsSubstring("material 0 is out of range"));
    CHECK_THAT(errorAfter(R"("indices":3)", R"("indices":0)"), ContainsSubstring("not unsigned integers"));
    CHECK_THAT(errorAfter(R"("count":4)", R"("count":3)"), ContainsSubstring("index 3 is out of range for 3 vertices"));
    CHECK_THAT(errorAfter(R"("count":4)", R"("count":2000000000)"),
               ContainsSubstring("accessor 0") && ContainsSubstring("needs 24000000000 bytes"));
    CHECK_THAT(errorAfter(R"("count":6)", R"("count":18446744073709551615)"), ContainsSubstring("accessors[3].count"));
    CHECK_THAT(errorAfter(R"("byteOffset":48)", R"("byteOffset":-48)"),
               ContainsSubstring("bufferViews[1].byteOffset is -48"));
    CHECK_THAT(errorAfter(R"("byteOffset":48)", R"("byteOffset":4800)"),
               ContainsSubstring("buffer view 1 is out of range"));
    CHECK_THAT(errorAfter(R"("bufferView":0,"componentType":5126,"type":"VEC3","count":4)",
                          R"("componentType":5126,"type":"VEC3","count":2000000000)"),
               ContainsSubstring("no buffer view"));
    CHECK_THAT(errorAfter(R"("byteLength":140)", R"("byteLength":2000000000)"),
               ContainsSubstring("model.bin holds 140"));
    CHECK_THAT(errorAfter("model.bin", "lost.bin"), ContainsSubstring("\"lost.bin\" was not found"));

    const int broken = gltf.floats({0, 0, 0, 1, 0, 0, 1, std::nanf(""), 0, 0, 1, 0}, 3);
    CHECK_THAT(errorAfter(R"("POSITION":0)", concat(R"("POSITION":)", broken)),
               ContainsSubstring("POSITION of vertex 2 is NaN"));
}

TEST_CASE_METHOD(GltfTest, "A cut glTF or GLB file is refused at any length", "[gltf]") {
    const std::string file = GENERATE(true, false) ? gltf.glb(quadMesh) : gltf.json(quadMesh, gltf.dataUri());
    for (std::size_t size = 4; size + 1 < file.size(); size += 7) {
        REQUIRE_THAT(errorOf(loadModel(folder.write("a.glb", file.substr(0, size)))),
                     ContainsSubstring("a.glb: ") && ContainsSubstring("cut short"));
    }
}

}  // namespace
}  // namespace tern::test
