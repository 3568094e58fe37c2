// The sky of the outdoor examples: a smooth cube map, one layer of cloud, and far hills.
#include "tern/color.hlsli"

cbuffer Backdrop {
    float3x3 worldFromView;
    float2 halfView;  // The tangents of half the field of view.
    float drift;
    float3 toSun;
    float3 litCloud;
    float3 shadedCloud;
    float ridges;
};

TextureCube sky;
Texture2D<float> clouds;
SamplerState trilinear;

struct Pixel {
    float4 clipPosition : SV_Position;
    float3 direction : DIRECTION;
};

// One triangle that covers the picture, on the far plane.
Pixel vs(uint corner : SV_VertexID) {
    Pixel pixel;
    pixel.clipPosition = float4(corner == 1 ? 3.0 : -1.0, corner == 2 ? 3.0 : -1.0, 1.0, 1.0);
    pixel.direction = mul(worldFromView, float3(pixel.clipPosition.xy * halfView, -1.0));
    return pixel;
}

float4 ps(Pixel pixel) : SV_Target {
    float3 direction = normalize(pixel.direction);
    float2 overhead = direction.xz / (max(direction.y, 0.0) + 0.13) * 0.11 + drift;
    float density = clouds.Sample(trilinear, overhead);
    float wisps = clouds.Sample(trilinear, overhead * 4.3 + 0.5 * density) - 0.5;
    // A cloud is bright on the side where it thins toward the sun.
    float lit = saturate(0.55 + 7.0 * (density - clouds.Sample(trilinear, overhead + toSun.xz * 0.014)));
    float cover = smoothstep(0.52, 0.72, density + 0.25 * wisps) * smoothstep(0.0, 0.14, direction.y);

    float3 clear = sky.SampleLevel(trilinear, direction, 0.0).rgb;
    float3 color = lerp(clear, lerp(shadedCloud, litCloud, lit), 0.85 * cover);

    // Each range of hills is a circle through the clouds' noise. Nearer ones are lower and darker, with mist at the foot.
    float2 bearing = direction.xz / max(length(direction.xz), 1e-6);
    float edge = 0.7 * length(float2(ddx(direction.y), ddy(direction.y)));
    [unroll] for (int i = 0; i < 3; ++i) {
        float outline = clouds.SampleLevel(trilinear, bearing * (0.62 - 0.12 * i) + 0.31 * i, 0.0);
        float below = ridges * (outline * 0.13 + 0.01 - 0.028 * i) - 0.022 - direction.y;
        float shade = (0.36 + 0.22 * i) / (1.0 + 9.0 * max(below, 0.0));
        color = lerp(color, lerp(clear * (0.85 - 0.17 * i), 0.4 * shadedCloud, shade), smoothstep(-edge, edge, below));
    }
    return float4(TernSoftenHighlights(color), 1.0);
}
