#include "core/lifetimes.hpp"

#include "core/device.hpp"

namespace tern::core {

void Object::dropped() noexcept {
    // Another thread may destroy this object as soon as it is buried.
    DeviceObject* device = keepsOwner ? owner : nullptr;
    auto children = std::move(kept);
    owner->lifetimes.bury(*this);
    children.clear();
    if (device != nullptr) {
        device->release();
    }
}

std::uint64_t Lifetimes::listOpened() {
    const std::scoped_lock lock(mutex_);
    liveLists_.push_back(nextList_);
    return nextList_++;
}

void Lifetimes::listEnded(std::uint64_t list) {
    const std::scoped_lock lock(mutex_);
    std::erase(liveLists_, list);
}

void Lifetimes::bury(Object& object) {
    const std::scoped_lock lock(mutex_);
    object.firstLaterList_ = nextList_;
    (oldest_ == nullptr ? oldest_ : newest_->nextDropped_) = &object;
    newest_ = &object;
}

Object* Lifetimes::takeCollectable() {
    const std::scoped_lock lock(mutex_);
    if (oldest_ == nullptr || (!liveLists_.empty() && liveLists_.front() < oldest_->firstLaterList_)) {
        return nullptr;
    }
    return std::exchange(oldest_, oldest_->nextDropped_);
}

void Lifetimes::collect() {
    while (Object* object = takeCollectable()) {
        delete object;
    }
}

}  // namespace tern::core
