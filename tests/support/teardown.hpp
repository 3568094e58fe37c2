#pragma once

namespace tern::test {

/// Runs `function` after the last test, while drivers are still loaded. The program fails if it returns false.
void setTeardown(bool (*function)());

}  // namespace tern::test
