#pragma once

#include <tern/result.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace tern::core {

/// A string or a number in a message. The library has hundreds of messages, and one function joins them all.
class MessagePart {
public:
    MessagePart(const char* text) : kind_(Kind::Terminated), text_(text) {}
    MessagePart(const std::string& text) : kind_(Kind::String), string_(&text) {}
    MessagePart(const std::string_view& text) : kind_(Kind::View), view_(&text) {}
    MessagePart(std::signed_integral auto number) : kind_(Kind::Signed), signed_(number) {}
    MessagePart(std::unsigned_integral auto number) : kind_(Kind::Unsigned), unsigned_(number) {}
    MessagePart(std::floating_point auto number) : kind_(Kind::Real), real_(number) {}

    void appendTo(std::string& text) const;

private:
    enum class Kind : std::uint8_t { Terminated, String, View, Signed, Unsigned, Real };

    Kind kind_;
    union {
        const char* text_;
        const std::string* string_;
        const std::string_view* view_;
        std::int64_t signed_;
        std::uint64_t unsigned_;
        double real_;
    };
};

std::string joinParts(std::initializer_list<MessagePart> parts);

/// Joins strings and numbers.
template <class... Parts>
std::string concat(const Parts&... parts) {
    return joinParts({MessagePart(parts)...});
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
