#pragma once

#include <cstdint>

namespace tern {

/// As a count of bytes, mips, layers or texels: all that there are, from the first one named.
inline constexpr std::uint32_t all = ~std::uint32_t{0};

}  // namespace tern
