#include "normal_map/gpu_model.hpp"

#include "common/upload_image.hpp"

#include <map>
#include <string>
#include <tuple>

namespace tern::examples {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, textureSlots.size()> slotNames{{
    {"baseColorMap", "baseColorSampler"},
    {"normalMap", "normalSampler"},
    {"metallicRoughnessMap", "metallicRoughnessSampler"},
    {"occlusionMap", "occlusionSampler"},
    {"emissiveMap", "emissiveSampler"},
    {"opacityMap", "opacitySampler"},
}};

GpuModel::Mesh upload(const Device& device, const assets::Mesh& mesh) {
    const auto vertices = assets::packVertices(mesh, GpuModel::vertexLayout()).value();
    glm::dvec3 sum(0);
    for (const glm::vec3& position : mesh.positions) {
        sum += position;
    }
    return {.vertices = device.createBuffer({.usage = BufferUsage::Vertex, .data = vertices}).value(),
            .indices = device.createBuffer({.usage = BufferUsage::Index32, .data = mesh.indices}).value(),
            .indexCount = static_cast<std::uint32_t>(mesh.indices.size()),
            .center = sum / static_cast<double>(mesh.positions.size())};
}

}  // namespace

std::vector<VertexAttribute> GpuModel::vertexLayout() {
    return {{Semantic::Position, Format::RGB32Float},   {Semantic::Normal, Format::RGB32Float},
            {Semantic::Tangent, Format::RGBA32Float},   {Semantic::TexCoord[0], Format::RG32Float},
            {Semantic::TexCoord[1], Format::RG32Float}, {Semantic::Color, Format::RGBA16Float}};
}

GpuModel::GpuModel(const Device& device, const assets::Model& model) {
    for (const assets::Mesh& mesh : model.meshes) {
        meshes.push_back(upload(device, mesh));
    }
    std::vector<Texture> textures;
    textures.reserve(model.images.size());
    for (const assets::Image& image : model.images) {
        textures.push_back(uploadImage(device, image, "model image " + std::to_string(textures.size())));
    }
    const std::uint32_t whiteTexel = 0xffffffff;
    const Texture white = device.createTexture({.width = 1, .height = 1, .data = Bytes::of(whiteTexel)}).value();

    // Devices allow only a few thousand samplers, and a model may have more materials than that.
    std::map<std::tuple<Filter, Filter, Filter, AddressMode, AddressMode, float>, Sampler> samplers;
    const auto samplerFor = [&](const SamplerDesc& desc) {
        const auto [entry, isNew] = samplers.try_emplace(
            {desc.minFilter, desc.magFilter, desc.mipFilter, desc.addressU, desc.addressV, desc.maxLod});
        if (isNew) {
            entry->second = device.createSampler(desc).value();
        }
        return entry->second;
    };

    for (const assets::Material& description : model.materials) {
        Material material{description, {}, {}};
        if (description.normalTexture) {
            material.normalEncoding = assets::normalEncoding(model.images[description.normalTexture->image]);
        }
        for (std::size_t slot = 0; slot < textureSlots.size(); ++slot) {
            const std::optional<assets::MaterialTexture>& texture = description.*textureSlots[slot];
            material.resources.emplace_back(slotNames[slot].first, texture ? textures[texture->image] : white);
            material.resources.emplace_back(slotNames[slot].second,
                                            samplerFor(texture ? texture->sampler : SamplerDesc()));
        }
        materials.push_back(std::move(material));
    }
}

}  // namespace tern::examples
