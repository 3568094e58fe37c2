#pragma once

#include "api.hpp"

namespace tern::d3d11 {

struct Adapter {
    ComPtr<IDXGIFactory2> factory;
    ComPtr<IDXGIAdapter1> handle;
    AdapterInfo info;
};

/// Those with feature level 11, in the system's order. Never empty.
Result<std::vector<Adapter>> findAdapters();

/// With no `device`, says whether it would succeed.
HRESULT createD3dDevice(IDXGIAdapter1* adapter, UINT flags, ID3D11Device** device);

}  // namespace tern::d3d11
