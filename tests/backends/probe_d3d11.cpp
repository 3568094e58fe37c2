#include "probe.hpp"

#include <tern/native/d3d11.hpp>

#include <algorithm>
#include <array>

namespace tern::test {

namespace {

/// Gives a COM object a copy of its table of methods, some of which can then be replaced.
template <std::size_t MethodCount>
class Patch {
public:
    explicit Patch(IUnknown* object) : table_(reinterpret_cast<void***>(object)), original_(*table_) {
        std::copy_n(original_, MethodCount, methods_.begin());
        *table_ = methods_.data();
    }
    Patch(const Patch&) = delete;
    Patch& operator=(const Patch&) = delete;
    ~Patch() { *table_ = original_; }

    template <class Function>
    void replace(std::size_t index, Function* function) {
        methods_[index] = reinterpret_cast<void*>(function);
    }

private:
    void*** table_;
    void** original_;
    std::array<void*, MethodCount> methods_{};
};

constexpr std::size_t device1Methods = 50;
constexpr std::size_t getDeviceRemovedReason = 39;
constexpr std::size_t annotationMethods = 7;
constexpr std::size_t beginEvent = 3;
constexpr std::size_t endEvent = 4;

ID3DUserDefinedAnnotation* annotationsOf(ID3D11DeviceContext* context) {
    ID3DUserDefinedAnnotation* annotations = nullptr;
    if (FAILED(context->QueryInterface(IID_PPV_ARGS(&annotations)))) {
        throw std::runtime_error("the context has no ID3DUserDefinedAnnotation");
    }
    annotations->Release();
    return annotations;
}

class D3D11Probe final : public Probe {
public:
    explicit D3D11Probe(const Device& device)
        : device_(device), own_(native::d3d11Device(device).value()), annotations_(annotationsOf(own_.context)) {
        annotations_.replace(
            beginEvent, +[](void*, const wchar_t* name) {
                const std::wstring_view text(name);
                groups += std::string(text.begin(), text.end()) + "(";
                return 0;
            });
        annotations_.replace(
            endEvent, +[](void*) {
                groups += ")";
                return 0;
            });
    }

    void loseDevice() override {
        removed_.emplace(own_.device)
            .replace(getDeviceRemovedReason, +[](void*) -> HRESULT { return DXGI_ERROR_DEVICE_REMOVED; });
    }

    std::string nameOf(const Buffer& buffer) override { return nameOf(native::d3d11Buffer(buffer).value()); }
    std::string nameOf(const Texture& texture) override { return nameOf(native::d3d11Texture(texture).value()); }
    std::string nameOf(const Sampler& sampler) override { return nameOf(native::d3d11Sampler(sampler).value()); }

    void fill(const Buffer& buffer, std::uint32_t word) override {
        const std::vector words(buffer.size() / sizeof word, word);
        own_.context->UpdateSubresource(native::d3d11Buffer(buffer).value(), 0, nullptr, words.data(), 0, 0);
    }

    std::string provokeDebugLayer() override {
        const D3D11_BUFFER_DESC empty{};
        own_.device->CreateBuffer(&empty, nullptr, nullptr);
        return "CreateBuffer";
    }

private:
    static std::string nameOf(ID3D11DeviceChild* object) {
        std::array<char, 64> text{};
        UINT size = text.size() - 1;
        object->GetPrivateData(WKPDID_D3DDebugObjectName, &size, text.data());
        return text.data();
    }

    Device device_;
    native::D3D11Device own_;
    Patch<annotationMethods> annotations_;
    std::optional<Patch<device1Methods>> removed_;
};

}  // namespace

std::unique_ptr<Probe> probeD3D11(const Device& device) {
    return std::make_unique<D3D11Probe>(device);
}

}  // namespace tern::test
