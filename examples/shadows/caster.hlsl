// Draws depth alone, as the sun sees it, so there is no pixel shader.
cbuffer Object {
    float4x4 sunFromObject;
};

float4 vs(float3 position : POSITION) : SV_Position {
    return mul(sunFromObject, float4(position, 1));
}
