#pragma once

#include "api.hpp"

namespace tern::d3d11 {

/// The three differ only for depth, which must be stored typeless to be both drawn to and read.
struct DxgiFormats {
    DXGI_FORMAT typed;
    DXGI_FORMAT stored;
    DXGI_FORMAT read;
};

DxgiFormats toDxgi(Format format);

inline D3D11_COMPARISON_FUNC toD3d(CompareOp compare) {
    static_assert(D3D11_COMPARISON_NEVER + static_cast<int>(CompareOp::LessEqual) == D3D11_COMPARISON_LESS_EQUAL &&
                  D3D11_COMPARISON_NEVER + static_cast<int>(CompareOp::Always) == D3D11_COMPARISON_ALWAYS);
    return static_cast<D3D11_COMPARISON_FUNC>(D3D11_COMPARISON_NEVER + static_cast<int>(compare));
}

}  // namespace tern::d3d11
