#pragma once

#include <cstdint>

namespace tern::test {

/// The memory that this process occupies, which holds a software driver's resources too.
std::int64_t residentBytes();

}  // namespace tern::test
