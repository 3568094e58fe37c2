#pragma once

#include "support/gpu.hpp"

namespace tern::test {

/// Whether this is Wine's Direct3D, which is known to lack `what`. If so it says that the test is skipped.
inline bool wineLacks(const Device& device, std::string_view what) {
    const bool lacks = underWine() && device.backend() == Backend::D3D11;
    if (lacks) {
        WARN("SKIPPED: Wine lacks " << what);
    }
    return lacks;
}

}  // namespace tern::test
