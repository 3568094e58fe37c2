#pragma once

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <string>
#include <string_view>

// Effects spell one meaning in many ways: g_mWorldViewProj, WORLD_VIEW_PROJECTION, WvpXf.
namespace tern::examples {

/// In upper case, and without underscores.
inline std::string folded(std::string_view name) {
    std::string letters;
    for (const char letter : name) {
        if (letter != '_') {
            letters += static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
        }
    }
    return letters;
}

/// Drops the first of `words` that the text starts with, if any.
inline bool dropPrefix(std::string_view& text, std::initializer_list<std::string_view> words) {
    const auto* found = std::ranges::find_if(words, [&](std::string_view word) { return text.starts_with(word); });
    text.remove_prefix(found != words.end() ? found->size() : 0);
    return found != words.end();
}

inline bool holdsAny(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

}  // namespace tern::examples
