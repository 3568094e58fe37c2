// SWIZZLE tells the scene's programs apart.
cbuffer PerDraw : register(b0) {
    float4 place;
    float4 uvPlace;
    float4 tint;
    float4 glow;
};

Texture2D image : register(t0);
SamplerState nearest : register(s0);

struct Pixel {
    float4 position : SV_Position;
    float4 color : COLOR;
    float2 uv : TEXCOORD;
};

Pixel vs(float2 position : POSITION, float4 color : COLOR) {
    Pixel pixel;
    pixel.position = float4(position * place.xy + place.zw, 0.0, 1.0);
    pixel.color = color * tint + glow;
    pixel.uv = position * uvPlace.xy + uvPlace.zw;
    return pixel;
}

float4 ps(Pixel pixel) : SV_Target {
    return (pixel.color + image.Sample(nearest, pixel.uv)).SWIZZLE;
}
