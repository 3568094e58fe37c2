#include <tern/assets/model.hpp>

#include "assets/geometry.hpp"
#include "assets/model_builder.hpp"
#include "assets/text.hpp"

#include <glm/common.hpp>

namespace tern::assets {
namespace {

/// What the file holds decides, and its name only where that could be either.
Result<> readAnyModel(const std::filesystem::path& path, std::vector<std::byte> file, ModelBuilder& builder) {
    const std::string extension = foldCase(toUtf8(path.extension()));
    if (file.empty()) {
        return invalidData("the file is empty");
    }
    if (asText(file).starts_with("glTF")) {
        return readGlb(file, builder);
    }
    if (asText(file).starts_with("version https://git-lfs")) {
        return invalidData("the file is a Git LFS pointer, not a model; run git lfs pull");
    }
    const auto text = decodeText(file);
    file = std::vector<std::byte>();
    if (extension == ".gltf" || (text && trim(*text).starts_with('{'))) {
        TERN_TRY(text);
        return readGltf(*text, {}, builder);
    }
    if (extension == ".obj") {
        TERN_TRY(text);
        return readObj(*text, builder);
    }
    if (extension == ".glb") {
        return invalidData("the file does not start as a GLB file does");
    }
    return unsupported("the file is not a model that Tern reads; use .obj, .gltf or .glb");
}

}  // namespace

Result<Model> loadModel(const std::filesystem::path& path, const ModelOptions& options) {
    auto file = readFile(path);
    TERN_TRY(file);
    return withName(toUtf8(path), [&]() -> Result<Model> {
        ModelBuilder builder(path, options);
        TERN_TRY(readAnyModel(path, *std::move(file), builder));
        if (builder.model().parts.empty()) {
            return invalidData("the model has no triangles");
        }
        return std::move(builder.model());
    });
}

Bounds modelBounds(const Model& model) {
    std::optional<Bounds> bounds;
    for (const ModelPart& part : model.parts) {
        for (const glm::vec3& position : model.meshes[part.mesh].positions) {
            const glm::vec3 point = part.transform * glm::vec4(position, 1);
            bounds =
                bounds ? Bounds{glm::min(bounds->lower, point), glm::max(bounds->upper, point)} : Bounds{point, point};
        }
    }
    return bounds.value_or(Bounds());
}

}  // namespace tern::assets
