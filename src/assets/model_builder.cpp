#include "assets/model_builder.hpp"

#include "assets/geometry.hpp"
#include "assets/heights.hpp"
#include "assets/texels.hpp"
#include "assets/text.hpp"

#include <tern/assets/mips.hpp>

namespace tern::assets {
namespace {

ImageContent contentOf(TextureRole role) {
    switch (role) {
    case TextureRole::Data:
    case TextureRole::Opacity:
        return ImageContent::Data;
    case TextureRole::Normal:
    case TextureRole::Bump:
        return ImageContent::Normal;
    default:
        return ImageContent::Color;
    }
}

Result<Image> opacityOf(const Image& image) {
    const auto picture = storedPicture(image);
    TERN_TRY(picture);
    bool hasAlpha = false;
    for (std::size_t at = 3; at < picture->data.size() && !hasAlpha; at += 4) {
        hasAlpha = picture->data[at] != std::byte{255};
    }
    Image opacity{.format = Format::R8Unorm, .width = image.width, .height = image.height};
    for (std::size_t at = hasAlpha ? 3 : 0; at < picture->data.size(); at += 4) {
        opacity.data.push_back(picture->data[at]);
    }
    return opacity;
}

/// A shader that reads green or blue from a grey image expects the grey.
Result<Image> spreadGrey(const Image& image) {
    Result<Image> spread = convertImage(image, Format::RGBA8Unorm);
    for (std::size_t at = 0; spread && at < spread->data.size(); at += 4) {
        spread->data[at + 1] = spread->data[at + 2] = spread->data[at];
    }
    return spread;
}

bool isUsable(const glm::vec4& tangent) {
    return !isZero(direction(glm::vec3(tangent))) && std::abs(tangent.w) > 0;
}

}  // namespace

Result<Image> ModelBuilder::prepare(Image image, TextureRole role) const {
    const FormatInfo& info = formatInfo(image.format);
    if (image.type != TextureType::Texture2D || info.scalarType != ScalarType::Float) {
        return invalidData("a material needs a 2D image, not a cube, an array, a volume or integers");
    }
    const ImageContent content = contentOf(role);
    Result<Image> result = Image();
    if (content == ImageContent::Normal && holdsHeights(image, role == TextureRole::Bump)) {
        result = normalMapFromHeights(image, {.normalMapY = options_.normalMapY});
    } else if (role == TextureRole::Opacity) {
        result = opacityOf(image);
    } else if (role == TextureRole::Data && info.channelCount == 1) {
        result = spreadGrey(image);
    } else if (image.width % info.blockExtent != 0 || image.height % info.blockExtent != 0) {
        // Direct3D 11 takes only whole blocks.
        result = convertImage(image, uncompressed(image.format));
    } else {
        result = std::move(image);
    }
    if (result && options_.generateMips && result->mipCount == 1 && canDecode(result->format)) {
        return generateMips(*result, content, {.weightByAlpha = role == TextureRole::ColorAndOpacity});
    }
    return result;
}

std::uint32_t ModelBuilder::keep(const std::string& name, TextureRole role, Image image) {
    const auto [entry, isNew] = images_.try_emplace({name, role}, static_cast<std::uint32_t>(model_.images.size()));
    if (isNew) {
        model_.images.push_back(std::move(image));
    }
    return entry->second;
}

Result<std::uint32_t> ModelBuilder::addImage(const std::string& name, ByteSpan file, TextureRole role) {
    if (const auto known = images_.find({name, role}); known != images_.end()) {
        return known->second;
    }
    Result<Image> decoded = decodeImage(file, contentOf(role), name);
    TERN_TRY(decoded);
    Result<Image> image = withName(name, [&] { return prepare(*std::move(decoded), role); });
    TERN_TRY(image);
    return keep(name, role, *std::move(image));
}

Result<std::uint32_t> ModelBuilder::addImage(const std::filesystem::path& path, TextureRole role) {
    if (const auto known = images_.find({toUtf8(path), role}); known != images_.end()) {
        return known->second;
    }
    const auto file = readFile(path);
    TERN_TRY(file);
    return addImage(toUtf8(path), *file, role);
}

std::uint32_t ModelBuilder::addStandIn(std::string_view missingName, TextureRole role) {
    warn("the texture ", quote(missingName), " was not found, so a neutral one stands in");
    const std::byte level{static_cast<std::uint8_t>(role == TextureRole::Emissive ? 0 : 255)};
    Image image{.width = 1, .height = 1, .data = {level, level, level, std::byte{255}}};
    if (contentOf(role) == ImageContent::Normal) {
        image.data[0] = image.data[1] = std::byte{128};
    } else if (contentOf(role) == ImageContent::Color) {
        image.format = Format::RGBA8Srgb;
    }
    return keep("", role, std::move(image));
}

Result<> ModelBuilder::repairNormals(Mesh& mesh) {
    if (mesh.normals.empty()) {
        return generateNormals(mesh, Shading::Flat);
    }
    Mesh smooth;
    for (std::size_t vertex = 0; vertex < mesh.normals.size(); ++vertex) {
        glm::vec3& normal = mesh.normals[vertex];
        normal = direction(normal);
        if (isZero(normal) && smooth.normals.empty()) {
            warn("some normals are zero or NaN, and were generated again");
            smooth = {.positions = mesh.positions, .indices = mesh.indices};
            TERN_TRY(generateNormals(smooth, Shading::Smooth));
        }
        normal = isZero(normal) ? smooth.normals[vertex] : normal;
    }
    return {};
}

Result<std::uint32_t> ModelBuilder::addMesh(Mesh mesh, const Material& material) {
    TERN_TRY(repairNormals(mesh));
    mesh.uvs.resize(mesh.positions.size(), glm::vec2(0));
    if (options_.useSuppliedTangents && !std::ranges::all_of(mesh.tangents, isUsable)) {
        warn("a mesh has tangents that are zero or NaN, so all of its tangents were generated again");
        mesh.tangents.clear();
    }
    if (options_.useSuppliedTangents && !mesh.tangents.empty()) {
        for (glm::vec4& tangent : mesh.tangents) {
            const bool negative = (tangent.w < 0) != (options_.normalMapY == NormalMapY::Down);
            tangent = {direction(glm::vec3(tangent)), negative ? -1 : 1};
        }
    } else {
        // Tangents follow the normal map's own axes, wherever its UV set and transform put them. An offset changes
        // nothing but the rounding.
        const MaterialTexture texture = material.normalTexture.value_or(MaterialTexture());
        std::vector<glm::vec2> uvs = texture.uvSet == 1 && !mesh.secondUvs.empty() ? mesh.secondUvs : mesh.uvs;
        for (glm::vec2& uv : uvs) {
            uv = texture.uvTransform * glm::vec3(uv, 0);
        }
        TERN_TRY(generateTangentsFrom(mesh, uvs, {options_.tangentMethod, options_.normalMapY}));
    }
    model_.meshes.push_back(std::move(mesh));
    return static_cast<std::uint32_t>(model_.meshes.size() - 1);
}

}  // namespace tern::assets
