#include "formats.hpp"

namespace tern::d3d11 {

namespace {

struct Row {
    Format format;
    DXGI_FORMAT dxgi;
};

constexpr Row rows[] = {
    {Format::None, DXGI_FORMAT_UNKNOWN},
    {Format::R8Unorm, DXGI_FORMAT_R8_UNORM},
    {Format::R8Snorm, DXGI_FORMAT_R8_SNORM},
    {Format::R8Uint, DXGI_FORMAT_R8_UINT},
    {Format::R8Sint, DXGI_FORMAT_R8_SINT},
    {Format::RG8Unorm, DXGI_FORMAT_R8G8_UNORM},
    {Format::RG8Snorm, DXGI_FORMAT_R8G8_SNORM},
    {Format::RG8Uint, DXGI_FORMAT_R8G8_UINT},
    {Format::RG8Sint, DXGI_FORMAT_R8G8_SINT},
    {Format::RGBA8Unorm, DXGI_FORMAT_R8G8B8A8_UNORM},
    {Format::RGBA8Snorm, DXGI_FORMAT_R8G8B8A8_SNORM},
    {Format::RGBA8Uint, DXGI_FORMAT_R8G8B8A8_UINT},
    {Format::RGBA8Sint, DXGI_FORMAT_R8G8B8A8_SINT},
    {Format::R16Unorm, DXGI_FORMAT_R16_UNORM},
    {Format::R16Snorm, DXGI_FORMAT_R16_SNORM},
    {Format::R16Uint, DXGI_FORMAT_R16_UINT},
    {Format::R16Sint, DXGI_FORMAT_R16_SINT},
    {Format::R16Float, DXGI_FORMAT_R16_FLOAT},
    {Format::RG16Unorm, DXGI_FORMAT_R16G16_UNORM},
    {Format::RG16Snorm, DXGI_FORMAT_R16G16_SNORM},
    {Format::RG16Uint, DXGI_FORMAT_R16G16_UINT},
    {Format::RG16Sint, DXGI_FORMAT_R16G16_SINT},
    {Format::RG16Float, DXGI_FORMAT_R16G16_FLOAT},
    {Format::RGBA16Unorm, DXGI_FORMAT_R16G16B16A16_UNORM},
    {Format::RGBA16Snorm, DXGI_FORMAT_R16G16B16A16_SNORM},
    {Format::RGBA16Uint, DXGI_FORMAT_R16G16B16A16_UINT},
    {Format::RGBA16Sint, DXGI_FORMAT_R16G16B16A16_SINT},
    {Format::RGBA16Float, DXGI_FORMAT_R16G16B16A16_FLOAT},
    {Format::R32Uint, DXGI_FORMAT_R32_UINT},
    {Format::R32Sint, DXGI_FORMAT_R32_SINT},
    {Format::R32Float, DXGI_FORMAT_R32_FLOAT},
    {Format::RG32Uint, DXGI_FORMAT_R32G32_UINT},
    {Format::RG32Sint, DXGI_FORMAT_R32G32_SINT},
    {Format::RG32Float, DXGI_FORMAT_R32G32_FLOAT},
    {Format::RGB32Uint, DXGI_FORMAT_R32G32B32_UINT},
    {Format::RGB32Sint, DXGI_FORMAT_R32G32B32_SINT},
    {Format::RGB32Float, DXGI_FORMAT_R32G32B32_FLOAT},
    {Format::RGBA32Uint, DXGI_FORMAT_R32G32B32A32_UINT},
    {Format::RGBA32Sint, DXGI_FORMAT_R32G32B32A32_SINT},
    {Format::RGBA32Float, DXGI_FORMAT_R32G32B32A32_FLOAT},
    {Format::RGBA8Srgb, DXGI_FORMAT_R8G8B8A8_UNORM_SRGB},
    {Format::BGRA8Unorm, DXGI_FORMAT_B8G8R8A8_UNORM},
    {Format::BGRA8Srgb, DXGI_FORMAT_B8G8R8A8_UNORM_SRGB},
    {Format::RGB10A2Unorm, DXGI_FORMAT_R10G10B10A2_UNORM},
    {Format::RGB10A2Uint, DXGI_FORMAT_R10G10B10A2_UINT},
    {Format::RG11B10Float, DXGI_FORMAT_R11G11B10_FLOAT},
    {Format::D16Unorm, DXGI_FORMAT_D16_UNORM},
    {Format::D32Float, DXGI_FORMAT_D32_FLOAT},
    {Format::D24UnormS8Uint, DXGI_FORMAT_D24_UNORM_S8_UINT},
    {Format::D32FloatS8Uint, DXGI_FORMAT_D32_FLOAT_S8X24_UINT},
    {Format::BC1Unorm, DXGI_FORMAT_BC1_UNORM},
    {Format::BC1Srgb, DXGI_FORMAT_BC1_UNORM_SRGB},
    {Format::BC2Unorm, DXGI_FORMAT_BC2_UNORM},
    {Format::BC2Srgb, DXGI_FORMAT_BC2_UNORM_SRGB},
    {Format::BC3Unorm, DXGI_FORMAT_BC3_UNORM},
    {Format::BC3Srgb, DXGI_FORMAT_BC3_UNORM_SRGB},
    {Format::BC4Unorm, DXGI_FORMAT_BC4_UNORM},
    {Format::BC4Snorm, DXGI_FORMAT_BC4_SNORM},
    {Format::BC5Unorm, DXGI_FORMAT_BC5_UNORM},
    {Format::BC5Snorm, DXGI_FORMAT_BC5_SNORM},
    {Format::BC6HUfloat, DXGI_FORMAT_BC6H_UF16},
    {Format::BC6HSfloat, DXGI_FORMAT_BC6H_SF16},
    {Format::BC7Unorm, DXGI_FORMAT_BC7_UNORM},
    {Format::BC7Srgb, DXGI_FORMAT_BC7_UNORM_SRGB},
};
static_assert(core::listsEveryFormat(rows));

}  // namespace

DxgiFormats toDxgi(Format format) {
    const DXGI_FORMAT typed = core::lookUp(rows, format).dxgi;
    switch (format) {
    case Format::D16Unorm:
        return {typed, DXGI_FORMAT_R16_TYPELESS, DXGI_FORMAT_R16_UNORM};
    case Format::D32Float:
        return {typed, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_R32_FLOAT};
    case Format::D24UnormS8Uint:
        return {typed, DXGI_FORMAT_R24G8_TYPELESS, DXGI_FORMAT_R24_UNORM_X8_TYPELESS};
    case Format::D32FloatS8Uint:
        return {typed, DXGI_FORMAT_R32G8X24_TYPELESS, DXGI_FORMAT_R32_FLOAT_X8X24_TYPELESS};
    default:
        return {typed, typed, typed};
    }
}

}  // namespace tern::d3d11
