// Direct3D's specification defines these, and those of Vulkan and OpenGL do not.
#include "check.hlsli"

cbuffer Table { float4 table[2]; };

void checks() {
    const float notANumber = asfloat(U(0x7fc00000));
    BITS(U(7) / U(0), 0xffffffff);
    BITS(U(7) % U(0), 0xffffffff);
    CHECK(I(1) << I(33), 2);
    CHECK(U(8) >> U(34), 2);
    CHECK(float3(saturate(notANumber), min(notANumber, F(2)), max(F(3), notANumber)), float3(0, 2, 3));
    CHECK(table[I(1)], float4(5, 6, 7, 8));
    CHECK(table[I(1000)], 0);
}
