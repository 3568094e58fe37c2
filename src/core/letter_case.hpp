#pragma once

#include <string>
#include <string_view>

namespace tern::core {

/// ASCII letters alone, whatever the locale.
inline std::string upperCase(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper) {
        if (letter >= 'a' && letter <= 'z') {
            letter = static_cast<char>(letter - 'a' + 'A');
        }
    }
    return upper;
}

}  // namespace tern::core
