#include "support/shared_assets.hpp"

#include "support/catch.hpp"

#include <cstdlib>

namespace tern::test {

std::optional<std::filesystem::path> sharedAsset(const std::filesystem::path& relative) {
    std::filesystem::path path = (std::filesystem::path(TERN_SHARED_ASSETS) / relative).lexically_normal();
    if (std::filesystem::exists(path)) {
        return path;
    }
    if (std::getenv("CI") != nullptr) {
        FAIL("CI requires " << path);
    }
    WARN("SKIPPED: " << path << " is missing");
    return std::nullopt;
}

}  // namespace tern::test
