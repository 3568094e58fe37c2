#pragma once

#include <tern/device.hpp>

#include <d3d11_1.h>

// The Direct3D objects behind Tern's handles, with no reference added. Each call fails on another backend.
namespace tern::native {

/// Use the context only while no thread is in a call of Tern's device. Tern clears its state before each list.
struct D3D11Device {
    ID3D11Device1* device = nullptr;
    ID3D11DeviceContext1* context = nullptr;
};

Result<D3D11Device> d3d11Device(const Device& device);
Result<ID3D11Buffer*> d3d11Buffer(const Buffer& buffer);

/// An `ID3D11Texture2D` or `ID3D11Texture3D`. One that holds depth is typeless.
Result<ID3D11Resource*> d3d11Texture(const Texture& texture);
Result<ID3D11SamplerState*> d3d11Sampler(const Sampler& sampler);

}  // namespace tern::native
