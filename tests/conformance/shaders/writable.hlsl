#include "full_screen.hlsli"

cbuffer Fill {
    float4 color;
};

RWTexture2D<float4> image;
RWTexture2D<uint4> uintImage;
RWTexture2D<int4> intImage;
RWTexture2DArray<float4> layers;
RWTexture3D<float4> volume;
RWTexture2D<uint> counts;
Texture2D source;

[numthreads(1, 1, 1)]
void writeFloat(uint3 id : SV_DispatchThreadID) { image[id.xy] = color; }

[numthreads(1, 1, 1)]
void writeUint(uint3 id : SV_DispatchThreadID) { uintImage[id.xy] = uint4(color); }

[numthreads(1, 1, 1)]
void writeInt(uint3 id : SV_DispatchThreadID) { intImage[id.xy] = int4(color); }

[numthreads(1, 1, 1)]
void writeLayers(uint3 id : SV_DispatchThreadID) { layers[id] = float4(id, 1); }

[numthreads(1, 1, 1)]
void writeVolume(uint3 id : SV_DispatchThreadID) { volume[id] = float4(id, 1); }

[numthreads(1, 1, 1)]
void count(uint3 id : SV_DispatchThreadID) {
    counts[id.xy] = counts[id.xy] * 2;
    InterlockedAdd(counts[id.xy], 1);
}

[numthreads(1, 1, 1)]
void shrink(uint3 id : SV_DispatchThreadID) { image[id.xy] = source.Load(int3(id.xy * 2, 0)); }

void writePixels(FullScreen input) {
    uint2 at = uint2(input.position.xy);
    image[at] = float4(at, 0, 1);
}
