#pragma once

#include <filesystem>
#include <optional>

namespace tern::test {

/// The path of a public model or texture, which the project does not hold. Where it is missing, this fails the test
/// in CI, and elsewhere says that the test is skipped and returns nothing.
std::optional<std::filesystem::path> sharedAsset(const std::filesystem::path& relative);

}  // namespace tern::test
