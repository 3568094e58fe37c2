#pragma once

#include <cstdint>

namespace tern {

// The same on every device.
inline constexpr std::uint32_t maxColorTargets = 8;
inline constexpr std::uint32_t maxVertexStreams = 8;
inline constexpr std::uint32_t maxVertexAttributes = 16;
inline constexpr std::uint32_t maxVertexStride = 2048;
inline constexpr std::uint32_t maxProgramResources = 64;  ///< Used ones, counting each element of an array.
inline constexpr std::uint32_t maxThreadGroups = 65535;   ///< Along each axis of a dispatch.
inline constexpr std::uint32_t bindingAlignment = 256;    ///< Of a bound buffer range's offset.

/// What a device has beyond the baseline. Using a missing feature is an `Unsupported` error.
struct Features {
    bool geometryShaders = false;
    bool tessellation = false;
    bool wireframe = false;
    bool depthClamp = false;
    bool depthBiasClamp = false;
    bool customBorderColor = false;
    bool timestamps = false;
    bool debugDriver = false;  ///< `DeviceDesc::debugDriver` was asked for, and its layer is installed.
};

struct Limits {
    std::uint32_t maxTextureSize = 0;
    std::uint32_t maxTextureCubeSize = 0;
    std::uint32_t maxTexture3DSize = 0;
    std::uint32_t maxTextureLayers = 0;
    std::uint64_t maxTextureBytes = 0;
    std::uint64_t maxBufferSize = 0;
    std::uint64_t maxShaderBufferRange = 0;  ///< Of one structured or raw binding.
    std::uint32_t maxConstantBufferSize = 0;
    std::uint32_t maxAnisotropy = 1;
    float maxLodBias = 0;
    std::uint32_t maxThreadsPerGroup = 0;

    // How many of each kind one program may use.
    std::uint32_t maxConstantBuffers = 0;
    std::uint32_t maxTextures = 0;
    std::uint32_t maxSamplers = 0;
    std::uint32_t maxShaderBuffers = 0;
    std::uint32_t maxWritableResources = 0;
};

/// What a device can do with one format.
struct FormatSupport {
    bool vertex = false;
    bool shaderRead = false;
    bool filter = false;
    bool shaderWrite = false;
    bool renderTarget = false;
    bool blend = false;
    std::uint32_t sampleCounts = 0;  ///< Those of a render target, OR-ed together: `sampleCounts & 4`.
};

}  // namespace tern
