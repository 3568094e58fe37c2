#include <tern/tern.hpp>

#include <cstdlib>

#if defined(__cpp_exceptions) || defined(__cpp_rtti)
#error "This file is to be compiled without exceptions or run-time type information"
#endif

int main() {
    const tern::Result<tern::Backend> known = tern::parseBackend("opengl");
    const tern::Result<tern::Buffer> refused = tern::Device{}.createBuffer({.size = 4});
    const bool right =
        known.value() == tern::Backend::OpenGL && !refused && refused.error().code == tern::ErrorCode::InvalidArgument;
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
