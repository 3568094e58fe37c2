#include "compiler/hlsl/types.hpp"

#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

using enum ObjectKind;

constexpr std::string_view useWords = "a buffer holds 32-bit values alone; unpack them in the shader";
constexpr std::string_view useCounter = "Tern has no buffer counters; use InterlockedAdd on a RWStructuredBuffer";

constexpr ObjectClass objectClasses[] = {
    {"SamplerState", Sampler},
    {"SamplerComparisonState", Sampler, "Shadow"},
    {"Texture2D", Texture, "2D"},
    {"Texture2DArray", Texture, "2DArray"},
    {"Texture2DMS", Texture, "2DMS"},
    {"Texture2DMSArray", Texture, "2DMSArray"},
    {"Texture3D", Texture, "3D"},
    {"TextureCube", Texture, "Cube"},
    {"TextureCubeArray", Texture, "CubeArray"},
    {"RWTexture2D", Texture, "2D", true},
    {"RWTexture2DArray", Texture, "2DArray", true},
    {"RWTexture3D", Texture, "3D", true},
    {"StructuredBuffer", StructuredBuffer},
    {"RWStructuredBuffer", StructuredBuffer, "", true},
    {"ByteAddressBuffer", RawBuffer},
    {"RWByteAddressBuffer", RawBuffer, "", true},
    {"PointStream", Stream, "points"},
    {"LineStream", Stream, "line_strip"},
    {"TriangleStream", Stream, "triangle_strip"},
    {"InputPatch", InputPatch},
    {"OutputPatch", OutputPatch},
    {"Buffer", Unsupported, "", false, "StructuredBuffer"},
    {"RWBuffer", Unsupported, "", true, "RWStructuredBuffer"},
    {"a unorm or snorm buffer", Unsupported, useWords, true},
    {"AppendStructuredBuffer", Unsupported, useCounter},
    {"ConsumeStructuredBuffer", Unsupported, useCounter},
    {"Texture1D", Unsupported, "", false, "Texture2D"},
    {"Texture1DArray", Unsupported, "", false, "Texture2DArray"},
    {"RWTexture1D", Unsupported, "", true, "RWTexture2D"},
    {"RWTexture1DArray", Unsupported, "", true, "RWTexture2DArray"},
    {"RasterizerOrderedTexture2D", Unsupported, "Tern has no rasterizer-ordered views", true},
    {"RasterizerOrderedStructuredBuffer", Unsupported, "Tern has no rasterizer-ordered views", true},
    {"RasterizerOrderedByteAddressBuffer", Unsupported, "Tern has no rasterizer-ordered views", true},
    {"texture", Unsupported, "", false, "Texture2D"},
    {"sampler1D", Sampler, "", false, "SamplerState"},
    {"sampler2D", Sampler, "", false, "SamplerState"},
    {"sampler3D", Sampler, "", false, "SamplerState"},
    {"samplerCUBE", Sampler, "", false, "SamplerState"},
    {"string", EffectState},
    {"BlendState", EffectState},
    {"DepthStencilState", EffectState},
    {"RasterizerState", EffectState},
    {"RenderTargetView", EffectState},
    {"DepthStencilView", EffectState},
    {"VertexShader", EffectState},
    {"HullShader", EffectState},
    {"DomainShader", EffectState},
    {"GeometryShader", EffectState},
    {"PixelShader", EffectState},
    {"ComputeShader", EffectState},
};

constexpr std::pair<std::string_view, std::string_view> objectAliases[] = {
    {"sampler", "SamplerState"}, {"texture1D", "Texture1D"},     {"texture2D", "Texture2D"},
    {"texture3D", "Texture3D"},  {"textureCUBE", "TextureCube"},
};

constexpr std::pair<std::string_view, Scalar> scalarNames[] = {
    {"bool", Scalar::Bool},           {"int", Scalar::Int},
    {"uint", Scalar::Uint},           {"dword", Scalar::Uint},
    {"half", Scalar::Half},           {"float", Scalar::Float},
    {"double", Scalar::Double},       {"min16float", Scalar::MinFloat},
    {"min10float", Scalar::MinFloat}, {"min16int", Scalar::MinInt},
    {"min12int", Scalar::MinInt},     {"min16uint", Scalar::MinUint},
};

std::string_view scalarName(Scalar scalar) {
    for (const auto& [name, named] : scalarNames) {
        if (named == scalar) {
            return name;
        }
    }
    return scalarName(storage(scalar));
}

void flattenInto(const Type& type, std::vector<Type>& parts) {
    if (type.isArray()) {
        for (std::uint32_t i = 0; i < type.length; ++i) {
            flattenInto(*type.element, parts);
        }
    } else if (type.isStruct()) {
        for (const Field& field : type.structure->fields) {
            flattenInto(field.type, parts);
        }
    } else {
        parts.insert(parts.end(), type.components(), type.isNumeric() ? Type::of(type.scalar) : type);
    }
}

}  // namespace

Scalar storage(Scalar scalar) {
    switch (scalar) {
    case Scalar::LiteralInt:
    case Scalar::MinInt:
        return Scalar::Int;
    case Scalar::MinUint:
        return Scalar::Uint;
    case Scalar::LiteralFloat:
    case Scalar::MinFloat:
    case Scalar::Half:
        return Scalar::Float;
    default:
        return scalar;
    }
}

ScalarType reflect(Scalar scalar) {
    switch (storage(scalar)) {
    case Scalar::Bool:
        return ScalarType::Bool;
    case Scalar::Int:
        return ScalarType::Int;
    case Scalar::Uint:
        return ScalarType::Uint;
    default:
        return ScalarType::Float;
    }
}

const ObjectClass* findObjectClass(std::string_view name) {
    for (const auto& [alias, meaning] : objectAliases) {
        name = name == alias ? meaning : name;
    }
    const std::string upper = upperCase(name);
    const bool anyCase = isOneOf(upper, {"TEXTURE", "STRING", "VERTEXSHADER", "PIXELSHADER"});
    for (const ObjectClass& each : objectClasses) {
        if (anyCase ? upperCase(each.name) == upper : each.name == name) {
            return &each;
        }
    }
    return nullptr;
}

std::optional<Type> findNumericType(std::string_view name) {
    const auto isSize = [](char digit) { return digit >= '1' && digit <= '4'; };
    for (const auto& [prefix, scalar] : scalarNames) {
        if (!name.starts_with(prefix)) {
            continue;
        }
        const std::string_view size = name.substr(prefix.size());
        if (size.empty()) {
            return Type::of(scalar);
        }
        if (size.size() == 1 && isSize(size[0])) {
            return Type::vector(scalar, size[0] - '0');
        }
        if (size.size() == 3 && isSize(size[0]) && size[1] == 'x' && isSize(size[2])) {
            return Type::matrix(scalar, size[0] - '0', size[2] - '0');
        }
    }
    return std::nullopt;
}

Type Type::with(Scalar other) const {
    Type changed = *this;
    changed.scalar = other;
    return changed;
}

std::uint32_t Type::components() const {
    switch (kind) {
    case Kind::Void:
        return 0;
    case Kind::Array:
        return length * element->components();
    case Kind::Struct:
        return structure->components;
    default:
        return rows * columns;
    }
}

std::uint32_t Type::objects() const {
    return isArray() ? length * element->objects() : isStruct() ? structure->objects : isObject() ? 1 : 0;
}

std::vector<Type> Type::flatten() const {
    std::vector<Type> parts;
    flattenInto(*this, parts);
    return parts;
}

std::string Type::name(std::string_view declared) const {
    const std::string suffix = concat(declared.empty() || declared[0] == '[' ? "" : " ", declared);
    switch (kind) {
    case Kind::Void:
        return "void" + suffix;
    case Kind::Scalar:
        return concat(scalarName(scalar), suffix);
    case Kind::Vector:
        return concat(scalarName(scalar), columns, suffix);
    case Kind::Matrix:
        return concat(scalarName(scalar), rows, "x", columns, suffix);
    case Kind::Array:
        return element->name(concat(declared, "[", length, "]"));
    case Kind::Struct:
        return structure->name + suffix;
    default:
        return concat(object->name, element ? concat("<", element->name(), ">") : "", suffix);
    }
}

bool Type::operator==(const Type& other) const {
    if (kind != other.kind) {
        return false;
    }
    if (isNumeric()) {
        return scalar == other.scalar && rows == other.rows && columns == other.columns;
    }
    return structure == other.structure && length == other.length && (isArray() || object == other.object) &&
           (element && other.element ? *element == *other.element : element == other.element);
}

}  // namespace tern::compiler
