// Each texel holds its own x, y, layer and mip. The textures are 8 by 4, or 4 by 4 for cubes, with three mips.
// Depth is 0.25 in the even layers and 0.75 in the odd ones.
#include "check.hlsli"

Texture2D flat;
Texture2DArray<float4> layers;
Texture3D<float3> volume;
TextureCube cube;
TextureCubeArray cubes;
Texture2D<uint2> numbers;
Texture2D others[2];  // With 1 and 2 as their layer.
Texture2D<float> depth;
Texture2DArray<float> depthLayers;
TextureCube<float> depthCube;
TextureCubeArray<float> depthCubes;
SamplerState nearest;
SamplerState blended;
SamplerComparisonState lessEqual;

// The middle of the texel (2, 1), and the corner that it shares with (3, 2).
#define MIDDLE F(float2(2.5 / 8, 1.5 / 4))
#define CORNER F(float2(3.0 / 8, 2.0 / 4))

void sampling() {
    CHECK(flat.Sample(nearest, MIDDLE), float4(2, 1, 0, 0));
    CHECK(flat.Sample(blended, CORNER), float4(2.5, 1.5, 0, 0));
    CHECK(flat.Sample(nearest, MIDDLE, int2(2, -1)), float4(4, 0, 0, 0));
    CHECK(flat.SampleLevel(nearest, MIDDLE, 1), float4(1, 0, 0, 1));
    CHECK(flat.SampleLevel(nearest, MIDDLE, 1, int2(1, 1)), float4(2, 1, 0, 1));
    CHECK(flat.SampleGrad(nearest, MIDDLE, float2(0.25, 0), float2(0, 0.5)), float4(1, 0, 0, 1));
    CHECK(flat.SampleGrad(nearest, MIDDLE, 0, 0, int2(-1, 0)), float4(1, 1, 0, 0));
    const float2 twoTexelsAPixel = pixel / float2(4, 2);
    CHECK(flat.Sample(nearest, twoTexelsAPixel).w, 1);
    CHECK(flat.SampleBias(nearest, twoTexelsAPixel, 1).w, 2);
    CHECK(flat.SampleBias(nearest, twoTexelsAPixel, -1, int2(1, 0)).w, 0);
    NEAR(flat.CalculateLevelOfDetail(blended, twoTexelsAPixel * 8), 2, 0.01);
    NEAR(flat.CalculateLevelOfDetailUnclamped(blended, twoTexelsAPixel * 8), 4, 0.01);
    CHECK(layers.Sample(nearest, float3(MIDDLE, 1.6), int2(1, 0)), float4(3, 1, 2, 0));
    CHECK(volume.SampleLevel(nearest, float3(MIDDLE, 0.3), 0, int3(0, 1, 1)), float3(2, 2, 2));
    CHECK(cube.Sample(nearest, F(float3(0.3, -1, 0.8))), float4(2, 0, 3, 0));
    CHECK(cubes.SampleLevel(nearest, F(float4(0.3, -1, 0.8, 1)), 1), float4(1, 0, 9, 1));
}

void unrolledOffsets() {
    float4 sum = 0;
    float4 lower = 0;
    [unroll] for (int i = 0; i < 2; ++i) {
        sum += flat.Sample(nearest, MIDDLE, int2(i + 1, -i));
        lower += flat.SampleLevel(nearest, MIDDLE, 1, int2(i + 1, i));
    }
    CHECK(sum, float4(7, 1, 0, 0));
    CHECK(lower, float4(5, 1, 0, 2));
}

void gathering() {
    CHECK(flat.Gather(blended, CORNER), float4(2, 3, 3, 2));
    CHECK(flat.GatherRed(blended, CORNER, int2(1, 0)), float4(3, 4, 4, 3));
    CHECK(flat.GatherGreen(blended, CORNER, I(int2(0, 1))), float4(3, 3, 2, 2));
    CHECK(layers.GatherBlue(blended, float3(CORNER, 2)), float4(2, 2, 2, 2));
    CHECK(flat.GatherAlpha(blended, CORNER), 0);
    CHECK(flat.GatherRed(blended, CORNER, int2(0, 0), int2(1, 0), int2(2, 0), int2(-1, 0)), float4(2, 4, 5, 1));
    CHECK(numbers.GatherGreen(nearest, CORNER), float4(2, 2, 1, 1));
    CHECK(cube.GatherBlue(blended, F(float3(0, 0, -1))), float4(5, 5, 5, 5));
}

void comparing() {
    CHECK(float2(depth.SampleCmp(lessEqual, MIDDLE, 0.2), depth.SampleCmp(lessEqual, MIDDLE, 0.3, int2(1, 0))), float2(1, 0));
    CHECK(depth.SampleCmpLevelZero(lessEqual, MIDDLE, 0.2, int2(1, 1)), 1);
    CHECK(depth.GatherCmp(lessEqual, CORNER, 0.2) - depth.GatherCmpRed(lessEqual, CORNER, 0.3, int2(1, 0)), float4(1, 1, 1, 1));
    CHECK(float2(depth.Sample(nearest, MIDDLE), depth.Load(int3(1, 1, 0))), float2(0.25, 0.25));
    for (int layer = 0; layer < 2; ++layer) {
        const float3 toFace = F(float3(1 - 2 * layer, 0, 0));
        CHECK(float2(depthLayers.SampleCmpLevelZero(lessEqual, float3(MIDDLE, layer), 0.5, int2(1, 0)),
                     depthLayers.SampleCmp(lessEqual, float3(MIDDLE, layer), 0.5, int2(1, 0))), layer.xx);
        CHECK(float2(depthCube.SampleCmpLevelZero(lessEqual, toFace, 0.5), depthCube.SampleCmp(lessEqual, toFace, 0.5)), layer.xx);
        CHECK(depthCubes.SampleCmpLevelZero(lessEqual, float4(toFace, 1), 0.5), layer);
    }
}

void loading() {
    CHECK(flat.Load(I(int3(3, 1, 1))), float4(3, 1, 0, 1));
    CHECK(flat.Load(I(int3(3, 1, 0)), int2(-1, 2)), float4(2, 3, 0, 0));
    CHECK(flat[F(float2(5.9, 2))], float4(5, 2, 0, 0));
    CHECK(flat.mips[U(2)][uint2(1, 0)], float4(1, 0, 0, 2));
    CHECK(layers.Load(I(int4(1, 1, 2, 1)), int2(1, 0)), float4(2, 1, 2, 1));
    CHECK(volume[U(uint3(7, 3, 2))], float3(7, 3, 2));
    CHECK(numbers[U(uint2(7, 3))] / 2, float2(3, 1));

    CHECK(flat.Load(I(int3(8, 1, 0))), 0);
    CHECK(flat.Load(I(int3(-1, 1, 0))), 0);
    CHECK(flat.Load(I(int3(5, 1, 1))), 0);
    CHECK(flat.Load(I(int3(0, 0, 3))), 0);
    CHECK(layers[U(uint3(1, 1, 3))], 0);
}

void sizes() {
    uint4 size;
    flat.GetDimensions(U(1), size.x, size.y, size.z);
    CHECK(size.xyz, float3(4, 2, 3));
    flat.GetDimensions(U(3), size.x, size.y, size.z);
    CHECK(size.xyz, float3(0, 0, 3));
    float4 real;
    layers.GetDimensions(real.x, real.y, real.z);
    CHECK(real.xyz, float3(8, 4, 3));
    volume.GetDimensions(1, real.x, real.y, real.z, real.w);
    CHECK(real, float4(4, 2, 2, 3));
    cube.GetDimensions(size.x, size.y);
    CHECK(size.xy, float2(4, 4));
    cubes.GetDimensions(size.x, size.y, size.z);
    CHECK(size.xyz, float3(4, 4, 2));
    CHECK(layers.Length, float3(8, 4, 3));
}

struct Material {
    Texture2D image;
    SamplerState state;
    float scale;
};

float layerOf(Texture2D image, SamplerState state) { return image.Sample(state, MIDDLE).z; }
float layerOf(Material material) { return layerOf(material.image, material.state) * material.scale; }
float sumOf(Texture2D images[2]) { return images[0].Load(0).z + 10 * images[1].Load(0).z; }

void objectsAsValues() {
    Texture2D alias = others[1];
    CHECK(float2(layerOf(others[0], nearest), layerOf(alias, blended)), float2(1, 2));
    Material material;
    material.image = others[1];
    material.state = nearest;
    material.scale = 3;
    CHECK(layerOf(material), 6);
    CHECK(sumOf(others), 21);
    float sum = 0;
    [unroll] for (int i = 0; i < 2; ++i) {
        sum = sum * 10 + layerOf(others[i], nearest);
    }
    CHECK(sum, 12);
}

void checks() {
    sampling();
    unrolledOffsets();
    gathering();
    comparing();
    loading();
    sizes();
    objectsAsValues();
}
