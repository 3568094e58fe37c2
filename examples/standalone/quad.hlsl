#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"

cbuffer Surface {
    float3 color;
    float3 toLight;
};

Texture2D normalMap;
SamplerState trilinear;

struct Varyings {
    float4 position : SV_Position;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float2 uv : TEXCOORD;
};

Varyings vs(float3 position : POSITION, float3 normal : NORMAL, float4 tangent : TANGENT, float2 uv : TEXCOORD) {
    Varyings output = {float4(position, 1), normal, tangent, uv};
    return output;
}

float4 ps(Varyings input, bool isFrontFace : SV_IsFrontFace) : SV_Target {
    TernFrame frame = TernMakeFrame(input.normal, input.tangent, isFrontFace);
    float3 mapped = TernDecodeNormal(normalMap.Sample(trilinear, input.uv).rgb, false, false);
    float3 normal = TernApplyNormal(frame, mapped);
    return float4(color * (0.05 + saturate(dot(normal, normalize(toLight)))), 1);
}
