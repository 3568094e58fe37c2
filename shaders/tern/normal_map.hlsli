// From a normal map's texel to a vector in tangent space.
#ifndef TERN_NORMAL_MAP_HLSLI
#define TERN_NORMAL_MAP_HLSLI

// The unit vector with this x and y. Past the unit circle, z is 0 and the vector is shortened to fit.
float3 TernRebuildZ(float2 xy) {
    float squared = dot(xy, xy);
    return float3(xy * rsqrt(max(squared, 1.0)), sqrt(saturate(1.0 - squared)));
}

// `isSigned` and `twoChannel` are those of tern::assets::normalEncoding. Both are false for an ordinary RGB map.
// The result need not have unit length.
float3 TernDecodeNormal(float3 texel, bool isSigned, bool twoChannel) {
    float3 stored = isSigned ? texel : texel * 2.0 - 1.0;
    return twoChannel ? TernRebuildZ(stored.xy) : stored;
}

// glTF's normalTexture.scale and MTL's -bm: 0 is flat, and 2 doubles every slope.
float3 TernScaleNormal(float3 normal, float scale) {
    return float3(normal.xy * scale, normal.z);
}

#endif
