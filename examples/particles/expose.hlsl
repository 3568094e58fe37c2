// Turns the gathered light into a picture, as film would.
#include "sprite.hlsli"

Texture2D<float4> light;

float4 vs(uint corner : SV_VertexID) : SV_Position {
    return float4(float2(corner & 1, corner >> 1) * 4 - 1, 0, 1);
}

float4 ps(float4 position : SV_Position) : SV_Target {
    float3 gathered = light.Load(int3(position.xy, 0)).rgb * (65535 / stepsPerUnit);
    return float4(1 - exp(-gathered - float3(0.001, 0.0013, 0.004)), 1);
}
