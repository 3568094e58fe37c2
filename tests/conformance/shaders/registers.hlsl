#include "full_screen.hlsli"

#ifdef NUMBERED
#define AT(slot) : register(slot)
#else
#define AT(slot)
#endif

cbuffer Numbers AT(b0) {
    float number;
};
Texture2D image AT(t0);
StructuredBuffer<float> list AT(t1);
SamplerState state AT(s0);
RWStructuredBuffer<float4> results AT(u0);
RWTexture2D<float> written AT(u1);

Texture2D idleImage AT(t2);
SamplerState idleState AT(s1);
cbuffer IdleNumbers AT(b1) {
    float idleNumber;
};

[numthreads(1, 1, 1)]
void collect() {
    results[0] = float4(number, image.SampleLevel(state, float2(0.5, 0.5), 0).r, list[1], 4);
    written[uint2(0, 0)] = 5;
}
