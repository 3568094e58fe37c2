// sRGB encoding, for targets and textures whose format does not do it, and a simple tone curve.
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

// Leaves linear values up to 0.6 as they are, and bends brighter ones toward 1.
float3 TernSoftenHighlights(float3 light) {
    const float knee = 0.6;
    float3 excess = max(light - knee, 0.0);
    return min(light, knee) + (1.0 - knee) * excess / (excess + 1.0 - knee);
}

#endif
