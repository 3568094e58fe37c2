#pragma once

#include "contender.hpp"

#include <string_view>

// What `tern-bench` can do. Each part fails by throwing.
namespace tern::bench {

/// Under callgrind, dumps the counts of a frame with few draws and of one with more.
void countInstructions(const Setup& setup, std::string_view sceneName);

}  // namespace tern::bench
