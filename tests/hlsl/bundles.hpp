#pragma once

#include <tern/bytes.hpp>

#include <string_view>

namespace tern::test {

/// A shader that CMakeLists.txt lists, by its name there.
Bytes hlslBundle(std::string_view name);

}  // namespace tern::test
