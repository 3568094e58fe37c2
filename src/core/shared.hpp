#pragma once

#include <atomic>
#include <cstdint>
#include <utility>
#include <vector>

namespace tern::core {

class DeviceObject;
class Recorder;

/// What a handle points to. It starts with one reference.
class Shared {
public:
    Shared() = default;
    Shared(const Shared&) = delete;
    Shared& operator=(const Shared&) = delete;
    virtual ~Shared() = default;

    void retain() noexcept { references_.fetch_add(1, std::memory_order_relaxed); }
    void release() noexcept {
        if (references_.fetch_sub(1, std::memory_order_acq_rel) == 1) {
            dropped();
        }
    }

protected:
    virtual void dropped() noexcept = 0;

private:
    std::atomic<std::uint32_t> references_{1};
};

/// One more reference to a shared object.
template <class T>
class Ref {
public:
    explicit Ref(T& object) : object_(&object) { object.retain(); }
    Ref(Ref&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
    Ref& operator=(Ref&& other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Ref() {
        if (object_ != nullptr) {
            object_->release();
        }
    }

    T* operator->() const { return object_; }

private:
    T* object_;
};

/// Anything that a device made. Once dropped, it is destroyed when every command list that was open or running at
/// that moment has finished, so commands may point to it without counting references.
class Object : public Shared {
public:
    DeviceObject* owner = nullptr;
    bool keepsOwner = true;  ///< False for the device's own objects, which would otherwise keep it for ever.
    std::vector<Ref<Shared>> kept;

protected:
    void dropped() noexcept override;

private:
    friend class Lifetimes;
    Object* nextDropped_ = nullptr;
    std::uint64_t firstLaterList_ = 0;
};

}  // namespace tern::core
