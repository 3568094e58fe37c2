// The water of examples/terrain: a picture of the mirrored scene, rippled, and blended over the lake's bed.
#include "tern/lights.hlsli"

cbuffer Lake {
    float4x4 viewProjection;
    float3 eye;
    float time;
    float3 deepColor;
    float terrainSize;
};

Texture2D mirrored;
Texture2D<float> heightMap;
Texture2D<float2> rippleMap;
SamplerState once;
SamplerState tiled;

struct Pixel {
    float4 clipPosition : SV_Position;
    float3 screen : SCREEN;  // Clip x, y and w.
    float3 position : WORLD_POSITION;
};

Pixel vs(float3 position : POSITION) {
    Pixel pixel;
    pixel.clipPosition = mul(viewProjection, float4(position, 1.0));
    pixel.screen = pixel.clipPosition.xyw;
    pixel.position = position;
    return pixel;
}

// Alpha is premultiplied.
float4 ps(Pixel pixel) : SV_Target {
    float2 ripple = rippleMap.Sample(tiled, pixel.position.xz * float2(0.09, 0.21) + time * 0.012) +
                    rippleMap.Sample(tiled, pixel.position.xz * float2(0.23, 0.43) - time * 0.02) - 1.0;
    float depth = max(-heightMap.SampleLevel(once, pixel.position.xz / terrainSize + 0.5, 0.0), 0.0);

    float2 uv = pixel.screen.xy / pixel.screen.z * float2(0.5, -0.5) + 0.5;
    float3 reflection = mirrored.SampleLevel(once, uv + ripple * float2(0.005, 0.028) * saturate(2.0 * depth), 0.0).rgb;
    float reflectance = TernFresnel(0.3, 1.0, normalize(eye - pixel.position).y).x;
    float murk = 1.0 - exp(-5.0 * depth);

    float4 water = lerp(float4(deepColor, 1.0) * murk, float4(reflection, 1.0), reflectance);
    return water * saturate(14.0 * depth);
}
