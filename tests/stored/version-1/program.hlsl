cbuffer Paint {
    float4 tint = {1, 1, 0, 1};
    float2 corner;
};
Texture2D image;
SamplerState sharp;

float4 vs(float2 position : POSITION) : SV_Position { return float4(position, 0, 1); }
float4 ps() : SV_Target { return image.Sample(sharp, corner) * tint; }
