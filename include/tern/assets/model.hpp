#pragma once

#include <tern/assets/image.hpp>
#include <tern/assets/mesh.hpp>
#include <tern/assets/tangents.hpp>
#include <tern/result.hpp>
#include <tern/sampler.hpp>

#include <glm/mat3x2.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tern::assets {

/// The most triangles that a model's meshes, or one shape, may have.
inline constexpr std::uint64_t maxTriangles = std::uint64_t{1} << 27;

struct MaterialTexture {
    std::uint32_t image = 0;  ///< An index into `Model::images`.
    SamplerDesc sampler{};
    std::uint32_t uvSet = 0;     ///< 0 for `Mesh::uvs`, 1 for `Mesh::secondUvs`.
    glm::mat3x2 uvTransform{1};  ///< Sample at `uvTransform * glm::vec3(uv, 1)`.
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's metallic-roughness material, which MTL is mapped to. Colours are linear, and textures multiply factors.
struct Material {
    std::string name{};
    glm::vec4 baseColor{1, 1, 1, 1};
    float metallic = 0;
    float roughness = 0.6F;
    glm::vec3 emissive{0, 0, 0};
    float normalScale = 1;  ///< Multiplies the normal map's x and y.
    float occlusionStrength = 1;
    AlphaMode alphaMode = AlphaMode::Opaque;
    float alphaCutoff = 0.5F;
    bool doubleSided = false;
    bool unlit = false;
    std::optional<MaterialTexture> baseColorTexture{};
    std::optional<MaterialTexture> normalTexture{};
    std::optional<MaterialTexture> metallicRoughnessTexture{};  ///< Roughness is green, and metalness blue.
    std::optional<MaterialTexture> occlusionTexture{};          ///< In red.
    std::optional<MaterialTexture> emissiveTexture{};
    std::optional<MaterialTexture> opacityTexture{};  ///< Its red multiplies alpha.
};

/// One draw.
struct ModelPart {
    std::uint32_t mesh = 0;
    std::uint32_t material = 0;
    glm::mat4 transform{1};  ///< From the mesh to the file's world. It may mirror: see `isMirroring`.
    std::string name{};
};

/// As loaded, every mesh has normals, UVs and tangents, and every part has a material.
struct Model {
    std::vector<Mesh> meshes{};
    std::vector<Material> materials{};
    std::vector<Image> images{};
    std::vector<ModelPart> parts{};
    std::vector<std::string> warnings{};  ///< What was missing or left out, a sentence each. Show them to the user.
};

struct ModelOptions {
    NormalMapY normalMapY = NormalMapY::Up;  ///< Applies to supplied and generated tangents alike.
    TangentMethod tangentMethod = TangentMethod::MikkTSpace;
    bool useSuppliedTangents = true;
    bool generateMips = true;  ///< For images that come with one level.
};

/// Reads an OBJ, glTF or GLB file, and the files that it names.
Result<Model> loadModel(const std::filesystem::path& path, const ModelOptions& options = {});

struct Bounds {
    glm::vec3 lower{0, 0, 0};
    glm::vec3 upper{0, 0, 0};
};

/// The smallest box around every part's vertices, in the file's world. Precondition: each part's mesh exists.
[[nodiscard]] Bounds modelBounds(const Model& model);

}  // namespace tern::assets
