#include <tern/assets/mesh.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"
#include "assets/texels.hpp"
#include "assets/text.hpp"
#include "core/backend.hpp"

namespace tern::assets {
namespace {

template <glm::length_t Size>
std::vector<glm::vec4> widened(const std::vector<glm::vec<Size, float>>& values, std::size_t count, glm::vec4 absent) {
    std::vector<glm::vec4> result(count, absent);
    for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
        for (glm::length_t i = 0; i < Size; ++i) {
            result[vertex][i] = values[vertex][i];
        }
    }
    return result;
}

Result<std::vector<glm::vec4>> attributeValues(const Mesh& mesh, const Semantic& semantic) {
    const std::size_t count = mesh.positions.size();
    const std::string name = core::concat(semantic.name(), semantic.index());
    const std::string key = foldCase(name);
    if ((key == "normal0" || key == "binormal0") && mesh.normals.size() != count) {
        return invalidArgument("the layout has ", name, ", but the mesh has no normals; call generateNormals");
    }
    if ((key == "tangent0" || key == "binormal0") && mesh.tangents.size() != count) {
        return invalidArgument("the layout has ", name, ", but the mesh has no tangents; call generateTangents");
    }
    if (key == "position0") {
        return widened(mesh.positions, count, {0, 0, 0, 1});
    }
    if (key == "normal0") {
        return widened(mesh.normals, count, glm::vec4(0));
    }
    if (key == "tangent0") {
        return mesh.tangents;
    }
    if (key == "binormal0") {
        std::vector<glm::vec4> binormals(count);
        for (std::size_t vertex = 0; vertex < count; ++vertex) {
            binormals[vertex] = {binormal(mesh.normals[vertex], mesh.tangents[vertex]), 0};
        }
        return binormals;
    }
    if (key == "texcoord0" || key == "texcoord1") {
        return widened(semantic.index() == 0 ? mesh.uvs : mesh.secondUvs, count, {0, 0, 0, 1});
    }
    if (key == "color0") {
        return widened(mesh.colors, count, glm::vec4(1));
    }
    return invalidArgument("a mesh has nothing for ", name, "; put it in a stream of its own");
}

}  // namespace

Result<std::vector<std::byte>> packVertices(const Mesh& mesh, const std::vector<VertexAttribute>& layout,
                                            std::uint32_t stream, std::uint32_t stride) {
    return withName("packVertices", [&]() -> Result<std::vector<std::byte>> {
        TERN_TRY(checkMesh(mesh));
        std::vector<std::pair<VertexAttribute, std::uint64_t>> placed;
        std::uint64_t previousEnd = 0;
        std::uint64_t end = 0;
        std::uint64_t widestAlignment = 1;
        for (const VertexAttribute& attribute : layout) {
            if (attribute.stream != stream) {
                continue;
            }
            const FormatInfo& info = formatInfo(attribute.format);
            if (!canEncode(attribute.format)) {
                return invalidArgument(attribute.semantic.name(), " has format ", info.name,
                                       ", which no vertex can have");
            }
            const std::uint64_t alignment = std::min<std::uint64_t>(info.blockBytes, 4);
            placed.emplace_back(attribute, attribute.offset == nextOffset ? core::alignUp(previousEnd, alignment)
                                                                          : attribute.offset);
            previousEnd = placed.back().second + info.blockBytes;
            end = std::max(end, previousEnd);
            widestAlignment = std::max(widestAlignment, alignment);
        }
        if (placed.empty()) {
            return invalidArgument("the layout has no attribute in stream ", stream);
        }
        const std::uint64_t step = stride != 0 ? stride : core::alignUp(end, widestAlignment);
        if (step < end) {
            return invalidArgument("the stride is ", step, " bytes, but the attributes end at ", end);
        }

        std::vector<std::byte> packed(mesh.positions.size() * step);
        for (const auto& [attribute, offset] : placed) {
            const auto values = attributeValues(mesh, attribute.semantic);
            TERN_TRY(values);
            const std::size_t size = formatInfo(attribute.format).blockBytes;
            std::vector<std::byte> tight(values->size() * size);
            encodeTexels(attribute.format, *values, tight.data());
            for (std::size_t vertex = 0; vertex < values->size(); ++vertex) {
                std::memcpy(&packed[vertex * step + offset], &tight[vertex * size], size);
            }
        }
        return packed;
    });
}

}  // namespace tern::assets
