// Ambient, diffuse and specular light, reflection and fog. Colours are linear, and directions are unit vectors that
// point away from the surface.
#ifndef TERN_LIGHTS_HLSLI
#define TERN_LIGHTS_HLSLI

struct TernSurface {
    float3 normal;
    float3 diffuse;
    float3 specular;  // What it reflects when seen head-on.
    float roughness;
};

// From glTF's metallic-roughness terms.
TernSurface TernMakeSurface(float3 normal, float3 baseColor, float metallic, float roughness) {
    TernSurface surface;
    surface.normal = normal;
    surface.diffuse = baseColor * (1.0 - saturate(metallic));
    surface.specular = lerp(float3(0.04, 0.04, 0.04), baseColor, saturate(metallic));
    surface.roughness = clamp(roughness, 0.12, 1.0);
    return surface;
}

// Schlick's approximation: reflectance rises from `headOn` to `grazing` as the cosine falls to 0.
float3 TernFresnel(float3 headOn, float3 grazing, float cosine) {
    float x = saturate(1.0 - cosine);
    return lerp(headOn, grazing, x * x * x * x * x);
}

// Light from a sky above and a ground below, with +Y up.
float3 TernAmbientLight(TernSurface surface, float3 skyColor, float3 groundColor) {
    return surface.diffuse * lerp(groundColor, skyColor, surface.normal.y * 0.5 + 0.5);
}

// Lambert diffuse and normalised Blinn-Phong specular. A white matte surface that faces the light shows `color`.
float3 TernDirectionalLight(TernSurface surface, float3 toEye, float3 toLight, float3 color) {
    float3 halfway = toEye + toLight;
    halfway *= rsqrt(max(dot(halfway, halfway), 1e-12));
    float alpha = surface.roughness * surface.roughness;
    float power = max(2.0 / (alpha * alpha) - 2.0, 1.0);
    float lobe = pow(clamp(dot(surface.normal, halfway), 1e-6, 1.0), power) * (power + 8.0) / 8.0;
    float3 specular = TernFresnel(surface.specular, float3(1.0, 1.0, 1.0), dot(toEye, halfway)) * lobe;
    return (surface.diffuse + specular) * color * saturate(dot(surface.normal, toLight));
}

// A cube map reflected about the surface's normal. A roughness of 1 reads level `roughestMip`.
float3 TernReflection(TernSurface surface, float3 toEye, TextureCube environment, SamplerState trilinear,
                      float roughestMip) {
    float3 light =
        environment.SampleLevel(trilinear, reflect(-toEye, surface.normal), surface.roughness * roughestMip).rgb;
    float gloss = 1.0 - surface.roughness;
    return light * TernFresnel(surface.specular, max(surface.specular, gloss * gloss), dot(surface.normal, toEye));
}

// Fog that begins at `start`, and then hides the same share of what is left in each unit of distance.
float3 TernFog(float3 color, float3 fogColor, float eyeDistance, float start, float density) {
    return lerp(fogColor, color, exp(-density * max(eyeDistance - start, 0.0)));
}

// The share of a point light that arrives. `terms` are the constant, linear and quadratic ones, and not all 0.
float TernAttenuation(float3 terms, float lightDistance) {
    return 1.0 / max(terms.x + (terms.y + terms.z * lightDistance) * lightDistance, 1e-6);
}

// What multiplies a material's diffuse colour, and what multiplies its specular one.
struct TernShading {
    float3 diffuse;
    float3 specular;
};

// The classic point light: Lambert's cosine, and a highlight where the normal lies half way between the light and the
// eye. `toLight` runs all the way to the light. Any space with orthogonal unit axes will do, such as tangent space.
TernShading TernPointLight(float3 normal, float3 toEye, float3 toLight, float3 color, float3 attenuation,
                           float shininess) {
    float lightDistance = max(length(toLight), 1e-6);
    float3 direction = toLight / lightDistance;
    float3 halfway = toEye + direction;
    halfway *= rsqrt(max(dot(halfway, halfway), 1e-12));

    TernShading shading;
    shading.diffuse = color * TernAttenuation(attenuation, lightDistance) * saturate(dot(normal, direction));
    // With the cosine in it, the highlight fades out where the surface turns from the light, and has no hard edge.
    shading.specular = shading.diffuse * pow(clamp(dot(normal, halfway), 1e-6, 1.0), shininess);
    return shading;
}

#endif
