#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace tern::assets {

/// Finds a file that a model in `folder` names, as its author's machine would have: with either kind of slash and in
/// any letter case. A path from that machine is then tried with ever fewer of its leading folders.
std::optional<std::filesystem::path> findFile(const std::filesystem::path& folder, std::string_view name);

}  // namespace tern::assets
