// A terrain of four colour layers, blended by a weight map, under two point lights. The vertex shader moves the lights
// and the eye into tangent space, so the pixel shader can use the detail map's normal as it comes.
#include "tern/color.hlsli"
#include "tern/lights.hlsli"
#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"

struct PointLight {
    float3 position;
    float3 color;
    float3 attenuation;  // Constant, linear and quadratic.
};

// Matrices are for mul(vector, matrix), as is usual in effects.
cbuffer PerView {
    float4x4 World : WORLD = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    float4x4 ViewProjection : VIEWPROJECTION;
    float3 Eye : CAMERAPOSITION;
    PointLight Lights[2] = {{{-40, 30, 40}, {1, 1, 1}, {1, 0, 0}}, {{0, 0, 0}, {0, 0, 0}, {1, 0, 0}}};
    float3 SkyAmbient = {0.1, 0.1, 0.1};
    float3 GroundAmbient = {0.1, 0.1, 0.1};
    float HazeDensity = 0;
};

cbuffer PerMaterial {
    float4 LayerTiling < string UIName = "Repeats of each layer"; > = {1, 1, 1, 1};
    float4 LayerBumpiness < string UIName = "Scale of the detail's slopes on each layer"; > = {1, 1, 1, 1};
    float4 LayerGloss < string UIName = "Strength of each layer's highlight"; > = {0, 0, 0, 0};
    float DetailTiling < string UIName = "Repeats of the detail map"; > = 1;
    float Shininess < float UIMin = 1; float UIMax = 128; > = 24;
};

Texture2D LayerMaps[4];
Texture2D WeightMap;          // A layer in each channel. It covers the terrain once.
Texture2D ShadeMap;           // Likewise: red is how much of the first light arrives, and green how much of the sky's.
Texture2D<float2> DetailMap;  // A normal's x and y.
TextureCube Sky;

SamplerState Tiled {
    Filter = MIN_MAG_MIP_LINEAR;
    AddressU = Wrap;
    AddressV = Wrap;
    MipLODBias = -0.75;  // Ground is mostly seen at a slant, where mips blur it.
};

SamplerState Once {
    Filter = MIN_MAG_MIP_LINEAR;
    AddressU = Clamp;
    AddressV = Clamp;
};

struct Vertex {
    float3 position : POSITION;
    float3 tangent : TANGENT;
    float3 binormal : BINORMAL;
    float3 normal : NORMAL;
    float2 uv : TEXCOORD0;
};

// The last four are in tangent space. They keep their lengths: unit vectors would not interpolate rightly, and
// attenuation needs the distance.
struct Pixel {
    float4 clipPosition : SV_Position;
    float3 position : TEXCOORD0;
    float2 uv : TEXCOORD1;
    float3 up : TEXCOORD2;
    float3 toEye : TEXCOORD3;
    float3 toLights[2] : TEXCOORD4;
};

Pixel VS(Vertex input) {
    TernFrame frame;
    frame.tangent = normalize(mul(input.tangent, (float3x3)World));
    frame.bitangent = normalize(mul(input.binormal, (float3x3)World));
    frame.normal = normalize(mul(input.normal, (float3x3)World));  // World scales evenly, if at all.

    Pixel pixel;
    pixel.position = mul(float4(input.position, 1.0), World).xyz;
    pixel.clipPosition = mul(float4(pixel.position, 1.0), ViewProjection);
    pixel.uv = input.uv;
    pixel.up = TernToTangentSpace(frame, float3(0.0, 1.0, 0.0));
    pixel.toEye = TernToTangentSpace(frame, Eye - pixel.position);
    [unroll] for (int i = 0; i < 2; ++i) {
        pixel.toLights[i] = TernToTangentSpace(frame, Lights[i].position - pixel.position);
    }
    return pixel;
}

float4 PS(Pixel pixel, uniform bool aboveWaterOnly) : SV_Target {
    // Rounding and painting leave weights that do not quite add up to 1.
    float4 weights = WeightMap.Sample(Once, pixel.uv);
    weights /= max(dot(weights, 1.0), 1e-4);
    float3 color = 0.0;
    [unroll] for (int layer = 0; layer < 4; ++layer) {
        color += weights[layer] * LayerMaps[layer].Sample(Tiled, pixel.uv * LayerTiling[layer]).rgb;
    }

    float3 detail = TernRebuildZ(DetailMap.Sample(Tiled, pixel.uv * DetailTiling) * 2.0 - 1.0);
    float3 normal = TernNormalizeOr(TernScaleNormal(detail, dot(weights, LayerBumpiness)), float3(0.0, 0.0, 1.0));

    float2 reach = ShadeMap.Sample(Once, pixel.uv).rg;
    float3 light = color * lerp(GroundAmbient, SkyAmbient, dot(normal, pixel.up) * 0.5 + 0.5) * reach.g;
    [unroll] for (int i = 0; i < 2; ++i) {
        TernShading shading = TernPointLight(normal, normalize(pixel.toEye), pixel.toLights[i], Lights[i].color,
                                             Lights[i].attenuation, Shininess);
        light += (color * shading.diffuse + dot(weights, LayerGloss) * shading.specular) * (i == 0 ? reach.r : 1.0);
    }

    float3 haze = Sky.SampleLevel(Once, pixel.position - Eye, 0.0).rgb;
    light = TernFog(light, haze, distance(pixel.position, Eye), 0.0, HazeDensity);
    if (aboveWaterOnly) {
        clip(pixel.position.y);
    }
    return float4(TernSoftenHighlights(light), 1.0);
}

// Meshes from tern::assets wind counter-clockwise, and Direct3D's default is the other way.
RasterizerState Upright {
    FrontCounterClockwise = true;
};

RasterizerState Mirrored {
    FrontCounterClockwise = false;
};

VertexShader ToTangentSpace = CompileShader(vs_5_0, VS());

technique11 Land {
    pass {
        SetVertexShader(ToTangentSpace);
        SetPixelShader(CompileShader(ps_5_0, PS(false)));
        SetRasterizerState(Upright);
    }
}

// For a view that is mirrored in water at a height of 0.
technique11 Reflection {
    pass {
        SetVertexShader(ToTangentSpace);
        SetPixelShader(CompileShader(ps_5_0, PS(true)));
        SetRasterizerState(Mirrored);
    }
}
