#pragma once

#include "assets/model_builder.hpp"

// Under a name of its own, so that a program can link its own copy beside Tern's.
#define tinygltf tern_tinygltf
#define TINYGLTF_NO_FS
#define TINYGLTF_NO_EXTERNAL_IMAGE
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE
#include <tiny_gltf.h>

namespace tern::assets {

/// Parses the JSON and reads every buffer. Images stay encoded, and no index or range is checked yet.
Result<tinygltf::Model> parseGltf(std::string_view json, ByteSpan binaryChunk, const std::filesystem::path& folder);

/// Undoes percent escapes.
std::string decodeUri(std::string_view uri);
std::optional<std::filesystem::path> findUri(const std::filesystem::path& folder, std::string_view uri);

/// The element that an index in the file names.
template <class T>
Result<const T*> element(const std::vector<T>& list, int index, std::string_view name) {
    if (index < 0 || static_cast<std::size_t>(index) >= list.size()) {
        return invalidData(name, " ", index, " is out of range, since the file has ", list.size());
    }
    return &list[static_cast<std::size_t>(index)];
}

Result<ByteSpan> bufferViewBytes(const tinygltf::Model& document, int index);

/// An accessor that is known to lie within its buffers.
class Accessor {
public:
    static Result<Accessor> open(const tinygltf::Model& document, int index);

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] int componentCount() const { return componentCount_; }
    [[nodiscard]] bool holdsIndices() const;

    /// Components that the accessor lacks are (0,0,0,1).
    [[nodiscard]] glm::vec4 vector(std::size_t index) const;
    [[nodiscard]] std::uint32_t integer(std::size_t index) const;

private:
    Result<> openSparse(const tinygltf::Model& document, const tinygltf::Accessor& source);
    [[nodiscard]] const std::byte* locate(std::size_t index) const;

    const std::byte* first_ = nullptr;  // Null where every value that is not sparse is zero.
    std::size_t count_ = 0;
    std::size_t stride_ = 0;
    std::size_t elementBytes_ = 0;
    int componentType_ = 0;
    int componentCount_ = 0;
    bool normalized_ = false;
    std::vector<std::uint32_t> sparseIndices_;
    const std::byte* sparseValues_ = nullptr;
};

Result<Material> readGltfMaterial(const tinygltf::Model& document, const tinygltf::Material& source,
                                  ModelBuilder& builder);

}  // namespace tern::assets
