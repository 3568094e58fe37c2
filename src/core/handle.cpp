#include "core/shared.hpp"

#include <tern/handle.hpp>

namespace tern {

Handle::Handle(const Handle& other) noexcept : object_(other.object_) {
    if (object_ != nullptr) {
        static_cast<core::Shared*>(object_)->retain();
    }
}

Handle& Handle::operator=(const Handle& other) noexcept {
    Handle copy(other);
    std::swap(object_, copy.object_);
    return *this;
}

Handle& Handle::operator=(Handle&& other) noexcept {
    Handle taken(std::move(other));
    std::swap(object_, taken.object_);
    return *this;
}

Handle::~Handle() {
    if (object_ != nullptr) {
        static_cast<core::Shared*>(object_)->release();
    }
}

}  // namespace tern
