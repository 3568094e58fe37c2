#include "faults/driver.hpp"

#include "core/shared_library.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace tern::test {

Driver driver;

void Driver::arm(Fault fault, std::optional<Call> target) {
    fault_ = fault;
    target_ = std::move(target);
    struck = lost = false;
    misuses.clear();
    objects_.clear();
}

void Driver::beginStep(std::size_t step) {
    step_ = step;
    counts_.clear();
}

bool Driver::strikes(Fault fault, const char* function) {
    if (fault != fault_ || struck) {
        return false;
    }
    // Later calls in a step are turns of a loop, over formats or until the GPU is done.
    constexpr int mostRepeats = 6;
    const Call call{step_, function, counts_[function]++};
    if (!target_ && call.earlier < mostRepeats) {
        calls.insert(call);
    }
    struck = call == target_;
    lost = struck && fault == Fault::DeviceLost;
    return struck;
}

bool Driver::destroyed(std::string_view kind, std::uint64_t object) {
    const auto found = objects_.find({kind, object});
    if (found == objects_.end()) {
        misuses.push_back("destroyed a " + std::string(kind) + " that was never made");
        return false;
    }
    objects_.erase(found);
    return true;
}

void Driver::forget(std::string_view kind, int most) {
    std::erase_if(objects_, [&](const auto& object) { return object.first == kind && most-- > 0; });
}

std::int64_t Driver::liveObjects() const {
    return std::ssize(objects_) + (countElsewhere != nullptr ? countElsewhere() : 0);
}

}  // namespace tern::test

// Tern finds every API through this class, and the linker takes this one in place of the library's.
namespace tern::core {

SharedLibrary::SharedLibrary(std::initializer_list<const char*> names) {
#ifdef _WIN32
    handle_ = LoadLibraryA(*names.begin());
#else
    handle_ = dlopen(*names.begin(), RTLD_NOW);
#endif
}

SharedLibrary::Address SharedLibrary::address(const char* name) const {
#ifdef _WIN32
    auto found = reinterpret_cast<Address>(GetProcAddress(static_cast<HMODULE>(handle_), name));
#else
    auto found = reinterpret_cast<Address>(handle_ != nullptr ? dlsym(handle_, name) : nullptr);
#endif
#ifdef TERN_INTERCEPT_vulkan
    found = test::interceptVulkan(name, found);
#endif
#ifdef TERN_INTERCEPT_opengl
    found = test::interceptOpenGL(name, found);
#endif
#ifdef TERN_INTERCEPT_d3d11
    found = test::interceptD3D11(name, found);
#endif
    return found;
}

}  // namespace tern::core
