#pragma once

#include <tern/reflection.hpp>

#include <string>

// Types as HLSL spells them. An `elementCount` other than 0 adds its brackets.
namespace tern::effect {

std::string typeName(const ShaderVariable& variable, std::uint32_t elementCount);
std::string typeName(const ShaderResource& resource, std::uint32_t elementCount);

}  // namespace tern::effect
