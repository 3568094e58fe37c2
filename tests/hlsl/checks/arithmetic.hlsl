#include "check.hlsli"

static int counter;
int next() { return ++counter; }

void checks() {
    CHECK(I(int4(7, -7, 7, -7)) / I(int4(2, 2, -2, -2)), float4(3, -3, -3, 3));
    CHECK(I(int4(7, -7, 7, -7)) % I(int4(3, 3, -3, -3)), float4(1, -1, 1, -1));
    CHECK(I(int2(-7, 7)) / 4 + I(int2(-7, 7)) % 4 * 10, float2(-31, 31));
    CHECK(F(float4(5.5, -5.5, 5.5, -5.5)) % F(float4(2, 2, -2, -2)), float4(1.5, -1.5, 1.5, -1.5));
    CHECK(int2(-7, 7) % int2(3, -3) + float2(-5.5, 5.5) % float2(2, -2), float2(-2.5, 2.5));
    CHECK(I(-8) >> U(1), -4);
    BITS(U(0x80000000) >> I(4), 0x08000000);
    CHECK(1 << 33, 2);
    BITS(~U(5) ^ 0xf0 | 1 & 3, 0xffffff0b);
    BITS(U(1664525) * 1013904223u + 7, 0xae135da);
    BITS(-U(1), 0xffffffff);

    // Conversions, and the types of literals.
    CHECK((int4)F(float4(1.9, -1.9, 0.5, -0.5)), float4(1, -1, 0, 0));
    CHECK((bool3)F(float3(0, 0.25, -3)), float3(0, 1, 1));
    CHECK(float2(1 / 2, 1 / 2.0), float2(0, 0.5));
    CHECK(float3(I(-1) < 1, I(-1) < 1u, I(-1) < 0x1), float3(1, 0, 0));
    CHECK(float2(010, 4294967295), float2(8, -1));
    CHECK(float4(1.e1, .5f, 2.h, 1E-1), float4(10, 0.5, 2, 0.1));
    CHECK((F(1) > 0) + (F(2) > 0), 2);
    CHECK(-(F(1) > 0), -1);
    CHECK((F(1) > 0 ? 1 : 2) / 2, 0);
    CHECK((int)(1.0 / 49 * 49), 1);
    CHECK(100000 * 100000, -2147483648.0);
    int scaled = I(7);
    scaled *= 0.5;
    CHECK(scaled, 3);

    // Operands of different shapes.
    CHECK(F(float4(1, 2, 3, 4)) + float2(10, 20), float2(11, 22));
    CHECK(F(float3(1, 5, 3)) > 2 ? float3(10, 20, 30) : 7, float3(7, 20, 30));
    CHECK(!F(float2(0, 2)) || bool2(false, F(1) < 0), float2(1, 0));
    CHECK(F(float3(0, 1, 1)) && F(float3(1, 0, 1)), float3(0, 0, 1));
    CHECK(2.0.xx + F(1).xx, float2(3, 3));

    // Operands are evaluated from left to right, and always.
    bool skipped = F(0) > 1 && next() > 0;
    int chosen = F(1) > 0 ? next() : next();
    CHECK(float3(skipped, chosen, counter), float3(0, 2, 3));
    CHECK(counter + next() * 10, 43);
    float a = F(1);
    CHECK(a + (a = 5), 6);
    a += (a = 2);
    CHECK(a, 4);
    CHECK(float3(a, a++, ++a), float3(4, 4, 6));
    CHECK((a = 1, a + 1), 2);
}
