#include "adapters.hpp"

#include "core/shared_library.hpp"

namespace tern::d3d11 {

namespace {

AdapterInfo describe(IDXGIAdapter1* adapter) {
    DXGI_ADAPTER_DESC1 desc{};
    adapter->GetDesc1(&desc);
    std::array<char, 3 * ARRAYSIZE(desc.Description)> name{};
    WideCharToMultiByte(CP_UTF8, 0, desc.Description, -1, name.data(), static_cast<int>(name.size()), nullptr, nullptr);
    const bool software = (desc.Flags & DXGI_ADAPTER_FLAG_SOFTWARE) != 0;
    return {Backend::D3D11, name.data(), software ? AdapterType::Software : AdapterType::Unknown, desc.VendorId,
            desc.DeviceId};
}

}  // namespace

HRESULT createD3dDevice(IDXGIAdapter1* adapter, UINT flags, ID3D11Device** device) {
    static constexpr std::array levels{D3D_FEATURE_LEVEL_11_1, D3D_FEATURE_LEVEL_11_0};
    PFN_D3D11_CREATE_DEVICE create = nullptr;
    if (!core::SharedLibrary{"d3d11.dll"}.find("D3D11CreateDevice", create)) {
        return E_FAIL;
    }
    return create(adapter, D3D_DRIVER_TYPE_UNKNOWN, nullptr, flags, levels.data(), static_cast<UINT>(levels.size()),
                  D3D11_SDK_VERSION, device, nullptr, nullptr);
}

Result<std::vector<Adapter>> findAdapters() {
    HRESULT(WINAPI * createFactory)(REFIID, void**) = nullptr;
    ComPtr<IDXGIFactory2> factory;
    if (!core::SharedLibrary{"dxgi.dll"}.find("CreateDXGIFactory1", createFactory) ||
        FAILED(createFactory(IID_PPV_ARGS(factory.GetAddressOf())))) {
        return Error{ErrorCode::Unavailable, "DXGI 1.2 does not start; it needs Windows 8 or later, and a display"};
    }
    std::vector<Adapter> adapters;
    ComPtr<IDXGIAdapter1> adapter;
    for (UINT index = 0; SUCCEEDED(factory->EnumAdapters1(index, adapter.ReleaseAndGetAddressOf())); ++index) {
        if (SUCCEEDED(createD3dDevice(adapter.Get(), 0, nullptr))) {
            adapters.push_back({factory, adapter, describe(adapter.Get())});
        }
    }
    if (adapters.empty()) {
        return Error{ErrorCode::Unavailable, "no adapter has Direct3D feature level 11"};
    }
    return adapters;
}

}  // namespace tern::d3d11
