#pragma once

#include <filesystem>
#include <optional>

namespace tern::shaderc {

/// The folder that holds tern/*.hlsli, if it came with this program.
std::optional<std::filesystem::path> findShaderLibrary();

}  // namespace tern::shaderc
