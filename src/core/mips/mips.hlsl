// Draws one mip from the one above it. Built twice: with VOLUME for 3D textures, and without for all others.
// After a change, build the target tern_update_mip_bundles.

#ifdef VOLUME
Texture3D<float4> source;
#else
Texture2DArray<float4> source;
#endif

cbuffer Level {
    uint3 sourceSize;
    uint slice;
    bool bytes;  // The format stores 8-bit UNORM or sRGB channels.
    bool srgb;
};

float4 vs(uint vertex : SV_VertexID) : SV_Position {
    return float4(vertex == 1 ? 3.0 : -1.0, vertex == 2 ? 3.0 : -1.0, 0.0, 1.0);
}

// The shares of the source texels 2i, 2i + 1 and 2i + 2 in texel i, along an axis of `size` source texels.
float3 shares(uint i, uint size) {
    if (size == 1) {
        return float3(1.0, 0.0, 0.0);
    }
    if ((size & 1) == 0) {
        return float3(0.5, 0.5, 0.0);
    }
    uint count = size / 2;
    return float3(count - i, count, i + 1) / float(size);
}

float4 toSteps(float4 value) {
    if (srgb) {
        value.rgb = value.rgb <= 0.0031308 ? value.rgb * 12.92 : 1.055 * pow(abs(value.rgb), 1.0 / 2.4) - 0.055;
    }
    return value * 255.0;
}

float4 fromSteps(float4 steps) {
    float4 value = steps / 255.0;
    if (srgb) {
        value.rgb = value.rgb <= 0.04045 ? value.rgb / 12.92 : pow(abs(value.rgb + 0.055) / 1.055, 2.4);
    }
    return value;
}

// Drivers round halves either way and only approximate sRGB, so bytes are rounded here, with halves going up.
float4 rounded(float4 value) {
    return bytes ? fromSteps(floor(toSteps(value) + 0.501)) : value;
}

float4 ps(float4 position : SV_Position) : SV_Target {
    uint2 texel = uint2(position.xy);
    float3 across = shares(texel.x, sourceSize.x);
    float3 down = shares(texel.y, sourceSize.y);
#ifdef VOLUME
    float3 deep = shares(slice, sourceSize.z);
    uint3 first = uint3(texel, slice) * 2;
#else
    float3 deep = float3(1.0, 0.0, 0.0);
    uint3 first = uint3(texel * 2, slice);
#endif
    float4 sum = 0.0;
    for (uint z = 0; z < 3; ++z) {
        for (uint y = 0; y < 3; ++y) {
            for (uint x = 0; x < 3; ++x) {
                float share = across[x] * down[y] * deep[z];
                if (share > 0.0) {
                    sum += share * rounded(source.Load(int4(first + uint3(x, y, z), 0)));
                }
            }
        }
    }
    return rounded(sum);
}
