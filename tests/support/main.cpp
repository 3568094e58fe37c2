#define CATCH_CONFIG_RUNNER
#include "support/catch.hpp"

#include "support/teardown.hpp"

#include <cstdlib>

namespace {
bool (*teardown)() = nullptr;
}  // namespace

void tern::test::setTeardown(bool (*function)()) {
    teardown = function;
}

int main(int argc, char** argv) {
    const bool passed = Catch::Session().run(argc, argv) == 0;
    const bool clean = teardown == nullptr || teardown();
    return passed && clean ? EXIT_SUCCESS : EXIT_FAILURE;
}
