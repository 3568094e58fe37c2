#include "compiler/link/resources.hpp"

#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/layout.hpp"

#include <algorithm>
#include <bit>

namespace tern::compiler {
namespace {

constexpr std::uint32_t maxConstantBytes = 65536;
constexpr std::uint32_t maxArrayElements = 128;
constexpr std::uint32_t maxStride = 2048;
constexpr std::size_t maxObjects = 4096;

bool holdsNumbers(const Type& type) {
    return type.components() > type.objects();
}

std::vector<ShaderVariable> reflectFields(const Struct& structure, Packing packing);

ShaderVariable reflectVariable(const std::string& name, const Type& type, std::uint32_t offset, Packing packing) {
    const Type& inner = type.innermost();
    ShaderVariable variable{.name = name,
                            .offset = offset,
                            .size = sizeOf(type, packing),
                            .scalarType = reflect(inner.scalar),
                            .rows = inner.rows,
                            .columns = inner.columns,
                            .matrix = inner.isMatrix(),
                            .rowMajor = inner.isMatrix() && inner.isRowMajor()};
    if (type.isArray()) {
        variable.elementCount = type.components() / inner.components();
        variable.elementStride = strideOf(inner, packing);
    }
    if (inner.isStruct()) {
        variable.members = reflectFields(*inner.structure, packing);
        variable.structName = inner.structure->name;
    }
    return variable;
}

// Reflection has no type for a double, so one only takes up its room.
bool isReflected(const Type& type) {
    return holdsNumbers(type) && type.innermost().scalar != Scalar::Double;
}

std::vector<ShaderVariable> reflectFields(const Struct& structure, Packing packing) {
    std::vector<ShaderVariable> members;
    for (const Field& field : structure.fields) {
        if (isReflected(field.type)) {
            members.push_back(reflectVariable(field.name, field.type, offsetOf(field, packing), packing));
        }
    }
    return members;
}

void writeDefault(const Variable& variable, std::uint32_t offset, ShaderResource& buffer) {
    const Constant* values = constantOf(*variable.initializer);
    if (values == nullptr) {
        fail(variable.where, "the default value of '", variable.name,
             "' is not a constant; make the variable static if the program does not set it");
    }
    buffer.defaults.resize(buffer.size);
    const std::vector<Type> types = variable.type.flatten();
    const std::vector<std::uint32_t> offsets = scalarOffsets(variable.type, Packing::Constants);
    for (std::size_t i = 0; i < offsets.size(); ++i) {
        const double value = (*values)[i];
        const auto word = isFloating(types[i].scalar) ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                                      : static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
        for (std::uint32_t byte = 0; byte < 4; ++byte) {
            buffer.defaults[offset + offsets[i] + byte] = static_cast<std::byte>(word >> (8 * byte));
        }
    }
}

void requireNoOverlap(std::vector<ShaderVariable> members, Location where) {
    std::ranges::sort(members, {}, [](const ShaderVariable& member) { return std::tie(member.offset, member.name); });
    for (std::size_t i = 1; i < members.size(); ++i) {
        if (members[i - 1].offset + members[i - 1].size > members[i].offset) {
            fail(where, "'", members[i - 1].name, "' and '", members[i].name, "' overlap");
        }
    }
}

ShaderResource reflectObject(const Type& type, const std::string& name) {
    const ObjectClass& object = *type.object;
    ShaderResource resource{.name = name,
                            .kind = object.writable ? ResourceKind::WritableBuffer : ResourceKind::Buffer};
    if (object.kind == ObjectKind::Sampler) {
        resource.kind = ResourceKind::Sampler;
        resource.comparison = object.isComparison();
    } else if (object.kind == ObjectKind::Texture) {
        resource.kind = object.writable ? ResourceKind::WritableTexture : ResourceKind::Texture;
        resource.textureType = object.shape == "3D" ? TextureType::Texture3D
                               : object.isCube()
                                   ? (object.isArray() ? TextureType::TextureCubeArray : TextureType::TextureCube)
                                   : (object.isArray() ? TextureType::Texture2DArray : TextureType::Texture2D);
        resource.scalarType = type.element->scalar == Scalar::Bool ? ScalarType::Uint : reflect(type.element->scalar);
        resource.multisampled = object.isMultisampled();
    } else if (object.kind == ObjectKind::StructuredBuffer) {
        const Type& element = *type.element;
        resource.stride = sizeOf(element, Packing::Structured);
        if (element.isStruct()) {
            resource.members = reflectFields(*element.structure, Packing::Structured);
            resource.structName = element.structure->name;
        } else if (isReflected(element)) {
            resource.members = {reflectVariable("$Element", element, 0, Packing::Structured)};
        }
    }
    return resource;
}

}  // namespace

void Resources::add(const UniformBlock& block) {
    addConstants(block);
    for (const Variable* variable : block.variables) {
        slots[variable].firstObject = static_cast<std::uint32_t>(objects.size());
        addObjects(*variable, variable->type, variable->name);
    }
}

std::uint32_t Resources::append(Resource resource) {
    for (const Resource& other : list) {
        if (other.reflection.name == resource.reflection.name) {
            fail(resource.where, "resources are bound by name, and '", other.reflection.name,
                 "' is already declared at ", describe(other.where));
        }
    }
    list.push_back(std::move(resource));
    return static_cast<std::uint32_t>(list.size() - 1);
}

void Resources::addConstants(const UniformBlock& block) {
    // Variables without an offset of their own come after all those with one.
    std::uint32_t fixedEnd = 0;
    for (const Variable* variable : block.variables) {
        if (variable->fixedOffset) {
            fixedEnd = std::max(fixedEnd, *variable->fixedOffset + sizeOf(variable->type, Packing::Constants));
        }
    }
    Packer packer(Packing::Constants, fixedEnd);
    ShaderResource buffer{.name = block.name};
    for (const Variable* variable : block.variables) {
        const Type& type = variable->type;
        const std::uint32_t offset = variable->fixedOffset ? *variable->fixedOffset : packer.place(type);
        if (variable->fixedOffset && offset % registerBytes != 0 &&
            (!type.isNumeric() || offset % registerBytes + sizeOf(type, Packing::Constants) > registerBytes)) {
            fail(variable->where, "'", variable->name, "' does not fit in its register from this offset");
        }
        slots[variable].offset = offset;
        if (isReflected(type)) {
            buffer.members.push_back(reflectVariable(variable->name, type, offset, Packing::Constants));
        }
        if (packer.end() > maxConstantBytes) {
            break;
        }
    }
    buffer.size = roundToRegister(packer.end());
    if (block.isTextureBuffer || buffer.size > maxConstantBytes) {
        for (const Variable* variable : block.variables) {
            slots[variable].refusal = block.isTextureBuffer
                                          ? "tbuffer is not supported: use a cbuffer or a StructuredBuffer"
                                          : concat("the constant buffer '", block.name, "' is larger than 65536 bytes");
        }
        return;
    }
    requireNoOverlap(buffer.members, block.where);
    for (const Variable* variable : block.variables) {
        slots[variable].buffer = static_cast<std::uint32_t>(list.size());
        if (variable->initializer && isReflected(variable->type)) {
            writeDefault(*variable, slots[variable].offset, buffer);
        }
    }
    if (buffer.size > 0) {
        append({.reflection = std::move(buffer), .where = block.where});
    }
}

void Resources::addObjects(const Variable& variable, const Type& type, const std::string& name) {
    if (type.objects() == 0) {
        return;
    }
    if (objects.size() + type.objects() > maxObjects) {
        fail(variable.where, "the source declares more than ", maxObjects, " textures, samplers and buffers");
    }
    if (type.isStruct()) {
        for (const Field& field : type.structure->fields) {
            addObjects(variable, field.type, concat(name, ".", field.name));
        }
        return;
    }
    if (type.isArray() && !type.element->isObject()) {
        for (std::uint32_t i = 0; i < type.length; ++i) {
            addObjects(variable, *type.element, concat(name, "[", i, "]"));
        }
        return;
    }
    const Type& object = type.innermost();
    std::uint32_t index = noResource;
    if (object.object->kind <= ObjectKind::RawBuffer) {
        Resource resource{reflectObject(object, name), object, variable.where, variable.coherent};
        resource.reflection.elementCount = type.length;
        if (type.length > maxArrayElements || resource.reflection.stride > maxStride) {
            fail(variable.where, "'", name, "' is too large: an array holds at most ", maxArrayElements,
                 " resources, and a buffer's element at most ", maxStride, " bytes");
        }
        index = append(std::move(resource));
    }
    for (std::uint32_t i = 0; i < type.objects(); ++i) {
        objects.push_back({index, i, object});
    }
}

}  // namespace tern::compiler
