// Pixel i of a one-row target reads a texture at points[i], whose w is a mip level or a depth to compare.
#include "full_screen.hlsli"

cbuffer Probe {
    float4 points[64];
};

Texture2D image;
Texture2D other;
Texture2D images[3];
Texture2D<uint4> uintImage;
Texture2D<int4> intImage;
Texture2DArray layers;
TextureCube cube;
TextureCubeArray cubes;
Texture3D volume;
Texture2DMS<float4> multisampled;
Texture2D<float> depthImage;
Texture2DArray<float> depthLayers;
TextureCube<float> depthCube;
TextureCubeArray<float> depthCubes;
SamplerState state;
SamplerState otherState;
SamplerComparisonState comparison;

#define PROBE(name, value)                                \
    float4 name(FullScreen input) : SV_Target {           \
        float4 at = points[(uint)input.position.x];       \
        return value;                                     \
    }

PROBE(sample2D, image.SampleLevel(state, at.xy, at.w))
PROBE(sampleArray, layers.SampleLevel(state, at.xyz, at.w))
PROBE(sampleCube, cube.SampleLevel(state, at.xyz, at.w))
PROBE(sampleCubeArray, cubes.SampleLevel(state, at, 0))
PROBE(sample3D, volume.SampleLevel(state, at.xyz, at.w))
PROBE(sampleOffset, image.SampleLevel(state, at.xy, 0, int2(0, 1)))
PROBE(gather, image.Gather(state, at.xy))
PROBE(load2D, image.Load(int3(at.xyw)))
PROBE(loadSample, multisampled.Load(int2(at.xy), (int)at.w))
PROBE(compare2D, depthImage.SampleCmpLevelZero(comparison, at.xy, at.w))
PROBE(compareArray, depthLayers.SampleCmpLevelZero(comparison, at.xyz, at.w))
PROBE(compareCube, depthCube.SampleCmpLevelZero(comparison, at.xyz, at.w))
PROBE(compareCubeArray, depthCubes.SampleCmpLevelZero(comparison, float4(at.xyz, 1), at.w))
PROBE(loadUint, float4(uintImage.Load(int3(at.xyw))))
PROBE(loadInt, float4(intImage.Load(int3(at.xyw))))

PROBE(pairings, float4(image.SampleLevel(state, at.xy, 0).r, image.SampleLevel(otherState, at.xy, 0).r,
                       other.SampleLevel(state, at.xy, 0).r, other.Load(int3(1, 0, 0)).r))
PROBE(compareAndRead, float4(depthImage.SampleCmpLevelZero(comparison, at.xy, at.w),
                             depthImage.SampleLevel(state, at.xy, 0), depthImage.Load(int3(0, 0, 0)), 0))
PROBE(sampleEach, float4(images[0].SampleLevel(state, at.xy, 0).r, images[1].SampleLevel(state, at.xy, 0).r,
                         images[2].SampleLevel(state, at.xy, 0).r, 0))

// Samples around points[0].xy as if a step of one pixel moved by points[0].zw.
float4 sampleFootprint(FullScreen input) : SV_Target {
    return image.Sample(state, points[0].xy + (input.position.xy - 0.5) * points[0].zw);
}

float4 dimensions() : SV_Target {
    uint width, height, layerCount, mipCount;
    layers.GetDimensions(0, width, height, layerCount, mipCount);
    return float4(width, height, layerCount, mipCount);
}

float4 copyByUv(FullScreen input) : SV_Target { return image.Sample(state, input.uv); }
float4 copyByPosition(FullScreen input) : SV_Target { return image.Load(int3(input.position.xy, 0)); }
float4 addOne(FullScreen input) : SV_Target { return image.Load(int3(input.position.xy, 0)) + 1; }
