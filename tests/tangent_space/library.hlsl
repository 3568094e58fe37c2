// Each pixel of one row calls a function of the HLSL library.
#include "tern/color.hlsli"
#include "tern/lights.hlsli"
#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"

TextureCube environment;
SamplerState trilinear;

float4 vs(uint corner : SV_VertexID) : SV_Position {
    return float4(corner == 1 ? 3.0 : -1.0, corner == 2 ? 3.0 : -1.0, 0.0, 1.0);
}

float4 ps(float4 position : SV_Position) : SV_Target {
    const float3 x = float3(1.0, 0.0, 0.0);
    const float3 y = float3(0.0, 1.0, 0.0);
    const float3 z = float3(0.0, 0.0, 1.0);
    TernSurface matte = TernMakeSurface(z, float3(1.0, 0.5, 0.0), 0.0, 1.0);
    TernSurface metal = TernMakeSurface(z, float3(1.0, 0.5, 0.0), 1.0, 0.5);
    TernSurface mirror = TernMakeSurface(normalize(x + z), float3(1.0, 1.0, 1.0), 1.0, 0.0);

    float3 results[12] = {
        TernMakeFrame(2.0 * z, float4(3.0, 0.0, 1.0, 1.0), true).tangent,
        TernMakeFrame(z, float4(z, 1.0), true).tangent,
        TernMakeFrameFromBinormal(z, x, -y, true).bitangent,
        TernTransformNormal(float3x3(x, y, 0.0 * z) * 1e-6, normalize(x + z)),
        TernLinearToSrgb(float3(0.001, 0.5, 2.0)),
        TernSrgbToLinear(float3(0.02, 0.5, 1.0)),
        TernAmbientLight(matte, float3(1.0, 1.0, 1.0), float3(0.2, 0.2, 0.2)),
        TernDirectionalLight(matte, float3(-0.6, 0.0, 0.8), float3(0.6, 0.0, 0.8), float3(1.0, 1.0, 1.0)),
        TernDirectionalLight(metal, z, z, float3(1.0, 1.0, 1.0)),
        TernDirectionalLight(metal, z, -z, float3(1.0, 1.0, 1.0)),
        TernReflection(mirror, z, environment, trilinear, 0.0),
        TernFog(x, y, 12.0, 2.0, 0.1),
    };
    return float4(results[(uint)position.x], 1.0);
}
