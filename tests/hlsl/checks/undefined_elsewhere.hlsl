// Direct3D's specification defines these, and those of Vulkan and OpenGL do not.
#include "check.hlsli"

cbuffer Table { float4 table[2]; };
static const float primes[3] = {2, 3, 5};

void checks() {
    const float notANumber = asfloat(U(0x7fc00000));
    BITS(U(7) / U(0), 0xffffffff);
    BITS(U(7) % U(0), 0xffffffff);
    CHECK(I(1) << I(33), 2);
    CHECK(U(8) >> U(34), 2);
    BITS((uint)F(-3.5), 0);
    BITS((uint)F(1e20), 0xffffffff);
    BITS((int)F(1e20), 0x7fffffff);
    BITS((int)F(-1e20), 0x80000000);
    BITS((int)notANumber, 0);
    BITS((uint)notANumber, 0);
    CHECK(float3(saturate(notANumber), min(notANumber, F(2)), max(F(3), notANumber)), float3(0, 2, 3));
    BITS(f32tof16(F(1.00075)), 0x3c00);
    BITS(f32tof16(F(-70000)), 0xfbff);
    CHECK(table[I(1)], float4(5, 6, 7, 8));
    CHECK(table[I(1000)], 0);
    CHECK(float2(primes[I(2)], primes[I(1000)]), float2(5, 0));
}
