#pragma once

#include "assets/files.hpp"

#include <tern/assets/model.hpp>

#include <map>
#include <set>

namespace tern::assets {

/// What a material uses an image for, which decides how it is decoded, filtered and stood in for.
enum class TextureRole : std::uint8_t {
    Color,
    ColorAndOpacity,
    Emissive,
    Data,
    Opacity,  ///< The image's alpha if it has any, and its grey level otherwise.
    Normal,   ///< Normals, or heights if it is grey.
    Bump,     ///< Normals if it looks like them, and heights otherwise.
};

/// What the OBJ and glTF readers share: images, warnings, and the attributes that a file leaves out.
class ModelBuilder {
public:
    ModelBuilder(const std::filesystem::path& path, const ModelOptions& options)
        : name_(toUtf8(path)), folder_(path.parent_path()), options_(options) {}

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    [[nodiscard]] Model& model() { return model_; }

    /// Each sentence is kept once.
    template <class... Parts>
    void warn(const Parts&... parts) {
        if (std::string sentence = core::concat(name_, ": ", parts...); warned_.insert(sentence).second) {
            model_.warnings.push_back(std::move(sentence));
        }
    }

    /// These give an index into the model's images. An image is decoded once for each of its roles.
    Result<std::uint32_t> addImage(const std::filesystem::path& path, TextureRole role);
    Result<std::uint32_t> addImage(const std::string& name, ByteSpan file, TextureRole role);
    std::uint32_t addStandIn(std::string_view missingName, TextureRole role);

    /// Fills in normals, UVs and tangents to suit the material, and gives an index into the model's meshes.
    Result<std::uint32_t> addMesh(Mesh mesh, const Material& material);

private:
    Result<Image> prepare(Image image, TextureRole role) const;
    std::uint32_t keep(const std::string& name, TextureRole role, Image image);
    Result<> repairNormals(Mesh& mesh);

    std::string name_;
    std::filesystem::path folder_;
    ModelOptions options_;
    Model model_;
    std::map<std::pair<std::string, TextureRole>, std::uint32_t> images_;
    std::set<std::string> warned_;
};

Result<> readObj(std::string_view text, ModelBuilder& builder);

/// `binaryChunk` is a GLB file's.
Result<> readGltf(std::string_view json, ByteSpan binaryChunk, ModelBuilder& builder);
Result<> readGlb(ByteSpan file, ModelBuilder& builder);

/// Appends the materials of an MTL file in `folder` for which `wanted` has a name.
Result<> readMtl(std::string_view text, const std::filesystem::path& folder, const std::set<std::string>& wanted,
                 ModelBuilder& builder, std::vector<Material>& materials);

/// For geometry that names no material, or a missing one.
inline Material neutralMaterial() {
    return {.baseColor = {0.8F, 0.8F, 0.8F, 1}};
}

}  // namespace tern::assets
