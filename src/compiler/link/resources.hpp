#pragma once

#include "compiler/hlsl/ast.hpp"

#include <tern/reflection.hpp>

#include <map>

namespace tern::compiler {

inline constexpr std::uint32_t noResource = ~std::uint32_t{0};

struct Resource {
    ShaderResource reflection{};
    Type type{};  ///< Of one element; void for a constant buffer.
    Location where{};
    bool coherent = false;
};

/// One texture, sampler or buffer. In generated code an object is its index among these, so that it can be stored and
/// passed around as HLSL allows and GLSL does not.
struct Object {
    std::uint32_t resource = noResource;  ///< None for a type that Tern does not support.
    std::uint32_t element = 0;
    Type type{};
};

/// Where a uniform variable's numbers and objects are.
struct UniformSlot {
    std::uint32_t buffer = noResource;
    std::uint32_t offset = 0;
    std::uint32_t firstObject = 0;
    std::string refusal{};  ///< Why its numbers cannot be read, if so.
};

/// Everything that a source declares for the program to bind, in the order of the reflection.
class Resources {
public:
    void add(const UniformBlock& block);

    std::vector<Resource> list;
    std::vector<Object> objects;
    std::map<const Variable*, UniformSlot> slots;

private:
    void addConstants(const UniformBlock& block);
    void addObjects(const Variable& variable, const Type& type, const std::string& name);
    std::uint32_t append(Resource resource);
};

}  // namespace tern::compiler
