// Typed buffers are structured ones, whose words count 1, 2, 3 and so on. 1D textures are 8 by 1 with three mips, and
// each texel holds its own x, 0, layer and mip.
#define COMPUTE
#include "check.hlsli"

Buffer<uint2> pairs;  // Four of them.
RWBuffer<int> totals;
Texture1D ramp;
Texture1DArray<float4> ramps;
RWTexture1D<uint> strip;
SamplerState blended;

uint second(Buffer<uint2> buffer, uint index) { return buffer[index].y; }

void checks() {
    CHECK(float4(pairs[U(1)], pairs.Load(2).x, second(pairs, 3)), float4(3, 4, 5, 8));
    CHECK(pairs[U(4)], 0);
    InterlockedAdd(totals[1], thread.x);
    strip[thread.y * 4 + thread.x] = thread.x + 10;
    AllMemoryBarrierWithGroupSync();
    CHECK(float3(totals[1], strip[U(6)], strip.Load(1)), float3(12, 12, 11));

    CHECK(ramp.SampleLevel(blended, F(3.0 / 8), 0), float4(2.5, 0, 0, 0));
    CHECK(ramp.SampleLevel(blended, F(1.5 / 4), 1, 1), float4(2, 0, 0, 1));
    CHECK(ramp.SampleGrad(blended, F(1.5 / 4), 0.25, 0), float4(1, 0, 0, 1));
    CHECK(ramps.SampleLevel(blended, F(float2(2.5 / 8, 1)), 0, -1), float4(1, 0, 1, 0));
    CHECK(ramp.Load(I(int2(2, 1)), 1), float4(3, 0, 0, 1));
    CHECK(ramps.Load(I(int3(1, 1, 2))), float4(1, 0, 1, 2));
    CHECK(ramps[uint2(ramp[ramp[U(5)].x].x, 1)], float4(5, 0, 1, 0));

    uint4 size;
    pairs.GetDimensions(size.x);
    strip.GetDimensions(size.y);
    ramps.GetDimensions(size.z, size.w);
    CHECK(size, float4(4, 8, 8, 2));
    float2 real;
    ramp.GetDimensions(1, real.x, real.y);
    CHECK(real, float2(4, 3));
}
