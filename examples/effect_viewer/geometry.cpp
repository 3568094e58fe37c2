#include "effect_viewer/geometry.hpp"

#include "effect_viewer/words.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <numeric>
#include <stdexcept>

namespace tern::examples {
namespace {

// Stream 0 holds the mesh, with four floats for each of these.
enum MeshAttribute : std::uint8_t { Position, Normal, Tangent, Binormal, Uv, SecondUv, Color, MeshAttributes };
constexpr std::array<Semantic, MeshAttributes> meshSemantics{
    Semantic::Position, Semantic::Normal,      Semantic::Tangent, Semantic::Binormal,
    Semantic::TexCoord, Semantic::TexCoord[1], Semantic::Color};

// Stream 1 holds one instance: the four rows of the identity, and then zeros.
constexpr std::array<float, 20> constantRows{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
constexpr std::uint32_t zeroRow = 4;
constexpr std::uint32_t attributeBytes = 16;

std::optional<MeshAttribute> meshAttributeFor(const VertexInput& input) {
    const std::string letters = folded(input.semantic);
    const auto startsWith = [&](std::initializer_list<std::string_view> words) {
        std::string_view text = letters;
        return dropPrefix(text, words);
    };
    if (startsWith({"TEX", "UV"})) {
        return input.semanticIndex == 1 ? SecondUv : Uv;
    }
    return startsWith({"POS", "SVPOSITION"})       ? std::optional(Position)
           : startsWith({"NORM"})                  ? std::optional(Normal)
           : startsWith({"TANGENT"})               ? std::optional(Tangent)
           : startsWith({"BINORMAL", "BITANGENT"}) ? std::optional(Binormal)
           : startsWith({"COL", "DIFFUSE"})        ? std::optional(Color)
                                                   : std::nullopt;
}

/// What a mesh lacks leaves it as it is: one bone has all the weight, and an instance's matrix is the identity.
VertexAttribute attributeFor(const VertexInput& input, const ProgramReflection& program) {
    const Semantic semantic = Semantic(input.semantic)[input.semanticIndex];
    if (input.scalarType != ScalarType::Float) {
        const Format format = input.scalarType == ScalarType::Int ? Format::RGBA32Sint : Format::RGBA32Uint;
        return {semantic, format, 1, zeroRow * attributeBytes};
    }
    if (const std::optional<MeshAttribute> attribute = meshAttributeFor(input)) {
        return {semantic, Format::RGBA32Float, 0, *attribute * attributeBytes};
    }
    const bool isWeight = holdsAny(input.semantic, {"WEIGHT"});
    const bool isMatrix =
        !isWeight && std::ranges::count(program.vertexInputs, input.semantic, &VertexInput::semantic) >= 3;
    const std::uint32_t row = isMatrix ? input.semanticIndex % 4 : isWeight && input.semanticIndex == 0 ? 0 : zeroRow;
    return {semantic, Format::RGBA32Float, 1, row * attributeBytes};
}

/// Points, edges, triangles, or triangles as quads whose last corner comes twice.
std::vector<std::uint32_t> indicesFor(std::span<const std::uint32_t> triangles, std::uint32_t vertexCount,
                                      std::uint32_t primitiveVertexCount) {
    std::vector<std::uint32_t> indices(primitiveVertexCount == 1 ? vertexCount : 0);
    std::iota(indices.begin(), indices.end(), 0U);
    for (std::size_t first = 0; primitiveVertexCount > 1 && first < triangles.size(); first += 3) {
        const std::uint32_t a = triangles[first];
        const std::uint32_t b = triangles[first + 2];
        const std::uint32_t c = triangles[first + 1];
        if (primitiveVertexCount == 2) {
            indices.insert(indices.end(), {a, b, b, c, c, a});
        } else {
            indices.insert(indices.end(), {a, b});
            indices.insert(indices.end(), primitiveVertexCount - 2, c);
        }
    }
    return indices;
}

}  // namespace

Geometry::Geometry(Device device, const assets::Model& model)
    : device_(std::move(device)),
      constants_(device_.createBuffer({.usage = BufferUsage::Vertex, .data = constantRows}).value()) {
    std::vector<VertexAttribute> layout;
    layout.reserve(meshSemantics.size());
    for (const Semantic& semantic : meshSemantics) {
        layout.push_back({semantic, Format::RGBA32Float});
    }
    const glm::mat4 mirror = glm::scale(glm::mat4(1), {-1, 1, 1});
    std::map<std::pair<std::uint32_t, bool>, std::size_t> uploaded;
    for (const assets::ModelPart& part : model.parts) {
        const bool mirrored = assets::isMirroring(part.transform);
        const auto [entry, isNew] = uploaded.try_emplace({part.mesh, mirrored}, meshes_.size());
        parts.push_back({mirrored ? part.transform * mirror : part.transform, part.material, entry->second});
        if (!isNew) {
            continue;
        }
        assets::Mesh mesh = model.meshes[part.mesh];
        if (mirrored) {
            assets::transformMesh(mesh, mirror).value();
        }
        if (mesh.secondUvs.empty()) {
            mesh.secondUvs = mesh.uvs;
        }
        const std::vector<std::byte> vertices = assets::packVertices(mesh, layout).value();
        meshes_.push_back({device_.createBuffer({.usage = BufferUsage::Vertex, .data = vertices}).value(),
                           static_cast<std::uint32_t>(mesh.positions.size()), std::move(mesh.indices)});
    }
}

void Geometry::describe(std::span<const ProgramReflection* const> programs, EffectPipelineDesc& desc) {
    desc.vertexStreams = {{.stride = MeshAttributes * attributeBytes},
                          {.stride = sizeof(constantRows), .perInstance = true}};
    for (const ProgramReflection* program : programs) {
        for (const VertexInput& input : program->vertexInputs) {
            if (std::ranges::none_of(desc.vertexLayout, [&](const VertexAttribute& known) {
                    return known.semantic.name() == input.semantic && known.semantic.index() == input.semanticIndex;
                })) {
                desc.vertexLayout.push_back(attributeFor(input, *program));
            }
        }
        const std::uint32_t taken = program->primitiveVertexCount;
        if (taken > (hasAny(program->stages, ShaderStage::Hull) ? 4U : 3U)) {
            throw std::runtime_error("a pass takes primitives of " + std::to_string(taken) +
                                     " vertices, and the viewer has only points, lines, triangles and quad patches");
        }
        desc.topology = taken == 1 ? Topology::Points : taken == 2 ? Topology::Lines : Topology::Triangles;
    }
}

void Geometry::draw(RenderPass& pass, const Part& part, std::uint32_t primitiveVertexCount) {
    Mesh& mesh = meshes_[part.mesh];
    const std::uint32_t each = primitiveVertexCount > 0 ? primitiveVertexCount : 3;
    Buffer& indices = mesh.indices[each];
    if (!indices) {
        const std::vector<std::uint32_t> list = indicesFor(mesh.triangles, mesh.vertexCount, each);
        indices = device_.createBuffer({.usage = BufferUsage::Index32, .data = list}).value();
    }
    pass.setVertexBuffer(0, mesh.vertices);
    pass.setVertexBuffer(1, constants_);
    pass.setIndexBuffer(indices);
    pass.drawIndexed({.indexCount = static_cast<std::uint32_t>(indices.size() / sizeof(std::uint32_t))});
}

}  // namespace tern::examples
