#include <tern/compiler.hpp>

#include <nlohmann/json.hpp>

#include <array>
#include <charconv>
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

std::string typeOf(const ShaderVariable& variable) {
    if (!variable.members.empty()) {
        return variable.structName;
    }
    return nameOf(variable.scalarType) + (variable.matrix ? std::to_string(variable.rows) + "x" : "") +
           (variable.matrix || variable.columns > 1 ? std::to_string(variable.columns) : "");
}

Json membersOf(const std::vector<ShaderVariable>& members) {
    Json list = Json::array();
    for (const ShaderVariable& member : members) {
        Json& entry = list.emplace_back();
        entry["name"] = member.name;
        entry["offset"] = member.offset;
        entry["size"] = member.size;
        entry["type"] = typeOf(member);
        if (!member.members.empty()) {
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

void describeInterface(const ProgramReflection& reflection, Json& root) {
    root["stages"] = stagesOf(reflection.stages);
    root["vertexInputs"] = Json::array();
    root["pixelOutputs"] = Json::array();
    for (const VertexInput& input : reflection.vertexInputs) {
        Json& entry = root["vertexInputs"].emplace_back();
        entry["semantic"] = input.semantic;
        entry["semanticIndex"] = input.semanticIndex;
        entry["scalarType"] = nameOf(input.scalarType);
        entry["components"] = input.componentCount;
    }
    for (const PixelOutput& output : reflection.pixelOutputs) {
        Json& entry = root["pixelOutputs"].emplace_back();
        entry["target"] = output.target;
        entry["scalarType"] = nameOf(output.scalarType);
        entry["components"] = output.componentCount;
    }
    if (reflection.stages == ShaderStage::Compute) {
        root["threadGroupSize"] = reflection.threadGroupSize;
    }
}

Json numbersOf(const std::vector<double>& numbers, ScalarType type) {
    Json list = Json::array();
    for (const double number : numbers) {
        if (type == ScalarType::Float) {
            // The shortest digits that give the float back, as they were most likely written.
            std::array<char, 32> digits{};
            double shortest = number;
            const char* end =
                std::to_chars(digits.data(), digits.data() + digits.size(), static_cast<float>(number)).ptr;
            std::from_chars(digits.data(), end, shortest);
            list.push_back(shortest);
        } else {
            list.push_back(type == ScalarType::Bool ? Json(number != 0) : Json(static_cast<std::int64_t>(number)));
        }
    }
    return list;
}

Json singleOrList(const Json& list) {
    return list.size() == 1 ? list[0] : list;
}

Json annotationsOf(const std::vector<EffectAnnotation>& annotations) {
    Json list = Json::array();
    for (const EffectAnnotation& annotation : annotations) {
        const bool text = annotation.numbers.empty();
        Json& entry = list.emplace_back();
        entry["name"] = annotation.name;
        entry["type"] = text ? "string" : nameOf(annotation.scalarType);
        entry["value"] =
            singleOrList(text ? Json(annotation.strings) : numbersOf(annotation.numbers, annotation.scalarType));
    }
    return list;
}

Json describe(const EffectParameter& parameter, const EffectReflection& effect) {
    Json entry;
    entry["name"] = parameter.name;
    entry["semantic"] = parameter.semantic;
    entry["annotations"] = annotationsOf(parameter.annotations);
    if (parameter.kind == EffectParameterKind::String) {
        entry["type"] = "string";
        entry["default"] = singleOrList(parameter.strings);
        return entry;
    }
    const ShaderResource& resource = effect.resources[parameter.resource];
    const bool isValue = parameter.kind == EffectParameterKind::Value;
    if (const std::uint32_t count = isValue ? effect.variable(parameter).elementCount : resource.elementCount;
        count > 0) {
        entry["elementCount"] = count;
    }
    if (isValue) {
        const ShaderVariable& variable = effect.variable(parameter);
        entry["type"] = typeOf(variable);
        entry["constantBuffer"] = resource.name;
        entry["default"] = singleOrList(numbersOf(effect.defaultValue(parameter), variable.scalarType));
        return entry;
    }
    entry["type"] = std::array{"constantBuffer", "sampler", "texture", "texture", "buffer", "buffer"}.at(
        static_cast<std::size_t>(resource.kind));
    for (const EffectSampler& sampler : parameter.samplers) {
        entry["textures"].push_back(sampler.texture);
    }
    return entry;
}

void describeEffect(const EffectReflection& effect, Json& root) {
    for (const EffectTechnique& technique : effect.techniques) {
        Json& entry = root["techniques"].emplace_back();
        entry["name"] = technique.name;
        entry["annotations"] = annotationsOf(technique.annotations);
        entry["passes"] = Json::array();
        for (const EffectPass& pass : technique.passes) {
            Json& described = entry["passes"].emplace_back();
            described["name"] = pass.name;
            described["annotations"] = annotationsOf(pass.annotations);
            described["programs"] = pass.programs;
            if (pass.programParameter) {
                described["programParameter"] = effect.parameters[*pass.programParameter].name;
            }
        }
    }
    root["parameters"] = Json::array();
    root["programs"] = Json::array();
    for (const EffectParameter& parameter : effect.parameters) {
        root["parameters"].push_back(describe(parameter, effect));
    }
    for (const ProgramReflection& program : effect.programs) {
        Json& entry = root["programs"].emplace_back();
        describeInterface(program, entry);
        entry["resources"] = Json::array();
        for (const ShaderResource& resource : program.resources) {
            if (resource.stages != ShaderStage::None) {
                entry["resources"].push_back(resource.name);
            }
        }
    }
}

}  // namespace

std::string reflectionJson(const CompiledShader& shader) {
    Json root;
    describeInterface(shader.reflection, root);
    for (const char* list :
         {"constantBuffers", "structuredBuffers", "rawBuffers", "textures", "samplers", "techniques"}) {
        root[list] = Json::array();
    }
    for (const ShaderResource& resource : shader.reflection.resources) {
        Json entry;
        const char* list = describe(resource, entry);
        root[list].push_back(std::move(entry));
    }
    if (shader.effect) {
        describeEffect(*shader.effect, root);
    }
    return root.dump(2) + "\n";
}

}  // namespace tern
