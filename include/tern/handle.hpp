#pragma once

#include <utility>

namespace tern {

// Nothing in this namespace, in any header, is for programs to use.
namespace detail {
struct Access;
}  // namespace detail

/// The base of every handle: one pointer that shares ownership of what it names.
///
/// Dropping the last copy is safe on any thread, in any order with the device, and while the GPU or an open command
/// list still uses the object. A default-constructed handle is empty.
class Handle {
public:
    explicit operator bool() const { return object_ != nullptr; }
    friend bool operator==(const Handle&, const Handle&) = default;

protected:
    Handle() = default;
    Handle(const Handle& other) noexcept;
    Handle(Handle&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
    Handle& operator=(const Handle& other) noexcept;
    Handle& operator=(Handle&& other) noexcept;
    ~Handle();

private:
    friend struct detail::Access;
    void* object_ = nullptr;
};

}  // namespace tern
