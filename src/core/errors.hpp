#pragma once

#include <tern/result.hpp>

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

namespace tern::core {

inline void append(std::string& text, std::string_view part) {
    text += part;
}

template <std::integral Number>
void append(std::string& text, Number number) {
    text += std::to_string(number);
}

template <std::floating_point Number>
void append(std::string& text, Number number) {
    std::string digits = std::to_string(number);
    if (digits.find('.') != std::string::npos) {
        digits.erase(digits.find_last_not_of('0') + 1);
        digits.erase(digits.find_last_not_of('.') + 1);
    }
    text += digits;
}

/// Joins strings and numbers.
template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    (append(text, parts), ...);
    return text;
}

template <class... Parts>
Error makeError(ErrorCode code, const Parts&... parts) {
    return {code, concat(parts...)};
}

/// Adds an item to a comma-separated list.
inline void appendListed(std::string& list, std::string_view item) {
    list += list.empty() ? "" : ", ";
    list += item;
}

}  // namespace tern::core

/// Returns from the calling function with the error of a failed Result.
#define TERN_TRY(...)                                                                                                  \
    do {                                                                                                               \
        if (const auto& ternTried = (__VA_ARGS__); !ternTried.ok()) {                                                  \
            return ternTried.error();                                                                                  \
        }                                                                                                              \
    } while (false)
