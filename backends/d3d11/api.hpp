#pragma once

#include "core/backend.hpp"

#include <d3d11_1.h>
#include <dxgi1_2.h>
#include <wrl/client.h>

namespace tern::d3d11 {

using Microsoft::WRL::ComPtr;

/// Makes a failure into an error that says what was being done.
Result<> check(HRESULT result, std::string_view action);

void setName(ID3D11DeviceChild* object, std::string_view name);

/// Null where the object lacks the interface.
template <class Interface, class From>
ComPtr<Interface> as(const ComPtr<From>& object) {
    ComPtr<Interface> found;
    object->QueryInterface(IID_PPV_ARGS(found.GetAddressOf()));
    return found;
}

}  // namespace tern::d3d11
