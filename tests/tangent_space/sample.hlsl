// Copies one layer of one mip through a sampler, texel for pixel.
Texture2DArray source;
SamplerState nearest;

cbuffer Level {
    float2 size;
    float layer;
    float mip;
};

float4 vs(uint corner : SV_VertexID) : SV_Position {
    return float4(corner == 1 ? 3.0 : -1.0, corner == 2 ? 3.0 : -1.0, 0.0, 1.0);
}

float4 ps(float4 position : SV_Position) : SV_Target {
    return source.SampleLevel(nearest, float3(position.xy / size, layer), mip);
}
