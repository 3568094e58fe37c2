#include "check.hlsli"

void rounding() {
    const float4 x = F(float4(2.5, -2.5, 3.5, -0.25));
    CHECK(round(x), float4(2, -2, 4, 0));
    CHECK(round(float2(2.5, -2.5)), float2(3, -2));
    CHECK(floor(x), float4(2, -3, 3, -1));
    CHECK(ceil(x), float4(3, -2, 4, 0));
    CHECK(trunc(x), float4(2, -2, 3, 0));
    CHECK(frac(x), float4(0.5, 0.5, 0.5, 0.75));
    CHECK(abs(x), float4(2.5, 2.5, 3.5, 0.25));
    CHECK(abs(I(-7)) / 2, 3);
    CHECK(sign(x * float4(1, 1, 0, 1)), float4(1, -1, 0, -1));
    CHECK(float3(sign(I(-4)), sign(U(4)), sign(F(9)) / 2), float3(-1, 1, 0));
    CHECK(fmod(F(float4(5.5, -5.5, 5.5, -5.5)), F(float4(2, 2, -2, -2))), float4(1.5, -1.5, 1.5, -1.5));
    float4 whole;
    CHECK(modf(x, whole), float4(0.5, -0.5, 0.5, -0.25));
    CHECK(whole, float4(2, -2, 3, 0));
    float3 exponent;
    CHECK(frexp(F(float3(12, -12, 0)), exponent), float3(0.75, 0.75, 0));
    CHECK(exponent, float3(4, 4, 0));
    CHECK(ldexp(F(3), F(float2(2, 0.5))), float2(12, 4.2426407));
}

void ranges() {
    CHECK(saturate(F(float3(-1, 0.25, 2))), float3(0, 0.25, 1));
    CHECK(clamp(F(float3(-5, 1, 5)), -2, 2), float3(-2, 1, 2));
    CHECK(clamp(F(0), F(3), F(1)), 1);
    CHECK(float4(min(I(-1), 2), max(I(-1), 2), min(I(-1), 2u), max(I(1), 2.5)), float4(-1, 2, 2, 2.5));
    CHECK(max(I(7), 2) / 2, 3);
    CHECK(lerp(F(2), 10, float3(0, 0.25, 2)), float3(2, 4, 18));
    CHECK(step(F(1), float3(0, 1, 2)), float3(0, 1, 1));
    CHECK(smoothstep(F(0), 4, float3(-1, 1, 5)), float3(0, 0.15625, 1));
    CHECK(smoothstep(F(4), 0, float3(-1, 1, 5)), float3(1, 0.84375, 0));
    CHECK(float2(mad(F(2), 3, 0.5), mad(I(2), 3, 1) / 2), float2(6.5, 3));
    CHECK(float4(all(F(float2(1, 0))), any(F(float2(1, 0))), all(I(int2x2(1, 2, 3, 4))), any(F(0))), float4(0, 1, 1, 0));
    const float3 special = asfloat(U(uint3(0x7fc00000, 0xff800000, 0x3f800000)));
    CHECK(isnan(special), float3(1, 0, 0));
    CHECK(isinf(special), float3(0, 1, 0));
    CHECK(isfinite(special), float3(0, 0, 1));
}

// Vulkan asks for an absolute error of 2^-11 from sin and cos, and Microsoft's inverse functions are polynomials.
#define ROUGHLY(actual, expected) NEAR(actual, expected, 0.0005)

void transcendental() {
    const float x = F(0.5);
    ROUGHLY(float3(sin(x), cos(x), tan(x)), float3(0.4794255, 0.8775826, 0.5463025));
    ROUGHLY(float3(asin(-x), acos(-x), atan(-x)), float3(-0.5235988, 2.0943951, -0.4636476));
    ROUGHLY(float3(sinh(x), cosh(x), tanh(x)), float3(0.5210953, 1.1276260, 0.4621172));
    ROUGHLY(atan2(F(float4(1, 1, -1, 1)), F(float4(1, -1, -1, 0))), float4(0.7853982, 2.3561945, -2.3561945, 1.5707963));
    float2 both;
    sincos(x, both.x, both.y);
    ROUGHLY(both, float2(0.4794255, 0.8775826));
    CHECK(float2(degrees(x) / 10, radians(F(90))), float2(2.8647890, 1.5707963));
    CHECK(float2(exp(x), exp2(x)), float2(1.6487213, 1.4142136));
    CHECK(float3(log(x), log2(x), log10(x)), float3(-0.6931472, -1, -0.3010300));
    CHECK(float3(sqrt(F(9)), rsqrt(F(4)), rcp(F(8))), float3(3, 0.5, 0.125));
    CHECK(pow(F(float2(4, 0)), F(1.5)), float2(8, 0));
    CHECK(float4(pow(F(-2), 2), pow(F(-2), 5), pow(F(-2), -3), pow(F(-2), 0)), float4(4, -32, -0.125, 1));
    CHECK(pow(F(float2(-2, 1)), 7), float2(-128, 1));
    CHECK(pow(F(2), float2(2, 3)), float2(4, 8));
    CHECK(pow(I(3), 2) / 2, 4.5);
}

void geometry() {
    const float3 v = F(float3(2, 3, 6));
    CHECK(float4(length(v), length(F(-2)), distance(v, float3(2, 0, 2)), dot(v, 1)), float4(7, 2, 5, 11));
    CHECK(dot(I(int2(1, 2)), int2(3, 4)) / 2, 5);
    CHECK(normalize(v) * 7, float3(2, 3, 6));
    CHECK(cross(v, float3(1, 0, 0)), float3(0, 6, -3));
    CHECK(reflect(v, float3(0, 1, 0)), float3(2, -3, 6));
    CHECK(refract(F(float2(0.8, -0.6)), float2(0, 1), 0.75), float2(0.6, -0.8));
    CHECK(refract(F(float2(0.8, -0.6)), float2(0, 1), 1.5), 0);
    CHECK(float2(faceforward(F(2), 1, 1), faceforward(F(2), 1, -1)), float2(-2, 2));
    CHECK(lit(F(0.5), F(0.5), F(2)), float4(1, 0.5, 0.25, 1));
    CHECK(lit(F(-0.5), F(0.5), F(2)), float4(1, 0, 0, 1));
    CHECK(dst(F(float4(1, 2, 3, 4)), float4(5, 6, 7, 8)), float4(1, 12, 3, 8));
    CHECK(D3DCOLORtoUBYTE4(F(float4(1, 0.5, 0, 0.2))), float4(0, 127, 255, 51));
}

void bits() {
    BITS(asuint(F(1)), 0x3f800000);
    CHECK(float2(asfloat(I(0x40000000)), asint(U(0xffffffff))), float2(2, -1));
    CHECK(countbits(U(uint2(0xf0f0, 0))), float2(8, 0));
    BITS(reversebits(U(3)), 0xc0000000);
    CHECK((int3)firstbithigh(U(uint3(0x50, 0x80000000, 0))), float3(6, 31, -1));
    CHECK((int3)firstbithigh(I(int3(5, -8, -1))), float3(2, 2, -1));
    CHECK((int2)firstbitlow(U(uint2(0x50, 0))), float2(4, -1));
    CHECK(f32tof16(F(float3(1, -2, 0.00000095367431640625))), float3(0x3c00, 0xc000, 16));
    CHECK(f16tof32(U(uint2(0x3800, 0xffffc000))), float2(0.5, -2));
}

void derivatives() {
    // Within a quad, x * y changes by y along x. The coarse forms take one row or column for all four pixels.
    const float slope = 3 * pixel.x - 5 * pixel.y;
    CHECK(float3(ddx(slope), ddy(slope), fwidth(slope)), float3(3, -5, 8));
    CHECK(float2(ddx_coarse(slope), ddy_coarse(slope)), float2(3, -5));
    const float product = pixel.x * pixel.y;
    CHECK(float2(ddx_fine(product), ddy_fine(product)), pixel.yx);
}

void checks() {
    rounding();
    ranges();
    transcendental();
    geometry();
    bits();
    derivatives();
}
