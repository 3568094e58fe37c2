// sRGB encoding, for targets and textures whose format does not do it.
#ifndef TERN_COLOR_HLSLI
#define TERN_COLOR_HLSLI

float3 TernLinearToSrgb(float3 color) {
    float3 c = saturate(color);
    return lerp(1.055 * pow(max(c, 0.0031308), 1.0 / 2.4) - 0.055, c * 12.92, step(c, 0.0031308));
}

float3 TernSrgbToLinear(float3 color) {
    float3 c = saturate(color);
    return lerp(pow((c + 0.055) / 1.055, 2.4), c / 12.92, step(c, 0.04045));
}

#endif
