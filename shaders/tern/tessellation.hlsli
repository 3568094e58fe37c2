// Tessellation with no cracks. Two patches that share an edge must cut it alike and put its points in the very same
// places, although they list its ends in opposite orders.
#ifndef TERN_TESSELLATION_HLSLI
#define TERN_TESSELLATION_HLSLI

// Cuts an edge into pieces that each take up about `angle` radians from the eye. It depends on the edge alone, and
// not on which end comes first.
float TernEdgeFactor(float3 a, float3 b, float3 eye, float angle) {
    precise float factor = distance(a, b) / max(distance((a + b) * 0.5, eye) * angle, 1e-6);
    return clamp(factor, 1.0, 63.0);
}

// A value at SV_DomainLocation in a triangle. On an edge one weight is 0, and the two other products add up alike in
// either order, as long as `precise` keeps a driver from fusing one of them into the sum.
float4 TernBlendCorners(float4 a, float4 b, float4 c, float3 weights) {
    precise float4 blend = a * weights.x + b * weights.y + c * weights.z;
    return blend;
}

float3 TernBlendCorners(float3 a, float3 b, float3 c, float3 weights) {
    return TernBlendCorners(a.xyzz, b.xyzz, c.xyzz, weights).xyz;
}

float2 TernBlendCorners(float2 a, float2 b, float2 c, float3 weights) {
    return TernBlendCorners(a.xyyy, b.xyyy, c.xyyy, weights).xy;
}

#endif
