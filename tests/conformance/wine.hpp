#pragma once

#include "support/gpu.hpp"

namespace tern::test {

/// For what both of Wine's renderers do against Microsoft's documents, which Tern follows. On Wine's Direct3D this
/// says that the check is skipped and returns true. docs/features.md lists each case.
inline bool wineGetsWrong(std::string_view what) {
    if (!underWine() || sharedDevice().backend() != Backend::D3D11) {
        return false;
    }
    WARN("SKIPPED: Wine's Direct3D gets " << what << " wrong");
    return true;
}

}  // namespace tern::test
