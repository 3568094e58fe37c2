// Draws each instance as a soft disc of light.
#include "sprite.hlsli"

StructuredBuffer<Sprite> sprites;

struct Varyings {
    float4 position : SV_Position;
    float2 offset : TEXCOORD;
    nointerpolation float3 light : COLOR;
};

Varyings vs(uint corner : SV_VertexID, uint instance : SV_InstanceID) {
    Sprite sprite = sprites[instance];
    Varyings output;
    output.offset = float2(corner & 1, corner >> 1) * 2 - 1;
    output.position = float4(sprite.center + output.offset * sprite.radius, 0, 1);
    output.light = sprite.light;
    return output;
}

float4 ps(Varyings input) : SV_Target {
    float glow = saturate(1 - dot(input.offset, input.offset));
    return float4(round(input.light * glow * glow * glow * stepsPerUnit) / 65535, 0);
}
