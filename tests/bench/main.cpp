#include "harness/parts.hpp"

#include <cstdio>
#include <cstdlib>
#include <exception>

int main(int argc, char** argv) try {
    for (int i = 3; i < argc; ++i) {
        tern::bench::countInstructions({.backend = tern::parseBackend(argv[2]).value()}, argv[i]);
    }
    return EXIT_SUCCESS;
} catch (const std::exception& error) {
    std::fprintf(stderr, "tern-bench: %s\n", error.what());
    return EXIT_FAILURE;
}
