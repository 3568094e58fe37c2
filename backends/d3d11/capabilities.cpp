#include "device.hpp"
#include "formats.hpp"

#include <algorithm>

namespace tern::d3d11 {

namespace {

FormatSupport supportOf(ID3D11Device1* device, Format format) {
    const DxgiFormats formats = toDxgi(format);
    const auto can = [&](DXGI_FORMAT asked, UINT uses) {
        UINT supported = 0;
        return SUCCEEDED(device->CheckFormatSupport(asked, &supported)) && (supported & uses) != 0;
    };
    FormatSupport support{
        .vertex = can(formats.typed, D3D11_FORMAT_SUPPORT_IA_VERTEX_BUFFER),
        .shaderRead = can(formats.read, D3D11_FORMAT_SUPPORT_SHADER_LOAD),
        .filter = can(formats.read, D3D11_FORMAT_SUPPORT_SHADER_SAMPLE),
        .shaderWrite = can(formats.typed, D3D11_FORMAT_SUPPORT_TYPED_UNORDERED_ACCESS_VIEW),
        .renderTarget = can(formats.typed, D3D11_FORMAT_SUPPORT_RENDER_TARGET | D3D11_FORMAT_SUPPORT_DEPTH_STENCIL),
        .blend = can(formats.typed, D3D11_FORMAT_SUPPORT_BLENDABLE),
    };
    for (UINT count = 2; count <= D3D11_MAX_MULTISAMPLE_SAMPLE_COUNT; count *= 2) {
        UINT levels = 0;
        device->CheckMultisampleQualityLevels(formats.typed, count, &levels);
        support.sampleCounts |= levels > 0 ? count : 0;
    }
    return support;
}

}  // namespace

void Device::readCapabilities() {
    features = {.geometryShaders = true,
                .tessellation = true,
                .wireframe = true,
                .depthClamp = true,
                .depthBiasClamp = true,
                .customBorderColor = true,
                .timestamps = true,
                .debugDriver = debugMessages_ != nullptr};
    limits = {
        .maxTextureSize = D3D11_REQ_TEXTURE2D_U_OR_V_DIMENSION,
        .maxTextureCubeSize = D3D11_REQ_TEXTURECUBE_DIMENSION,
        .maxTexture3DSize = D3D11_REQ_TEXTURE3D_U_V_OR_W_DIMENSION,
        .maxTextureLayers = D3D11_REQ_TEXTURE2D_ARRAY_AXIS_DIMENSION,
        // The runtime's ceiling. A driver with less memory may refuse less, which is an OutOfMemory error.
        .maxTextureBytes = std::uint64_t{2048} << 20U,
        .maxBufferSize = std::uint64_t{2048} << 20U,
        .maxShaderBufferRange = std::uint64_t{4} << D3D11_REQ_BUFFER_RESOURCE_TEXEL_COUNT_2_TO_EXP,
        .maxConstantBufferSize = D3D11_REQ_CONSTANT_BUFFER_ELEMENT_COUNT * 16,
        .maxAnisotropy = D3D11_REQ_MAXANISOTROPY,
        .maxLodBias = 15.99F,
        .maxThreadsPerGroup = D3D11_CS_THREAD_GROUP_MAX_THREADS_PER_GROUP,
        .maxConstantBuffers = D3D11_COMMONSHADER_CONSTANT_BUFFER_API_SLOT_COUNT,
        .maxTextures = D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT,
        .maxSamplers = D3D11_COMMONSHADER_SAMPLER_SLOT_COUNT,
        .maxShaderBuffers = D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT,
        .maxWritableResources = D3D11_PS_CS_UAV_REGISTER_COUNT,
    };
    for (const Format format : allFormats()) {
        formats[static_cast<std::size_t>(format)] = supportOf(handle.Get(), format);
    }
}

}  // namespace tern::d3d11
