#include "check.hlsli"

void twice(inout float2 value) { value *= 2; }

void checks() {
    const float2x3 wide = F(float2x3(1, 2, 3, 4, 5, 6));
    const float3x2 tall = {F(1), 0, float2(0, 1), {2, 2}};
    CHECK(wide[1], float3(4, 5, 6));
    CHECK(float2(wide[I(1)][I(2)], wide[0][I(1)]), float2(6, 2));
    CHECK(mul(wide, float3(1, 10, 100)), float2(321, 654));
    CHECK(mul(float2(1, 10), wide), float3(41, 52, 63));
    CHECK((float4)mul(wide, tall), float4(7, 8, 16, 17));
    CHECK(mul(F(float4(1, 10, 7, 7)), wide), float3(41, 52, 63));
    CHECK(float3(mul(F(2), float2(1, 2)), mul(F(float2(1, 2)), float2(3, 4))), float3(2, 4, 11));
    CHECK(transpose(wide)[2], float2(3, 6));
    CHECK((wide * wide + 1)[1], float3(17, 26, 37));
    CHECK((wide > 2)[0], float3(0, 0, 1));
    CHECK(max(-wide, -2)[0], float3(-1, -2, -2));
    CHECK((wide > 2 ? wide : 9)[0], float3(9, 9, 3));
    CHECK((float4)(float2x2)wide, float4(1, 2, 4, 5));
    CHECK(((float2x2)F(3))[1], float2(3, 3));
    CHECK(((float2x2)F(float4(1, 2, 3, 4)))[1], float2(3, 4));
    CHECK(determinant((float2x2)wide), -3);
    CHECK(determinant(float3x3(wide, 7, 8, 10)), -3);
    CHECK(determinant(F(float4x4(2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0, 0, 4, 0))), -24);

    const int2x2 whole = I(int2x2(1, 2, 3, 4));
    CHECK(mul(whole, int2(1, 1)) / 2, float2(1, 3));
    CHECK((whole % 3)[1], float2(0, 1));
    const float1x3 row = F(float1x3(1, 2, 3));
    const float3x1 column = transpose(row);
    CHECK(float2(mul(row, column)[0][0], mul(column, row)[2][1]), float2(14, 6));
    const matrix<float, 2, 2> spelled = (matrix<float, 2, 2>)wide;
    CHECK(spelled._m10_m01, float2(4, 2));

    float3x3 m = 0;
    m._11_22_33 = F(float3(1, 2, 3));
    m._m00_m11 = m._m11_m00;
    m._m02 += 5;
    [unroll] for (int i = 2; i < 3; ++i) {
        m[i].xy = float2(7, 8);
        m[1][i] = 9;
    }
    twice(m._31_32);
    CHECK(m[0], float3(2, 0, 5));
    CHECK(m[1], float3(0, 1, 9));
    CHECK(m[2], float3(14, 16, 3));

    float4 v = F(float4(1, 2, 3, 4));
    v.wzx.xy = v.xy;
    twice(v.yx);
    [unroll] for (int k = 1; k < 2; ++k) {
        v.yx[k] += v.wz[I(1)];
    }
    CHECK(v, float4(4, 4, 2, 1));
    (float2)v = 7;
    CHECK(v, float4(7, 7, 2, 1));

    float2x2 several[2] = {v, v * 2};
    const float2x2 picked = F(1) > 0 ? several[I(1)] : spelled;
    CHECK(picked[1], float2(4, 2));
}
