#include "api.hpp"

#include <charconv>

namespace tern::d3d11 {

Result<> check(HRESULT result, std::string_view action) {
    if (SUCCEEDED(result)) {
        return {};
    }
    if (result == DXGI_ERROR_DEVICE_REMOVED || result == DXGI_ERROR_DEVICE_RESET || result == DXGI_ERROR_DEVICE_HUNG ||
        result == DXGI_ERROR_DRIVER_INTERNAL_ERROR) {
        return core::deviceLost();
    }
    if (result == E_OUTOFMEMORY) {
        return core::outOfMemory(action);
    }
    std::array<char, 9> digits{};
    std::to_chars(digits.data(), &digits.back(), static_cast<std::uint32_t>(result), 16);
    return core::makeError(ErrorCode::Driver, "Direct3D could not ", action, " (HRESULT 0x", digits.data(), ")");
}

void setName(ID3D11DeviceChild* object, std::string_view name) {
    // WKPDID_D3DDebugObjectName, which would take another library to link.
    static constexpr GUID key{0x429b8c22, 0x9188, 0x4b0c, {0x87, 0x42, 0xac, 0xb0, 0xbf, 0x85, 0xc2, 0x00}};
    if (!name.empty()) {
        // Equal states are one object, and the debug layer warns when a name is replaced.
        object->SetPrivateData(key, 0, nullptr);
        object->SetPrivateData(key, static_cast<UINT>(name.size()), name.data());
    }
}

}  // namespace tern::d3d11
