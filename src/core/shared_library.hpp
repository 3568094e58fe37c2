#pragma once

#include <initializer_list>

namespace tern::core {

/// A library loaded at run time, so that a program starts where one API is missing. It is never unloaded: drivers
/// leave threads and exit handlers behind.
class SharedLibrary {
public:
    /// Loads the first of `names` that exists.
    SharedLibrary(std::initializer_list<const char*> names);

    explicit operator bool() const { return handle_ != nullptr; }

    /// Sets `function`, and says whether the library has it.
    template <class Function>
    bool find(const char* name, Function*& function) const {
        function = reinterpret_cast<Function*>(address(name));
        return function != nullptr;
    }

private:
    using Address = void (*)();
    [[nodiscard]] Address address(const char* name) const;

    void* handle_ = nullptr;
};

}  // namespace tern::core
