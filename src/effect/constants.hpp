#pragma once

#include "core/objects.hpp"

#include <cstring>

namespace tern::core {
class Recorder;
}  // namespace tern::core

namespace tern::effect {

/// The values in one constant buffer. A command list gets one copy of them, and another only after they have changed.
class Constants {
public:
    /// Any other kind of resource gives an empty one.
    explicit Constants(const ShaderResource& resource);

    [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }

    void write(std::uint32_t offset, const void* data, std::size_t size) {
        if (std::memcmp(&bytes_[offset], data, size) != 0) {
            std::memcpy(&bytes_[offset], data, size);
            copy_ = {};
        }
    }

    /// Gives them to the open pass's program, in which they are `resource`.
    Result<> bind(core::Recorder& recorder, std::uint32_t resource);

private:
    std::vector<std::byte> bytes_;
    core::BufferSpan copy_;
    std::uint64_t listOfCopy_ = 0;
};

}  // namespace tern::effect
