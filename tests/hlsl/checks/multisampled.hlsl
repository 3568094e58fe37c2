// The texture is 4 by 2 with four samples, cleared to (1, 2, 3, 4).
#include "check.hlsli"

Texture2DMS<float4, 4> image;

void checks() {
    uint3 size;
    image.GetDimensions(size.x, size.y, size.z);
    CHECK(size, float3(4, 2, 4));
    CHECK(image.Load(I(int2(3, 1)), 3), float4(1, 2, 3, 4));
    CHECK(image.sample[U(2)][uint2(0, 0)] + image[U(uint2(1, 1))], float4(2, 4, 6, 8));
    CHECK(image.Load(I(int2(3, 1)), 0, int2(1, 0)), 0);
    CHECK(float4(image.GetSamplePosition(I(0)), image.GetSamplePosition(3)) * 16, float4(-2, -6, 2, 6));
}
