#include "formats.hpp"
#include "objects.hpp"

namespace tern::d3d11 {

namespace {

class SwapChain final : public core::SwapChainObject {
public:
    SwapChain(const Device& device, core::SwapChainInfo info) : SwapChainObject(std::move(info)), device_(device) {}
    ~SwapChain() override;
    Result<> create();
    Result<> show(const core::TextureObject& frame) override;

private:
    const Device& device_;
    ComPtr<IDXGISwapChain1> handle_;
    const bool underWine_ = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != nullptr;
};

Result<> SwapChain::create() {
    const auto hwnd = reinterpret_cast<HWND>(window.window);
    const bool bgra = format == Format::BGRA8Unorm || format == Format::BGRA8Srgb;
    DXGI_SWAP_CHAIN_DESC1 desc{};
    desc.Width = width;
    desc.Height = height;
    // The flip model has no sRGB format, and a copy between the two leaves the bytes as they are.
    desc.Format = toDxgi(bgra ? Format::BGRA8Unorm : Format::RGBA8Unorm).typed;
    desc.SampleDesc.Count = 1;
    desc.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT;
    desc.BufferCount = 2;
    HRESULT created = E_FAIL;
    // Windows 8 has only the second.
    for (const DXGI_SWAP_EFFECT effect : {DXGI_SWAP_EFFECT_FLIP_DISCARD, DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL}) {
        desc.SwapEffect = effect;
        if (FAILED(created)) {
            created = device_.factory->CreateSwapChainForHwnd(device_.handle.Get(), hwnd, &desc, nullptr, nullptr,
                                                              handle_.GetAddressOf());
        }
    }
    TERN_TRY(check(created, "use the window"));
    // The other backends leave Alt+Enter to the program.
    device_.factory->MakeWindowAssociation(hwnd, DXGI_MWA_NO_ALT_ENTER | DXGI_MWA_NO_WINDOW_CHANGES);
    return {};
}

// The window takes no other swap chain until this one's deferred destruction has run.
SwapChain::~SwapChain() {
    handle_.Reset();
    device_.context->ClearState();
    device_.context->Flush();
}

Result<> SwapChain::show(const core::TextureObject& frame) {
    DXGI_SWAP_CHAIN_DESC1 desc{};
    handle_->GetDesc1(&desc);
    if (desc.Width != frame.width || desc.Height != frame.height) {
        TERN_TRY(check(handle_->ResizeBuffers(0, frame.width, frame.height, DXGI_FORMAT_UNKNOWN, 0),
                       "resize the window's images"));
    }
    ComPtr<ID3D11Texture2D> image;
    TERN_TRY(check(handle_->GetBuffer(0, IID_PPV_ARGS(image.GetAddressOf())), "take the window's next image"));
    // Wine encodes a frame as sRGB once more if the last target that it drew to was sRGB. A clear makes it forget.
    if (underWine_) {
        ComPtr<ID3D11RenderTargetView> view;
        TERN_TRY(check(device_.handle->CreateRenderTargetView(image.Get(), nullptr, view.GetAddressOf()),
                       "take the window's next image"));
        device_.context->ClearRenderTargetView(view.Get(), std::array{0.0F, 0.0F, 0.0F, 1.0F}.data());
    }
    device_.context->CopyResource(image.Get(), static_cast<const Texture&>(frame).handle.Get());
    return check(handle_->Present(vsync ? 1 : 0, 0), "show the frame");
}

}  // namespace

core::Created<core::SwapChainObject> Device::createSwapChain(core::SwapChainInfo info) {
    return core::createAs<core::SwapChainObject, SwapChain>(*this, std::move(info));
}

}  // namespace tern::d3d11
