#include "formats.hpp"
#include "objects.hpp"

#include <algorithm>

namespace tern::d3d11 {

Result<> Sampler::create() {
    static constexpr std::array modes{D3D11_TEXTURE_ADDRESS_WRAP, D3D11_TEXTURE_ADDRESS_MIRROR,
                                      D3D11_TEXTURE_ADDRESS_CLAMP, D3D11_TEXTURE_ADDRESS_BORDER,
                                      D3D11_TEXTURE_ADDRESS_MIRROR_ONCE};
    // Each of these filters is one bit, and together they make every other.
    const auto when = [](bool wanted, D3D11_FILTER bits) { return wanted ? static_cast<UINT>(bits) : 0; };
    const UINT filter = when(desc.minFilter == Filter::Linear, D3D11_FILTER_MIN_LINEAR_MAG_MIP_POINT) |
                        when(desc.magFilter == Filter::Linear, D3D11_FILTER_MIN_POINT_MAG_LINEAR_MIP_POINT) |
                        when(desc.mipFilter == Filter::Linear, D3D11_FILTER_MIN_MAG_POINT_MIP_LINEAR) |
                        when(desc.maxAnisotropy > 1, D3D11_FILTER_ANISOTROPIC) |
                        when(desc.compare.has_value(), D3D11_FILTER_COMPARISON_MIN_MAG_MIP_POINT);
    D3D11_SAMPLER_DESC state{};
    state.Filter = static_cast<D3D11_FILTER>(filter);
    state.AddressU = core::lookUp(modes, desc.addressU);
    state.AddressV = core::lookUp(modes, desc.addressV);
    state.AddressW = core::lookUp(modes, desc.addressW);
    state.MipLODBias = desc.lodBias;
    state.MaxAnisotropy = desc.maxAnisotropy;
    state.ComparisonFunc = toD3d(desc.compare.value_or(CompareOp::Never));
    std::ranges::copy(borderRgba(), state.BorderColor);
    state.MinLOD = desc.minLod;
    state.MaxLOD = desc.maxLod;
    TERN_TRY(check(device_.handle->CreateSamplerState(&state, handle.GetAddressOf()), "create a sampler"));
    setName(handle.Get(), name);
    return {};
}

core::Created<core::SamplerObject> Device::createSampler(core::SamplerInfo info) {
    return core::createAs<core::SamplerObject, Sampler>(*this, std::move(info));
}

}  // namespace tern::d3d11
