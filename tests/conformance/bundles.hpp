#pragma once

#include <tern/bytes.hpp>

#include <string_view>

namespace tern::test {

/// The bundle of a program that programs.cmake lists. Looking it up by name spares the tests a rebuild when a shader
/// changes.
Bytes bundleNamed(std::string_view name);

}  // namespace tern::test
