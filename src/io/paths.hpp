#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tern::io {

inline std::string toUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

/// Precondition: `text` is valid UTF-8, or came from `toUtf8`.
inline std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

/// Neither need exist.
inline bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    const auto resolved = [&](const std::filesystem::path& path) {
        const std::filesystem::path canonical = weakly_canonical(absolute(path, ignored), ignored);
        return canonical.empty() ? path : canonical;
    };
    return equivalent(a, b, ignored) || resolved(a) == resolved(b);
}

}  // namespace tern::io
