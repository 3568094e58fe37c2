// A point light made visible: a square that faces the eye, added to the picture.
cbuffer Glow {
    float4x4 projection;
    float3 center;  // In view space.
    float radius;
    float3 color;
};

struct Pixel {
    float4 clipPosition : SV_Position;
    float2 offset : OFFSET;
};

Pixel vs(uint corner : SV_VertexID) {
    Pixel pixel;
    pixel.offset = float2(corner & 1, corner >> 1) * 2.0 - 1.0;
    pixel.clipPosition = mul(projection, float4(center + float3(pixel.offset * radius, 0.0), 1.0));
    return pixel;
}

float4 ps(Pixel pixel) : SV_Target {
    float squared = dot(pixel.offset, pixel.offset);
    float fade = saturate(1.0 - squared);
    return float4(saturate(color * fade * fade * 0.012 / (squared + 0.0008)), 0.0);
}
