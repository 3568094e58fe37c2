// Direct3D 9's samplers and arithmetic. Each texel holds its own x, y, layer and mip, as in textures.hlsl.
#include "check.hlsli"

texture flat, volume, cube;
texture other;  // With 1 as its layer.
sampler2D nearest : register(s0) = sampler_state { Texture = <flat>; };
sampler deep = sampler_state { Texture = (volume); };
samplerCUBE around = sampler_state { texture = cube; };
sampler pair[] = {sampler_state { Texture = <flat>; }, sampler_state { Texture = <other>; }};
sampler bare;  // Its texture has 2 as its layer.
float changed : register(c0) = 3;
half3 thirds = {1, 2, 3};
typedef row_major matrix<half, 2, 2> Square;
Square square = {1, 2, 3, 4};
static const vector<half, 2> pairOfHalves = {5, 6};
half weights[2] = {7, 8};

// The middle of the texel (2, 1).
#define MIDDLE F(float2(2.5 / 8, 1.5 / 4))
#define DOWN F(float3(0.3, -1, 0.8))

half total(half list[2]) { return list[0] + list[1]; }
float4 later(sampler s);
float4 fetch(sampler2D s) { return tex2D(s, MIDDLE); }
float4 fetch(samplerCUBE s) { return texCUBE(s, DOWN); }
float4 second(sampler list[2]) { return later(list[1]); }
float4 later(sampler s) { return fetch((sampler2D)s); }

void families() {
    const float2 twoTexelsAPixel = pixel / float2(4, 2);
    CHECK(tex2D(nearest, MIDDLE), float4(2, 1, 0, 0));
    CHECK(tex2Dproj(nearest, float4(MIDDLE * 3, 9, 3)), float4(2, 1, 0, 0));
    CHECK(tex2Dlod(nearest, float4(MIDDLE, 9, 1)), float4(1, 0, 0, 1));
    CHECK(tex2Dbias(nearest, float4(twoTexelsAPixel, 9, 1)).w, 2);
    CHECK(tex2Dgrad(nearest, MIDDLE, float2(0.25, 0), float2(0, 0.5)), float4(1, 0, 0, 1));
    CHECK(tex2D(nearest, MIDDLE, float2(0.25, 0), float2(0, 0.5)), float4(1, 0, 0, 1));

    CHECK(tex1D(nearest, MIDDLE.x).xw, float2(2, 0));
    CHECK(tex1Dproj(nearest, float4(MIDDLE.x * 3, 9, 9, 3)).xw, float2(2, 0));
    CHECK(tex1Dlod(nearest, float4(MIDDLE.x, 9, 9, 1)).xw, float2(1, 1));
    CHECK(tex1Dbias(nearest, float4(twoTexelsAPixel.x, 9, 9, 1)).w, 2);
    CHECK(tex1Dgrad(nearest, MIDDLE.x, 0.25, 0).xw, float2(1, 1));

    CHECK(tex3D(deep, float3(MIDDLE, 0.8)), float4(2, 1, 3, 0));
    CHECK(tex3Dproj(deep, float4(MIDDLE * 2, 1.6, 2)), float4(2, 1, 3, 0));
    CHECK(tex3Dlod(deep, float4(MIDDLE, 0.8, 1)), float4(1, 0, 1, 1));
    CHECK(tex3Dbias(deep, float4(twoTexelsAPixel, 0, 1)).w, 2);
    CHECK(tex3Dgrad(deep, float3(MIDDLE, 0.8), float3(0, 0, 0.5), 0).w, 1);

    CHECK(texCUBE(around, DOWN), float4(2, 0, 3, 0));
    CHECK(texCUBEproj(around, float4(DOWN * -2, -2)), float4(2, 0, 3, 0));
    CHECK(texCUBElod(around, float4(DOWN, 1)), float4(1, 0, 3, 1));
    CHECK(texCUBEbias(around, float4(DOWN, -1)), float4(2, 0, 3, 0));
    CHECK(texCUBEgrad(around, DOWN, 0, 0), float4(2, 0, 3, 0));
}

void passing() {
    const float flat = 5;
    const sampler2D local = bare;
    CHECK(fetch(nearest) + flat, float4(7, 6, 5, 5));
    CHECK(fetch(around), float4(2, 0, 3, 0));
    CHECK(float2(tex2D(pair[0], MIDDLE).z, second(pair).z), float2(0, 1));
    CHECK(tex2D(local, MIDDLE).z, 2);
}

void checks() {
    families();
    passing();
    changed += 2;
    CHECK(changed, 5);
    CHECK((float)total(weights), 15);
    CHECK(float4(thirds.z, square[0].y, pairOfHalves), float4(3, 2, 5, 6));
    NEAR(float4(sqrt(F(-9)), rsqrt(F(-4)), log2(F(-8)), pow(F(-4), F(0.5))), float4(3, 0.5, 3, 2), 0.0001);
    CHECK(pow(F(-2), 3), -8);
}

// Only the profiles count here: they make this a Shader Model 3 source.
technique Checks { pass { PixelShader = compile ps_3_0 ps(); } }
