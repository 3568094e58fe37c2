// A small program that already uses strings and exceptions. Built with and without Tern, it shows what Tern adds.

#ifdef WITH_TERN
#include <tern/tern.hpp>
#endif

#include <cstdio>
#include <stdexcept>
#include <string>

int main(int /*argc*/, char** argv) {
    try {
#ifdef WITH_TERN
        const tern::Device device = tern::Device::create().value();
#endif
        throw std::runtime_error(std::string(argv[0]) + " is only there to be weighed");
    } catch (const std::exception& error) {
        std::puts(error.what());
    }
}
