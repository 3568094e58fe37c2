#include "core/device.hpp"

// Queries and readbacks: results that exist once their list has run.
namespace tern {

using namespace core;

namespace {

/// Runs `work(device, serial)` in the device's turn, once the result's list has been submitted.
template <class Work>
auto whenSubmitted(Pending* pending, std::string_view kind, Work work) -> decltype(work(*pending->owner, 0)) {
    if (pending == nullptr) {
        return invalid("the ", kind, " handle is empty; if a command list gave it, submit returns the reason");
    }
    return pending->owner->run([&]() -> decltype(work(*pending->owner, 0)) {
        if (pending->serial == 0) {
            return invalid("the ", kind, "'s command list has not been submitted");
        }
        return work(*pending->owner, pending->serial);
    });
}

Result<bool> hasArrived(Pending* pending, std::string_view kind) {
    return whenSubmitted(pending, kind,
                         [](DeviceObject& device, std::uint64_t serial) { return device.queue.hasFinished(serial); });
}

}  // namespace

Result<bool> Query::isReady() const {
    return hasArrived(unwrap(*this), "query");
}

Result<std::uint64_t> Query::get() const {
    QueryObject* query = unwrap(*this);
    return whenSubmitted(query, "query", [&](DeviceObject& device, std::uint64_t serial) -> Result<std::uint64_t> {
        TERN_TRY(device.queue.waitFor(serial));
        return query->read();
    });
}

Result<bool> Readback::isReady() const {
    return hasArrived(unwrap(*this), "readback");
}

Result<std::vector<std::byte>> Readback::get() const {
    ReadbackObject* readback = unwrap(*this);
    const auto read = [&](DeviceObject& device, std::uint64_t serial) -> Result<std::vector<std::byte>> {
        TERN_TRY(device.queue.waitFor(serial));
        std::vector<std::byte> bytes(readback->size);
        TERN_TRY(readback->read(bytes));
        TERN_TRY(device.takeDriverMessage());
        if (readback->format == Format::D24UnormS8Uint && readback->aspect == TextureAspect::ColorOrDepth) {
            for (std::size_t top = 3; top < bytes.size(); top += 4) {
                bytes[top] = std::byte{0};
            }
        }
        return bytes;
    };
    return whenSubmitted(readback, "readback", read);
}

}  // namespace tern
