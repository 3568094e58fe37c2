#pragma once

#include "instance.hpp"

namespace tern::vulkan {

Result<VkSurfaceKHR> createSurface(const Instance& instance, const NativeWindow& window);

}  // namespace tern::vulkan
