#pragma once

#include <tern/handle.hpp>
#include <tern/result.hpp>

#include <cstddef>
#include <vector>

namespace tern {

/// Bytes on their way from the GPU, as they were at one point of a command list.
/// Both calls fail until that list has been submitted.
class Readback : public Handle {
public:
    Readback() = default;

    /// Whether `get` would return at once. Never waits for the GPU.
    Result<bool> isReady() const;

    /// Waits for the bytes. A texture's come in tight rows, top row first.
    Result<std::vector<std::byte>> get() const;
};

}  // namespace tern
