#include "objects.hpp"

#include <cstring>

namespace tern::vulkan {

Result<> Readback::create() {
    return buffer.createIn(MemoryUse::Readback, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
}

Result<> Readback::read(std::span<std::byte> bytes) {
    std::memcpy(bytes.data(), buffer.mapped, bytes.size());
    return {};
}

core::Created<core::ReadbackObject> Device::createReadback(const core::ReadbackInfo& info) {
    return core::createAs<core::ReadbackObject, Readback>(*this, info);
}

}  // namespace tern::vulkan
