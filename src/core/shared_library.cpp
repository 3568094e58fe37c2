#include "core/shared_library.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace tern::core {

SharedLibrary::SharedLibrary(std::initializer_list<const char*> names) {
    for (const char* name : names) {
#ifdef _WIN32
        // Leaves the working directory and PATH out of the search.
        handle_ = LoadLibraryExA(name, nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
#else
        handle_ = dlopen(name, RTLD_NOW | RTLD_LOCAL);
#endif
        if (handle_ != nullptr) {
            return;
        }
    }
}

SharedLibrary::Address SharedLibrary::address(const char* name) const {
    if (handle_ == nullptr) {
        return nullptr;
    }
#ifdef _WIN32
    return reinterpret_cast<Address>(GetProcAddress(static_cast<HMODULE>(handle_), name));
#else
    return reinterpret_cast<Address>(dlsym(handle_, name));
#endif
}

}  // namespace tern::core
