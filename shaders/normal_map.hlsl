// The material of examples/normal_map. Each variant sets some of these.
#ifndef LIGHT_COUNT
#define LIGHT_COUNT 3
#endif
#ifndef NORMAL_MAP
#define NORMAL_MAP 0
#endif
#ifndef ALPHA_CLIP
#define ALPHA_CLIP 0
#endif
#ifndef REFLECTION
#define REFLECTION 0
#endif
#ifndef FOG
#define FOG 0
#endif
#ifndef SHADOW
#define SHADOW 0
#endif

#include "tern/color.hlsli"
#include "tern/lights.hlsli"
#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"

cbuffer PerFrame {
    float4x4 viewProjection;
    float4x4 inverseViewProjection;
    float4x4 shadowProjection;
    float4 eye;  // A position, or with w = 0 the direction to an orthographic camera.
    float4 toLight[3];
    float4 lightColor[3];
    float3 skyAmbient;
    float fogStart;
    float3 groundAmbient;
    float fogDensity;
    float roughestMip;
    float shadowTexel;
    float shadowOffset;
    uint shownVector;
};

static const uint baseColorSlot = 0;
static const uint normalSlot = 1;
static const uint metallicRoughnessSlot = 2;
static const uint occlusionSlot = 3;
static const uint emissiveSlot = 4;
static const uint opacitySlot = 5;

cbuffer PerPart {
    float4x4 world;
    float4 baseColor;
    float3 emissive;
    float alphaCutoff;
    float metallic;
    float roughness;
    float normalScale;
    float occlusionStrength;
    uint normalIsSigned;
    uint normalHasTwoChannels;
    uint isBlended;
    uint isUnlit;
    float4 uvRows[12];  // Two rows of a transform for each slot. The first row's w is the UV set.
};

Texture2D baseColorMap;
Texture2D normalMap;
Texture2D metallicRoughnessMap;
Texture2D occlusionMap;
Texture2D emissiveMap;
Texture2D opacityMap;
SamplerState baseColorSampler;
SamplerState normalSampler;
SamplerState metallicRoughnessSampler;
SamplerState occlusionSampler;
SamplerState emissiveSampler;
SamplerState opacitySampler;

TextureCube environment;
SamplerState environmentSampler;
Texture2D<float> shadowMap;
SamplerComparisonState shadowSampler;

struct Vertex {
    float3 position : POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float2 uv : TEXCOORD0;
    float2 secondUv : TEXCOORD1;
    float4 color : COLOR;
};

struct Pixel {
    float4 clipPosition : SV_Position;
    float3 position : WORLD_POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float4 uvs : TEXCOORD;
    float4 color : COLOR;
};

Pixel vs(Vertex input) {
    float4 position = mul(world, float4(input.position, 1.0));
    Pixel pixel;
    pixel.clipPosition = mul(viewProjection, position);
    pixel.position = position.xyz;
    pixel.normal = TernTransformNormal((float3x3)world, input.normal);
    pixel.tangent = TernTransformTangent((float3x3)world, input.tangent);
    pixel.uvs = float4(input.uv, input.secondUv);
    pixel.color = input.color;
    return pixel;
}

float2 uvOf(Pixel pixel, uint slot) {
    float3 uv = float3(uvRows[slot * 2].w > 0.5 ? pixel.uvs.zw : pixel.uvs.xy, 1.0);
    return float2(dot(uvRows[slot * 2].xyz, uv), dot(uvRows[slot * 2 + 1].xyz, uv));
}

float4 colorOf(Pixel pixel) {
    float4 color = baseColor * pixel.color * baseColorMap.Sample(baseColorSampler, uvOf(pixel, baseColorSlot));
    color.a *= opacityMap.Sample(opacitySampler, uvOf(pixel, opacitySlot)).r;
    return color;
}

float3 normalOf(Pixel pixel, TernFrame frame) {
#if NORMAL_MAP
    float3 texel = normalMap.Sample(normalSampler, uvOf(pixel, normalSlot)).xyz;
    float3 mapped = TernDecodeNormal(texel, normalIsSigned != 0, normalHasTwoChannels != 0);
    return TernApplyNormal(frame, TernScaleNormal(mapped, normalScale));
#else
    return frame.normal;
#endif
}

// How much of the first light reaches a point. Stepping out along the normal keeps a surface from shading itself.
float sunlight(float3 position, float3 normal) {
#if SHADOW
    float3 place = mul(shadowProjection, float4(position + normal * shadowOffset, 1.0)).xyz;
    float2 uv = place.xy * float2(0.5, -0.5) + 0.5;
    float sum = 0.0;
    [unroll] for (int y = -1; y <= 1; ++y) {
        [unroll] for (int x = -1; x <= 1; ++x) {
            sum += shadowMap.SampleCmpLevelZero(shadowSampler, uv + float2(x, y) * shadowTexel, saturate(place.z));
        }
    }
    return sum / 9.0;
#else
    return 1.0;
#endif
}

float3 display(float3 light) {
    return TernLinearToSrgb(TernSoftenHighlights(light));
}

float4 psLit(Pixel pixel, bool isFrontFace : SV_IsFrontFace) : SV_Target {
    float4 color = colorOf(pixel);
    float3 terms = metallicRoughnessMap.Sample(metallicRoughnessSampler, uvOf(pixel, metallicRoughnessSlot)).rgb;
    float occlusion = lerp(1.0, occlusionMap.Sample(occlusionSampler, uvOf(pixel, occlusionSlot)).r, occlusionStrength);
    float3 glow = emissive * emissiveMap.Sample(emissiveSampler, uvOf(pixel, emissiveSlot)).rgb;

    TernFrame frame = TernMakeFrame(pixel.normal, pixel.tangent, isFrontFace);
    TernSurface surface = TernMakeSurface(normalOf(pixel, frame), color.rgb, metallic * terms.b, roughness * terms.g);
    float3 toEye = TernNormalizeOr(eye.xyz - pixel.position * eye.w, frame.normal);

    float3 light = TernAmbientLight(surface, skyAmbient, groundAmbient);
#if REFLECTION
    light += TernReflection(surface, toEye, environment, environmentSampler, roughestMip);
#endif
    light = light * occlusion + glow;
    [unroll] for (int i = 0; i < LIGHT_COUNT; ++i) {
        float reach = i == 0 ? sunlight(pixel.position, frame.normal) : occlusion;
        light += TernDirectionalLight(surface, toEye, toLight[i].xyz, lightColor[i].rgb) * reach;
    }
#if FOG
    // The fog takes the colour of the sky behind it, so that the floor has no far edge.
    float3 horizon = float3(-toEye.x, max(-toEye.y, 0.02), -toEye.z);
    float3 haze = environment.SampleLevel(environmentSampler, horizon, 0.0).rgb;
    light = TernFog(light, haze, length(eye.xyz - pixel.position) * eye.w, fogStart, fogDensity);
#endif
#if ALPHA_CLIP
    clip(color.a - alphaCutoff);
#endif
    return float4(isUnlit != 0 ? TernLinearToSrgb(color.rgb) : display(light), isBlended != 0 ? color.a : 1.0);
}

// `shownVector` counts normal, tangent, bitangent and UV.
float4 psVectors(Pixel pixel, bool isFrontFace : SV_IsFrontFace) : SV_Target {
    TernFrame frame = TernMakeFrame(pixel.normal, pixel.tangent, isFrontFace);
    float3 normal = normalOf(pixel, frame);
    float3 shown = shownVector == 0 ? normal : (shownVector == 1 ? frame.tangent : frame.bitangent);
    // UVs repeat, but 1 stays 1.
    float2 uv = lerp(frac(pixel.uvs.xy), saturate(pixel.uvs.xy), step(abs(pixel.uvs.xy - 0.5), 0.5001));
#if ALPHA_CLIP
    clip(colorOf(pixel).a - alphaCutoff);
#endif
    return float4(shownVector == 3 ? float3(uv, 0.0) : shown * 0.5 + 0.5, 1.0);
}

float4 vsShadow(float3 position : POSITION) : SV_Position {
    return mul(shadowProjection, mul(world, float4(position, 1.0)));
}

struct SkyPixel {
    float4 clipPosition : SV_Position;
    float3 direction : DIRECTION;
};

// One triangle that covers the picture, on the far plane.
SkyPixel vsSky(uint corner : SV_VertexID) {
    SkyPixel pixel;
    pixel.clipPosition = float4(corner == 1 ? 3.0 : -1.0, corner == 2 ? 3.0 : -1.0, 1.0, 1.0);
    float4 place = mul(inverseViewProjection, float4(pixel.clipPosition.xy, 0.9, 1.0));
    pixel.direction = eye.w > 0.0 ? place.xyz / place.w - eye.xyz : -eye.xyz;
    return pixel;
}

float4 psSky(SkyPixel pixel) : SV_Target {
    float3 direction = normalize(pixel.direction);
    direction.y = max(direction.y, 0.02);
    return float4(display(environment.SampleLevel(environmentSampler, direction, 0.0).rgb), 1.0);
}
