#include "support/catch.hpp"

#include <tern/device.hpp>

#include <cstdlib>

namespace tern {
namespace {

void nameBackend(const char* name) {
#ifdef _WIN32
    _putenv_s("TERN_BACKEND", name);
#else
    setenv("TERN_BACKEND", name, 1);
#endif
}

}  // namespace

TEST_CASE("A TERN_BACKEND that names no backend is an error, never a fallback") {
    nameBackend("metal");
    const Result<Device> device = Device::create();
    nameBackend("");
    REQUIRE(!device.ok());
    CHECK(device.error().code == ErrorCode::InvalidArgument);
    CHECK(device.error().message == "TERN_BACKEND: \"metal\" is not a backend; choose vulkan, opengl or d3d11");
}

}  // namespace tern
