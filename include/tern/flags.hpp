#pragma once

#include <type_traits>

namespace tern {

namespace detail {
template <class Enum>
inline constexpr bool isFlags = false;
}  // namespace detail

template <class Enum>
    requires detail::isFlags<Enum>
constexpr Enum operator|(Enum a, Enum b) {
    return static_cast<Enum>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

template <class Enum>
    requires detail::isFlags<Enum>
constexpr Enum operator&(Enum a, Enum b) {
    return static_cast<Enum>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}

template <class Enum>
    requires detail::isFlags<Enum>
constexpr Enum& operator|=(Enum& a, Enum b) {
    return a = a | b;
}

/// Whether `flags` holds at least one of `wanted`.
template <class Enum>
    requires detail::isFlags<Enum>
constexpr bool hasAny(Enum flags, Enum wanted) {
    return (flags & wanted) != Enum{};
}

}  // namespace tern
