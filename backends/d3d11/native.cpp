#include "objects.hpp"

#include "core/native_access.hpp"

#include <tern/native/d3d11.hpp>

namespace tern::native {

namespace {

template <class Derived, class HandleType>
auto interfaceOf(const HandleType& handle) -> Result<decltype(Derived::handle.Get())> {
    const auto found = core::backendObject<Derived>(handle, Backend::D3D11);
    TERN_TRY(found);
    return (*found)->handle.Get();
}

}  // namespace

Result<D3D11Device> d3d11Device(const Device& device) {
    const auto found = core::backendDevice<d3d11::Device>(device, Backend::D3D11);
    TERN_TRY(found);
    return D3D11Device{(*found)->handle.Get(), (*found)->context.Get()};
}

Result<ID3D11Buffer*> d3d11Buffer(const Buffer& buffer) {
    return interfaceOf<d3d11::Buffer>(buffer);
}

Result<ID3D11Resource*> d3d11Texture(const Texture& texture) {
    return interfaceOf<d3d11::Texture>(texture);
}

Result<ID3D11SamplerState*> d3d11Sampler(const Sampler& sampler) {
    return interfaceOf<d3d11::Sampler>(sampler);
}

}  // namespace tern::native
