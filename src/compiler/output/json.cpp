#include <tern/compiler.hpp>

#include <nlohmann/json.hpp>

#include <array>
#include <cstring>

namespace tern {
namespace {

using Json = nlohmann::ordered_json;

const char* nameOf(ScalarType type) {
    return std::array{"float", "int", "uint", "bool"}.at(static_cast<std::size_t>(type));
}

Json stagesOf(ShaderStage stages) {
    Json list = Json::array();
    unsigned bit = 1;
    for (const char* name : {"vertex", "hull", "domain", "geometry", "pixel", "compute"}) {
        if (hasAny(stages, static_cast<ShaderStage>(bit))) {
            list.push_back(name);
        }
        bit <<= 1;
    }
    return list;
}

Json membersOf(const std::vector<ShaderVariable>& members) {
    Json list = Json::array();
    for (const ShaderVariable& member : members) {
        Json& entry = list.emplace_back();
        entry["name"] = member.name;
        entry["offset"] = member.offset;
        entry["size"] = member.size;
        if (member.members.empty()) {
            entry["type"] = nameOf(member.scalarType) + (member.matrix ? std::to_string(member.rows) + "x" : "") +
                            (member.matrix || member.columns > 1 ? std::to_string(member.columns) : "");
        } else {
            entry["type"] = member.structName;
            entry["members"] = membersOf(member.members);
        }
        if (member.matrix) {
            entry["rowMajor"] = member.rowMajor;
        }
        if (member.elementCount > 0) {
            entry["elementCount"] = member.elementCount;
            entry["elementStride"] = member.elementStride;
        }
    }
    return list;
}

/// Returns the list that the resource belongs in.
const char* describe(const ShaderResource& resource, Json& entry) {
    entry["name"] = resource.name;
    entry["stages"] = stagesOf(resource.stages);
    if (resource.elementCount > 0) {
        entry["elementCount"] = resource.elementCount;
    }
    if (resource.kind == ResourceKind::ConstantBuffer) {
        entry["size"] = resource.size;
        entry["members"] = membersOf(resource.members);
        for (std::size_t at = 0; at < resource.defaults.size(); at += 4) {
            std::uint32_t word = 0;
            std::memcpy(&word, &resource.defaults[at], 4);
            entry["defaultWords"].push_back(word);
        }
        return "constantBuffers";
    }
    if (resource.kind == ResourceKind::Sampler) {
        entry["comparison"] = resource.comparison;
        return "samplers";
    }
    entry["writable"] = resource.kind == ResourceKind::WritableBuffer || resource.kind == ResourceKind::WritableTexture;
    if (resource.kind == ResourceKind::Texture || resource.kind == ResourceKind::WritableTexture) {
        entry["type"] =
            std::array{"2D", "2DArray", "Cube", "CubeArray", "3D"}.at(static_cast<std::size_t>(resource.textureType));
        entry["scalarType"] = nameOf(resource.scalarType);
        entry["multisampled"] = resource.multisampled;
        return "textures";
    }
    if (resource.stride == 0) {
        return "rawBuffers";
    }
    entry["stride"] = resource.stride;
    entry["members"] = membersOf(resource.members);
    return "structuredBuffers";
}

}  // namespace

std::string reflectionJson(const Reflection& reflection) {
    Json root;
    root["stages"] = stagesOf(reflection.stages);
    for (const char* list : {"constantBuffers", "structuredBuffers", "rawBuffers", "textures", "samplers",
                             "vertexInputs", "pixelOutputs", "techniques"}) {
        root[list] = Json::array();
    }
    for (const ShaderResource& resource : reflection.resources) {
        Json entry;
        const char* list = describe(resource, entry);
        root[list].push_back(std::move(entry));
    }
    for (const VertexInput& input : reflection.vertexInputs) {
        Json& entry = root["vertexInputs"].emplace_back();
        entry["semantic"] = input.semantic;
        entry["semanticIndex"] = input.semanticIndex;
        entry["scalarType"] = nameOf(input.scalarType);
        entry["components"] = input.components;
    }
    for (const PixelOutput& output : reflection.pixelOutputs) {
        Json& entry = root["pixelOutputs"].emplace_back();
        entry["target"] = output.target;
        entry["scalarType"] = nameOf(output.scalarType);
        entry["components"] = output.components;
    }
    if (reflection.stages == ShaderStage::Compute) {
        root["threadGroupSize"] = reflection.threadGroupSize;
    }
    return root.dump(2) + "\n";
}

}  // namespace tern
