#include "assets/geometry.hpp"
#include "assets/gltf_document.hpp"

#include <glm/gtc/quaternion.hpp>

namespace tern::assets {
namespace {

Result<glm::dmat4> localTransform(const tinygltf::Node& node) {
    for (const auto& [values, size] :
         {std::pair(&node.matrix, 16U), {&node.translation, 3}, {&node.rotation, 4}, {&node.scale, 3}}) {
        if (!values->empty() && values->size() != size) {
            return invalidData("part of its transform has ", values->size(), " numbers in place of ", size);
        }
    }
    glm::dmat4 transform(1);
    for (std::size_t i = 0; i < node.matrix.size(); ++i) {
        transform[static_cast<int>(i / 4)][static_cast<int>(i % 4)] = node.matrix[i];
    }
    if (const std::vector<double>& q = node.rotation; !q.empty()) {
        transform = glm::mat4_cast(glm::normalize(glm::dquat(q[3], q[0], q[1], q[2])));
    }
    for (int axis = 0; axis < 3; ++axis) {
        const auto index = static_cast<std::size_t>(axis);
        transform[axis] *= node.scale.empty() ? 1 : node.scale[index];
        transform[3][axis] += node.translation.empty() ? 0 : node.translation[index];
    }
    return transform;
}

/// The places in a primitive's index list of one triangle's corners.
std::array<std::size_t, 3> triangleCorners(int mode, std::size_t triangle) {
    if (mode == TINYGLTF_MODE_TRIANGLE_STRIP) {
        return {triangle, triangle + 1 + triangle % 2, triangle + 2 - triangle % 2};
    }
    if (mode == TINYGLTF_MODE_TRIANGLE_FAN) {
        return {triangle + 1, triangle + 2, 0};
    }
    return {triangle * 3, triangle * 3 + 1, triangle * 3 + 2};
}

/// Renumbers the indices to count only the vertices that they use, in their order, and returns those vertices.
/// Primitives often share one large accessor.
std::vector<std::uint32_t> keepUsedVertices(std::vector<std::uint32_t>& indices) {
    const auto [lowest, highest] = std::ranges::minmax(indices);
    std::vector<std::uint32_t> renumbered(highest - lowest + 1, noIndex);
    for (const std::uint32_t index : indices) {
        renumbered[index - lowest] = 0;
    }
    std::vector<std::uint32_t> used;
    for (std::uint32_t i = 0; i < renumbered.size(); ++i) {
        if (renumbered[i] == 0) {
            renumbered[i] = static_cast<std::uint32_t>(used.size());
            used.push_back(lowest + i);
        }
    }
    for (std::uint32_t& index : indices) {
        index = renumbered[index - lowest];
    }
    return used;
}

class GltfReader {
public:
    GltfReader(const tinygltf::Model& document, ModelBuilder& builder) : document_(document), builder_(builder) {}

    /// Walks the nodes with a stack of its own, since a hierarchy can be deeper than the call stack.
    Result<> read() {
        const auto roots = rootNodes();
        TERN_TRY(roots);
        std::vector<std::pair<int, glm::dmat4>> pending;
        for (auto root = roots->rbegin(); root != roots->rend(); ++root) {
            pending.emplace_back(*root, glm::dmat4(1));
        }
        std::vector<bool> visited(document_.nodes.size());
        while (!pending.empty()) {
            const auto [index, parent] = pending.back();
            pending.pop_back();
            const auto found = element(document_.nodes, index, "node");
            TERN_TRY(found);
            const tinygltf::Node& node = **found;
            if (visited[static_cast<std::size_t>(index)]) {
                return invalidData("node ", index, " has two parents, or is its own ancestor");
            }
            visited[static_cast<std::size_t>(index)] = true;
            const auto local = withName(core::concat("node ", index), [&] { return localTransform(node); });
            TERN_TRY(local);
            const glm::dmat4 world = parent * *local;
            if (!isFinite(glm::mat4(world) * glm::vec4(1))) {
                return invalidData("node ", index, ": its transform is NaN or infinite");
            }
            if (node.skin >= 0) {
                builder_.warn("skins were left out, so skinned meshes are in their bind pose");
            }
            if (node.mesh >= 0) {
                TERN_TRY(addInstance(node.mesh, node.skin >= 0 ? glm::mat4(1) : glm::mat4(world), node.name));
            }
            for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) {
                pending.emplace_back(*child, world);
            }
        }
        // A file with no nodes is a library of meshes.
        for (std::size_t mesh = 0; document_.nodes.empty() && mesh < document_.meshes.size(); ++mesh) {
            TERN_TRY(addInstance(static_cast<int>(mesh), glm::mat4(1), document_.meshes[mesh].name));
        }
        return {};
    }

private:
    /// The default scene's, or the first scene's, or every node that is no other's child.
    [[nodiscard]] Result<std::vector<int>> rootNodes() const {
        if (!document_.scenes.empty() || document_.defaultScene >= 0) {
            const auto scene = element(document_.scenes, std::max(document_.defaultScene, 0), "scene");
            TERN_TRY(scene);
            return (*scene)->nodes;
        }
        std::set<int> children;
        for (const tinygltf::Node& node : document_.nodes) {
            children.insert(node.children.begin(), node.children.end());
        }
        std::vector<int> roots;
        for (int node = 0; node < static_cast<int>(document_.nodes.size()); ++node) {
            if (!children.contains(node)) {
                roots.push_back(node);
            }
        }
        return roots;
    }

    Result<> addInstance(int index, const glm::mat4& transform, const std::string& name) {
        const auto mesh = element(document_.meshes, index, "mesh");
        TERN_TRY(mesh);
        const auto [entry, isNew] = meshParts_.try_emplace(index);
        std::vector<ModelPart>& parts = entry->second;
        for (std::size_t i = 0; isNew && i < (*mesh)->primitives.size(); ++i) {
            TERN_TRY(withName(core::concat("mesh ", index, ", primitive ", i),
                              [&] { return readPrimitive((*mesh)->primitives[i], parts); }));
        }
        constexpr std::size_t maxParts = std::size_t{1} << 22;
        if (builder_.model().parts.size() + parts.size() > maxParts) {
            return unsupported("the scene has more than the limit of ", maxParts, " parts");
        }
        for (const ModelPart& part : parts) {
            builder_.model().parts.push_back({part.mesh, part.material, transform, name});
        }
        return {};
    }

    Result<std::uint32_t> materialAt(int index) {
        if (const auto known = materials_.find(index); known != materials_.end()) {
            return known->second;
        }
        Result<Material> material = neutralMaterial();
        if (index >= 0) {
            const auto source = element(document_.materials, index, "material");
            TERN_TRY(source);
            material = withName(core::concat("material ", index),
                                [&] { return readGltfMaterial(document_, **source, builder_); });
            TERN_TRY(material);
        }
        builder_.model().materials.push_back(*std::move(material));
        return materials_[index] = static_cast<std::uint32_t>(builder_.model().materials.size() - 1);
    }

    Result<std::vector<std::uint32_t>> readTriangles(const tinygltf::Primitive& primitive, std::size_t vertexCount) {
        const bool indexed = primitive.indices >= 0;
        const Result<Accessor> accessor = indexed ? Accessor::open(document_, primitive.indices) : Accessor();
        TERN_TRY(accessor);
        if (indexed && !accessor->holdsIndices()) {
            return invalidData("its indices, accessor ", primitive.indices, ", are not unsigned integers");
        }
        const std::size_t count = indexed ? accessor->size() : vertexCount;
        const bool isList = primitive.mode == TINYGLTF_MODE_TRIANGLES;
        if (isList && count % 3 != 0) {
            return invalidData("it has ", count, " corners, which is not three for each triangle");
        }
        const std::size_t triangleCount = isList ? count / 3 : std::max<std::size_t>(count, 2) - 2;
        triangleTotal_ += triangleCount;
        if (triangleTotal_ > maxTriangles) {
            return unsupported("the model has more than the limit of ", maxTriangles, " triangles");
        }
        std::vector<std::uint32_t> indices;
        indices.reserve(triangleCount * 3);
        for (std::size_t triangle = 0; triangle < triangleCount; ++triangle) {
            for (const std::size_t corner : triangleCorners(primitive.mode, triangle)) {
                indices.push_back(indexed ? accessor->integer(corner) : static_cast<std::uint32_t>(corner));
                if (indices.back() >= vertexCount) {
                    return invalidData("index ", indices.back(), " is out of range for ", vertexCount, " vertices");
                }
            }
        }
        return indices;
    }

    /// Normals and tangents that are not finite can be made again, so only the others are refused.
    template <glm::length_t Size>
    Result<> readAttribute(const tinygltf::Primitive& primitive, const std::string& name, std::size_t vertexCount,
                           std::span<const std::uint32_t> used, std::vector<glm::vec<Size, float>>& values) const {
        const auto attribute = primitive.attributes.find(name);
        if (attribute == primitive.attributes.end()) {
            return {};
        }
        const auto accessor = Accessor::open(document_, attribute->second);
        TERN_TRY(accessor);
        if (accessor->componentCount() != Size && !(name == "COLOR_0" && accessor->componentCount() == 3)) {
            return invalidData(name, " has ", accessor->componentCount(), " components in place of ", Size);
        }
        if (accessor->size() != vertexCount) {
            return invalidData(name, " has ", accessor->size(), " values for ", vertexCount, " positions");
        }
        const bool mustBeFinite = name != "NORMAL" && name != "TANGENT";
        values.reserve(used.size());
        for (const std::uint32_t vertex : used) {
            if (!isFinite(values.emplace_back(accessor->vector(vertex))) && mustBeFinite) {
                return invalidData("the ", name, " of vertex ", vertex, " is NaN or infinite");
            }
        }
        return {};
    }

    Result<> readPrimitive(const tinygltf::Primitive& primitive, std::vector<ModelPart>& parts) {
        if (primitive.mode > TINYGLTF_MODE_TRIANGLE_FAN) {
            return invalidData("its mode is ", primitive.mode, ", which glTF does not have");
        }
        if (primitive.mode < TINYGLTF_MODE_TRIANGLES || !primitive.attributes.contains("POSITION")) {
            builder_.warn("points, lines and primitives with no POSITION were left out");
            return {};
        }
        if (!primitive.targets.empty()) {
            builder_.warn("morph targets were left out");
        }
        const auto positions = Accessor::open(document_, primitive.attributes.at("POSITION"));
        TERN_TRY(positions);
        const std::size_t count = positions->size();
        auto indices = readTriangles(primitive, count);
        TERN_TRY(indices);
        if (indices->empty()) {
            return {};
        }
        Mesh mesh{.indices = *std::move(indices)};
        const std::vector<std::uint32_t> used = keepUsedVertices(mesh.indices);
        TERN_TRY(readAttribute(primitive, "POSITION", count, used, mesh.positions));
        TERN_TRY(readAttribute(primitive, "NORMAL", count, used, mesh.normals));
        TERN_TRY(readAttribute(primitive, "TANGENT", count, used, mesh.tangents));
        TERN_TRY(readAttribute(primitive, "TEXCOORD_0", count, used, mesh.uvs));
        TERN_TRY(readAttribute(primitive, "TEXCOORD_1", count, used, mesh.secondUvs));
        TERN_TRY(readAttribute(primitive, "COLOR_0", count, used, mesh.colors));

        const auto material = materialAt(primitive.material);
        TERN_TRY(material);
        const auto added = builder_.addMesh(std::move(mesh), builder_.model().materials[*material]);
        TERN_TRY(added);
        parts.push_back({.mesh = *added, .material = *material});
        return {};
    }

    const tinygltf::Model& document_;
    ModelBuilder& builder_;
    std::map<int, std::vector<ModelPart>> meshParts_;
    std::map<int, std::uint32_t> materials_;
    std::uint64_t triangleTotal_ = 0;
};

}  // namespace

Result<> readGltf(std::string_view json, ByteSpan binaryChunk, ModelBuilder& builder) {
    const auto document = parseGltf(json, binaryChunk, builder.folder());
    TERN_TRY(document);
    return GltfReader(*document, builder).read();
}

}  // namespace tern::assets
