#pragma once

#include <string>
#include <string_view>

namespace tern::compiler {

bool isUtf8(std::string_view text);
std::string latin1ToUtf8(std::string_view text);

/// Drops a byte order mark, turns UTF-16 into UTF-8, and ends every line with `\n`.
std::string decodeSource(std::string_view bytes);

}  // namespace tern::compiler
