#include "assets/model_builder.hpp"
#include "assets/text.hpp"
#include "fuzz/targets.hpp"
#include "unit/assets/dds_writer.hpp"

#include <tern/assets.hpp>

#include <cmath>

namespace tern::fuzz {
namespace {

using assets::ImageContent;

bool acceptsDds(std::string_view input) {
    // Any other start would go to stb_image.
    if (!input.starts_with("DDS ")) {
        return false;
    }
    bool accepted = false;
    for (const ImageContent content : {ImageContent::Data, ImageContent::Color, ImageContent::Normal}) {
        if (const auto image = assets::decodeImage(input, content)) {
            const auto last = image->bytes(image->mipCount - 1, image->layerCount - 1);
            require(!last.empty() && &last.back() == &image->data.back(), "an image holds exactly its mips and layers");
            static_cast<void>(assets::convertImage(*image, Format::RGBA8Unorm));
            static_cast<void>(assets::generateMips(*image, content));
            accepted = true;
        }
    }
    return accepted;
}

Inputs ddsSeeds() {
    std::string texels(640, '\0');
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i] = static_cast<char>(i * 37);
    }
    Inputs seeds;
    const auto add = [&](const test::DdsDesc& desc) { seeds.push_back(test::ddsOf(desc, texels)); };
    for (const char* fourCc : {"DXT1", "DXT2", "DXT5", "ATI1", "BC4S", "ATI2", "BC5S"}) {
        add({.width = 8, .height = 5, .mipCount = 3, .fourCc = fourCc});
    }
    for (const std::uint32_t format : {2, 6, 10, 24, 26, 28, 49, 72, 87, 95, 98}) {
        add({.width = 4, .height = 3, .mipCount = 2, .dx10 = {format, 3, 0, 2, 0}});
    }
    add({.width = 4, .height = 4, .caps2 = 0xfe00, .fourCc = "DXT1"});
    add({.width = 2, .height = 2, .dx10 = {28, 3, 4, 2, 0}});
    add({.width = 2, .height = 3, .depth = 4, .mipCount = 3, .dx10 = {28, 4, 0, 1, 0}});
    add({.width = 3, .height = 2, .formatFlags = 0x40, .bitsAndMasks = {24, 0xff0000, 0xff00, 0xff, 0}});
    add({.width = 3, .formatFlags = 0x41, .bitsAndMasks = {16, 0xf00, 0xf0, 0xf, 0xf000}});
    add({.width = 3, .formatFlags = 0x20001, .bitsAndMasks = {16, 0xff, 0, 0, 0xff00}});
    add({.width = 3, .formatFlags = 0x80000, .bitsAndMasks = {16, 0xff, 0xff00, 0, 0}});
    return seeds;
}

bool acceptsObj(std::string_view input) {
    // A material library would be read from disk, and by tinyobjloader.
    const auto text = assets::decodeText(std::as_bytes(std::span(input)));
    const assets::ModelOptions options;
    const std::filesystem::path path = "fuzz/input.obj";
    assets::ModelBuilder builder(path, options);
    if (!text || text->find("mtllib") != std::string::npos || !assets::readObj(*text, builder)) {
        return false;
    }
    for (const assets::Mesh& mesh : builder.model().meshes) {
        require(mesh.tangents.size() == mesh.positions.size(), "every vertex has a tangent");
        for (const std::uint32_t index : mesh.indices) {
            require(index < mesh.positions.size(), "every index names a vertex");
            const glm::vec4& tangent = mesh.tangents[index];
            require(std::abs(std::hypot(tangent.x, tangent.y, tangent.z) - 1) < 0.01F, "every tangent has unit length");
        }
    }
    return !builder.model().parts.empty();
}

Inputs objSeeds() {
    const assets::Mesh box = assets::makeBox().value();
    std::string whole = "# A box\no box\nusemtl plain\n";
    for (std::size_t i = 0; i < box.positions.size(); ++i) {
        const glm::vec3 point = box.positions[i];
        const glm::vec3 normal = box.normals[i];
        whole += core::concat("v ", point.x, " ", point.y, " ", point.z, "\nvt ", box.uvs[i].x, " ", box.uvs[i].y,
                              "\nvn ", normal.x, " ", normal.y, " ", normal.z, "\n");
    }
    for (std::size_t i = 0; i < box.indices.size(); ++i) {
        const std::uint32_t number = box.indices[i] + 1;
        whole += core::concat(i % 3 == 0 ? "\nf " : " ", number, "/", number, "/", number);
    }
    return {whole,
            "v 0 0 0 1 0 0\r\nv 2 0 0 0 1 0\r\nv 1 1 0 0 0 1\r\nv 2 2 0\r\nv 0 2 1e-3\r\ng dart\r\ns 1\r\nf -5 -4 "
            "\\\r\n -3 -2 -1\r\n",
            "\xEF\xBB\xBFv 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\nvt 0.5\ns off\nf 1//1 2//1 3//1\nf 1/1 3/1 2/1\nl 1 2\np "
            "1\n"};
}

}  // namespace

const Target ddsTarget{"dds", acceptsDds, ddsSeeds};
const Target objTarget{"obj", acceptsObj, objSeeds};

}  // namespace tern::fuzz
