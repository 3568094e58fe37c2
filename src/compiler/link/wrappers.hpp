#pragma once

#include "compiler/link/stage.hpp"

#include <set>

namespace tern::compiler {

/// Direct3D links stages by position, not by semantic, and wants a vertex attribute even for an input that is not
/// read. Where that would differ from the other backends, this appends an entry point to `hlsl` that calls the user's.
/// Returns the entry point of each stage.
std::vector<std::string> wrapEntryPoints(const std::vector<Stage>& stages, const std::set<std::string>& attributesRead,
                                         std::string& hlsl);

}  // namespace tern::compiler
