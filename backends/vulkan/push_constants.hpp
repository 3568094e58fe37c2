#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace tern::vulkan {

/// The module with the uniform block at `binding` turned into push constants. Gives nothing if the shader indexes the
/// block by a variable, since Vulkan then wants one index for the whole draw.
std::optional<std::vector<std::uint32_t>> withPushConstants(std::span<const std::uint32_t> module,
                                                            std::uint32_t binding);

}  // namespace tern::vulkan
