cbuffer Scene {
    float4x4 clipFromWorld;
    float4x4 sunFromWorld;
    float3 toSun;
    float3 eye;
    float3 haze;
};

cbuffer Object {
    float4x4 worldFromObject;
    float3 color;
};

Texture2D<float> shadowMap;
SamplerComparisonState nearerToSun;

static const float3 sunlight = float3(1.25, 1.0, 0.72);
static const float3 skylight = float3(0.16, 0.22, 0.36);
static const float3 groundlight = float3(0.2, 0.16, 0.12);

struct Varyings {
    float4 position : SV_Position;
    float3 world : POSITION;
    float3 normal : NORMAL;
};

Varyings vs(float3 position : POSITION, float3 normal : NORMAL) {
    Varyings output;
    output.world = mul(worldFromObject, float4(position, 1)).xyz;
    output.position = mul(clipFromWorld, float4(output.world, 1));
    output.normal = mul((float3x3)worldFromObject, normal);  // Only boxes are stretched, and along their normals.
    return output;
}

// How much of the sun reaches a point: the mean of nine filtered comparisons.
float sunShare(float3 world) {
    float3 sun = mul(sunFromWorld, float4(world, 1)).xyz;
    float2 uv = sun.xy * float2(0.5, -0.5) + 0.5;
    float2 size;
    shadowMap.GetDimensions(size.x, size.y);

    float sum = 0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            sum += shadowMap.SampleCmpLevelZero(nearerToSun, uv + float2(x, y) / size, saturate(sun.z));
        }
    }
    return sum / 9;
}

float4 ps(Varyings input) : SV_Target {
    float3 normal = normalize(input.normal);
    float3 halfway = normalize(toSun + normalize(eye - input.world));
    float3 direct = sunlight * saturate(dot(normal, toSun)) * sunShare(input.world + 0.015 * normal);
    float3 ambient = lerp(groundlight, skylight, 0.5 + 0.5 * normal.y);
    float3 shaded = color * (ambient + direct) + 0.5 * direct * pow(saturate(dot(normal, halfway)), 80);
    return float4(lerp(shaded, haze, smoothstep(5, 14, length(input.world))), 1);
}
