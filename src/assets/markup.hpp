#pragma once

#include "core/errors.hpp"

namespace tern::assets {

/// Text that stays text in an element or an attribute of HTML or XML. What XML cannot hold becomes U+FFFD.
inline std::string escapeMarkup(std::string_view text) {
    std::string markup;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        const bool nonCharacter = text.substr(at, 3) == "\xEF\xBF\xBE" || text.substr(at, 3) == "\xEF\xBF\xBF";
        if (std::string_view("<>&\"'\t\n\r").find(letter) != std::string_view::npos) {
            markup += core::concat("&#", int{letter}, ";");
        } else if (static_cast<unsigned char>(letter) < ' ' || nonCharacter) {
            markup += "&#xFFFD;";
            at += nonCharacter ? 2 : 0;
        } else {
            markup += letter;
        }
    }
    return markup;
}

}  // namespace tern::assets
