#include "paint.hlsli"

float4 vs(uint corner : SV_VertexID) : SV_Position {
    return float4(float2(corner & 1, corner >> 1) * 4 - 1, 0, 1);
}

float4 ps() : SV_Target {
    return float4(paint() / 255, 1);
}
