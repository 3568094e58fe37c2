#pragma once

#include "core/bundle.hpp"

#include <string_view>

namespace tern::core {

/// Whether a decoded resource is in range, and used by no stage outside `stages`.
bool isSoundResource(const ShaderResource& resource, ShaderStage stages);

/// What is out of range in a decoded program, or nothing when it is sound.
std::string_view findBundleFault(const ProgramCode& program);

}  // namespace tern::core
