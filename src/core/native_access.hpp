#pragma once

#include "core/device.hpp"

// For the functions of <tern/native/...>. Each runs the pending first contents of new resources, since the user may go
// on to use them without Tern.
namespace tern::core {

template <class Derived>
Result<Derived*> backendDevice(const Device& handle, Backend wanted) {
    return withDevice(handle, [&](DeviceObject& device) -> Result<Derived*> {
        if (handle.backend() != wanted) {
            return invalid("the device runs on ", backendName(handle.backend()), ", not ", backendName(wanted));
        }
        TERN_TRY(device.queue.flushSetup());
        return static_cast<Derived*>(device.backend.get());
    });
}

template <class Derived, class HandleType>
Result<Derived*> backendObject(const HandleType& handle, Backend wanted) {
    auto* object = unwrap(handle);
    if (object == nullptr) {
        return notOurs(object);
    }
    object->owner->retain();
    TERN_TRY(backendDevice<BackendDevice>(Access::wrap<Device>(object->owner), wanted));
    return static_cast<Derived*>(object);
}

}  // namespace tern::core
