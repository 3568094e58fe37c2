#include "faults/driver.hpp"

// As C sees them, an interface's functions are a table that can be changed.
#define CINTERFACE
#define D3D11_NO_HELPERS
#include <d3d11_1.h>
#include <dxgi1_2.h>

#include <tuple>
#include <utility>

namespace tern::test {
namespace {

// Wine keeps some 200 MB of each device that it has made, so one real device and factory serve for all of Tern's.
ID3D11Device1* realDevice = nullptr;
IDXGIFactory2* realFactory = nullptr;

// Direct3D calls its own functions too.
int depth = 0;

void patchSwapChain(IDXGISwapChain1Vtbl& table);

template <Name Function, class Pointer>
struct ComHook;

template <Name Function, class... Arguments>
struct ComHook<Function, HRESULT(STDMETHODCALLTYPE*)(Arguments...)> {
    static constexpr std::string_view name = Function.view();
    static inline HRESULT(STDMETHODCALLTYPE* real)(Arguments...) = nullptr;

    static HRESULT STDMETHODCALLTYPE call(Arguments... arguments) {
        if (depth == 0 && (driver.strikes(Fault::DeviceLost, Function.text) || driver.lost)) {
            return DXGI_ERROR_DEVICE_REMOVED;
        }
        constexpr bool allocates = name != "GetDeviceRemovedReason" && name != "GetData";
        if (depth == 0 && allocates && driver.strikes(Fault::OutOfMemory, Function.text)) {
            return E_OUTOFMEMORY;
        }
        ++depth;
        const HRESULT result = real(arguments...);
        --depth;
        if constexpr (name == "CreateSwapChainForHwnd") {
            if (SUCCEEDED(result)) {
                patchSwapChain(const_cast<IDXGISwapChain1Vtbl&>(*(*std::get<6>(std::tuple(arguments...)))->lpVtbl));
            }
        }
        return result;
    }

    static void patch(decltype(real)& entry) {
        if (entry != &call) {
            DWORD protection = 0;
            VirtualProtect(static_cast<void*>(&entry), sizeof entry, PAGE_EXECUTE_READWRITE, &protection);
            real = std::exchange(entry, &call);
        }
    }
};

#define TERN_PATCH(table, Function) ComHook<#Function, decltype((table).Function)>::patch((table).Function)

void patchSwapChain(IDXGISwapChain1Vtbl& table) {
    TERN_PATCH(table, Present);
    TERN_PATCH(table, ResizeBuffers);
}

void patchDevice() {
    auto& table = const_cast<ID3D11Device1Vtbl&>(*realDevice->lpVtbl);
    TERN_PATCH(table, CreateBuffer);
    TERN_PATCH(table, CreateTexture2D);
    TERN_PATCH(table, CreateTexture3D);
    TERN_PATCH(table, CreateShaderResourceView);
    TERN_PATCH(table, CreateUnorderedAccessView);
    TERN_PATCH(table, CreateRenderTargetView);
    TERN_PATCH(table, CreateDepthStencilView);
    TERN_PATCH(table, CreateInputLayout);
    TERN_PATCH(table, CreateVertexShader);
    TERN_PATCH(table, CreatePixelShader);
    TERN_PATCH(table, CreateComputeShader);
    TERN_PATCH(table, CreateBlendState);
    TERN_PATCH(table, CreateDepthStencilState);
    TERN_PATCH(table, CreateRasterizerState);
    TERN_PATCH(table, CreateSamplerState);
    TERN_PATCH(table, CreateQuery);
    TERN_PATCH(table, GetDeviceRemovedReason);

    ID3D11DeviceContext1* context = nullptr;
    table.GetImmediateContext1(realDevice, &context);
    auto& contextTable = const_cast<ID3D11DeviceContext1Vtbl&>(*context->lpVtbl);
    TERN_PATCH(contextTable, Map);
    TERN_PATCH(contextTable, GetData);
    contextTable.Release(context);
}

/// Every object holds a reference to its device.
std::int64_t countReferences() {
    realDevice->lpVtbl->AddRef(realDevice);
    return realDevice->lpVtbl->Release(realDevice);
}

struct CreateDevice {
    static inline PFN_D3D11_CREATE_DEVICE real = nullptr;

    static HRESULT WINAPI call(IDXGIAdapter* adapter, D3D_DRIVER_TYPE type, HMODULE software, UINT /*flags*/,
                               const D3D_FEATURE_LEVEL* levels, UINT levelCount, UINT version, ID3D11Device** device,
                               D3D_FEATURE_LEVEL* /*level*/, ID3D11DeviceContext** /*context*/) {
        if (realDevice == nullptr) {
            ID3D11Device* made = nullptr;
            if (const HRESULT result =
                    real(adapter, type, software, 0, levels, levelCount, version, &made, nullptr, nullptr);
                FAILED(result)) {
                return result;
            }
            made->lpVtbl->QueryInterface(made, IID_ID3D11Device1, reinterpret_cast<void**>(&realDevice));
            patchDevice();
            driver.countElsewhere = countReferences;
        }
        if (driver.strikes(Fault::OutOfMemory, "D3D11CreateDevice")) {
            return E_OUTOFMEMORY;
        }
        return device != nullptr
                   ? realDevice->lpVtbl->QueryInterface(realDevice, IID_ID3D11Device, reinterpret_cast<void**>(device))
                   : S_FALSE;
    }
};

struct CreateFactory {
    static inline HRESULT(WINAPI* real)(REFIID, void**) = nullptr;

    static HRESULT WINAPI call(REFIID wanted, void** factory) {
        if (realFactory == nullptr) {
            if (const HRESULT result = real(IID_IDXGIFactory2, reinterpret_cast<void**>(&realFactory));
                FAILED(result)) {
                return result;
            }
            auto& table = const_cast<IDXGIFactory2Vtbl&>(*realFactory->lpVtbl);
            TERN_PATCH(table, CreateSwapChainForHwnd);
        }
        return realFactory->lpVtbl->QueryInterface(realFactory, wanted, factory);
    }
};

}  // namespace

Address interceptD3D11(std::string_view name, Address real) {
    return name == "D3D11CreateDevice"    ? hook<CreateDevice>(real)
           : name == "CreateDXGIFactory1" ? hook<CreateFactory>(real)
                                          : real;
}

}  // namespace tern::test
