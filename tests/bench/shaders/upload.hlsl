Texture2D image : register(t0);

struct Pixel {
    float4 position : SV_Position;
    float4 color : COLOR;
};

Pixel vs(float4 color : COLOR, uint index : SV_VertexID) {
    Pixel pixel;
    pixel.position = float4((index + 0.5) / 256.0 - 1.0, 0.0, 0.0, 1.0);
    pixel.color = color;
    return pixel;
}

float4 ps(Pixel pixel) : SV_Target {
    return pixel.color + image.Load(int3(pixel.position.xx, 0));
}
