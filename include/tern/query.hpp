#pragma once

#include <tern/handle.hpp>
#include <tern/result.hpp>

#include <cstdint>

namespace tern {

/// One measurement made by one command list. Each is made afresh, so none needs a reset or a ring.
/// Both calls fail until that list has been submitted.
class Query : public Handle {
public:
    Query() = default;

    /// Whether `get` would return at once. Never waits for the GPU.
    Result<bool> isReady() const;

    /// Waits for the result: the samples that passed, or nanoseconds from an arbitrary start.
    Result<std::uint64_t> get() const;
};

}  // namespace tern
