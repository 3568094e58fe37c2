#include "assets/gltf_document.hpp"

#include <algorithm>
#include <cmath>

namespace tern::assets {
namespace {

/// A member of an extension, which is null where either is missing.
const tinygltf::Value& extensionMember(const tinygltf::ExtensionMap& extensions, const std::string& name,
                                       const std::string& member) {
    static const tinygltf::Value missing;
    const auto found = extensions.find(name);
    return found != extensions.end() && found->second.Has(member) ? found->second.Get(member) : missing;
}

float numberOr(const tinygltf::Value& value, float absent) {
    return value.IsNumber() ? static_cast<float>(value.GetNumberAsDouble()) : absent;
}

glm::vec2 pairOr(const tinygltf::Value& value, float absent) {
    return value.ArrayLen() == 2 ? glm::vec2(numberOr(value.Get(0), absent), numberOr(value.Get(1), absent))
                                 : glm::vec2(absent);
}

/// Scales, then rotates counter-clockwise as the image is seen, then offsets.
glm::mat3x2 uvTransform(const tinygltf::ExtensionMap& extensions) {
    const glm::vec2 scale = pairOr(extensionMember(extensions, "KHR_texture_transform", "scale"), 1);
    const float angle = numberOr(extensionMember(extensions, "KHR_texture_transform", "rotation"), 0);
    return {glm::vec2(std::cos(angle), -std::sin(angle)) * scale.x,
            glm::vec2(std::sin(angle), std::cos(angle)) * scale.y,
            pairOr(extensionMember(extensions, "KHR_texture_transform", "offset"), 0)};
}

AddressMode addressMode(int wrap) {
    if (wrap == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) {
        return AddressMode::Clamp;
    }
    return wrap == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? AddressMode::Mirror : AddressMode::Repeat;
}

SamplerDesc convertSampler(const tinygltf::Sampler& source) {
    const auto nearestIf = [](int filter, std::initializer_list<int> nearest) {
        return std::ranges::find(nearest, filter) != nearest.end() ? Filter::Nearest : Filter::Linear;
    };
    SamplerDesc sampler{
        .minFilter = nearestIf(source.minFilter,
                               {TINYGLTF_TEXTURE_FILTER_NEAREST, TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST,
                                TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR}),
        .magFilter = nearestIf(source.magFilter, {TINYGLTF_TEXTURE_FILTER_NEAREST}),
        .mipFilter = nearestIf(source.minFilter, {TINYGLTF_TEXTURE_FILTER_NEAREST, TINYGLTF_TEXTURE_FILTER_LINEAR,
                                                  TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST,
                                                  TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST}),
        .addressU = addressMode(source.wrapS),
        .addressV = addressMode(source.wrapT),
    };
    // No mips. A limit of 0 would also turn every minification into a magnification.
    if (source.minFilter == TINYGLTF_TEXTURE_FILTER_NEAREST || source.minFilter == TINYGLTF_TEXTURE_FILTER_LINEAR) {
        sampler.maxLod = 0.25F;
    }
    return sampler;
}

Result<std::uint32_t> readImage(const tinygltf::Model& document, int index, TextureRole role, ModelBuilder& builder) {
    const auto found = element(document.images, index, "image");
    TERN_TRY(found);
    const tinygltf::Image& image = **found;
    const std::string name = core::concat("image ", index);
    if (image.bufferView >= 0) {
        const auto bytes = bufferViewBytes(document, image.bufferView);
        TERN_TRY(bytes);
        return builder.addImage(name, *bytes, role);
    }
    if (!image.image.empty()) {
        return builder.addImage(name, std::as_bytes(std::span(image.image)), role);
    }
    const auto path = findUri(builder.folder(), image.uri);
    return path ? builder.addImage(*path, role) : builder.addStandIn(decodeUri(image.uri), role);
}

template <class TextureInfo>
Result<> readTexture(const tinygltf::Model& document, const TextureInfo& info, TextureRole role, ModelBuilder& builder,
                     std::optional<MaterialTexture>& result) {
    if (info.index < 0) {
        return {};
    }
    const auto found = element(document.textures, info.index, "texture");
    TERN_TRY(found);
    const tinygltf::Texture& texture = **found;
    const tinygltf::Value& dds = extensionMember(texture.extensions, "MSFT_texture_dds", "source");
    const int source = texture.source < 0 && dds.IsInt() ? dds.GetNumberAsInt() : texture.source;
    const Result<std::uint32_t> image = source < 0 ? builder.addStandIn(core::concat("number ", info.index), role)
                                                   : readImage(document, source, role, builder);
    TERN_TRY(image);

    const tinygltf::Value& otherSet = extensionMember(info.extensions, "KHR_texture_transform", "texCoord");
    const int uvSet = otherSet.IsInt() ? otherSet.GetNumberAsInt() : info.texCoord;
    if (uvSet > 1) {
        builder.warn("a texture uses TEXCOORD_", uvSet, ", and a mesh keeps two UV sets, so it was left out");
        return {};
    }
    result = MaterialTexture{
        .image = *image, .uvSet = static_cast<std::uint32_t>(uvSet), .uvTransform = uvTransform(info.extensions)};
    if (texture.sampler >= 0) {
        const auto sampler = element(document.samplers, texture.sampler, "sampler");
        TERN_TRY(sampler);
        result->sampler = convertSampler(**sampler);
    }
    return {};
}

}  // namespace

Result<Material> readGltfMaterial(const tinygltf::Model& document, const tinygltf::Material& source,
                                  ModelBuilder& builder) {
    const tinygltf::PbrMetallicRoughness& pbr = source.pbrMetallicRoughness;
    Material material{
        .name = source.name,
        .metallic = static_cast<float>(pbr.metallicFactor),
        .roughness = static_cast<float>(pbr.roughnessFactor),
        .normalScale = static_cast<float>(source.normalTexture.scale),
        .occlusionStrength = static_cast<float>(source.occlusionTexture.strength),
        .alphaCutoff = static_cast<float>(source.alphaCutoff),
        .doubleSided = source.doubleSided,
        .unlit = source.extensions.contains("KHR_materials_unlit"),
    };
    if (const std::vector<double>& color = pbr.baseColorFactor; color.size() == 4) {
        material.baseColor = {color[0], color[1], color[2], color[3]};
    }
    if (const std::vector<double>& color = source.emissiveFactor; color.size() == 3) {
        material.emissive =
            glm::vec3(color[0], color[1], color[2]) *
            numberOr(extensionMember(source.extensions, "KHR_materials_emissive_strength", "emissiveStrength"), 1);
    }
    if (source.alphaMode == "MASK" || source.alphaMode == "BLEND") {
        material.alphaMode = source.alphaMode == "MASK" ? AlphaMode::Mask : AlphaMode::Blend;
    } else if (source.alphaMode != "OPAQUE") {
        return invalidData("its alphaMode is not OPAQUE, MASK or BLEND");
    }

    const TextureRole colorRole =
        material.alphaMode == AlphaMode::Opaque ? TextureRole::Color : TextureRole::ColorAndOpacity;
    TERN_TRY(readTexture(document, pbr.baseColorTexture, colorRole, builder, material.baseColorTexture));
    TERN_TRY(readTexture(document, source.normalTexture, TextureRole::Normal, builder, material.normalTexture));
    TERN_TRY(readTexture(document, pbr.metallicRoughnessTexture, TextureRole::Data, builder,
                         material.metallicRoughnessTexture));
    TERN_TRY(readTexture(document, source.occlusionTexture, TextureRole::Data, builder, material.occlusionTexture));
    TERN_TRY(readTexture(document, source.emissiveTexture, TextureRole::Emissive, builder, material.emissiveTexture));
    return material;
}

}  // namespace tern::assets
