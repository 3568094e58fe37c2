// Sums bytes from every kind of source, so that a stale one changes the picture.
cbuffer Tint {
    uint4 tint;
};

Texture2D image;
ByteAddressBuffer words;
RWByteAddressBuffer output;

struct Pixel {
    float4 position : SV_Position;
    nointerpolation uint4 color : COLOR;
};

Pixel place(float3 position : POSITION, uint4 color : COLOR) {
    Pixel result = {float4(position, 1), color};
    return result;
}

float4 plain(Pixel input) : SV_Target { return ((input.color + tint) & 255) / 255.0; }

float4 textured(Pixel input) : SV_Target {
    uint2 at = uint2(input.position.xy);
    uint4 texel = uint4(image.Load(int3(at, 0)) * 255 + 0.5);
    uint4 bytes = words.Load((at.y * 16 + at.x) * 4).xxxx >> uint4(0, 8, 16, 24);
    return ((input.color + tint + texel + bytes) & 255) / 255.0;
}

[numthreads(16, 1, 1)]
void stir(uint3 id : SV_DispatchThreadID) {
    output.Store(id.x * 4, output.Load(id.x * 4) * 3 + words.Load(id.x * 4) + tint.x);
}
