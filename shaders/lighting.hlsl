// One point light, worked out in three places: at each vertex, at each pixel, and at each pixel of a normal map.
// Each pixel shader at the end goes with the vertex shader above it.
#include "tern/color.hlsli"
#include "tern/lights.hlsli"
#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"

cbuffer Scene {
    float4x4 viewProjection;
    float3 eye;
    float3 lightPosition;
    float3 lightColor;
    float3 attenuation;  // Constant, linear and quadratic.
    float3 skyAmbient;
    float3 groundAmbient;
    float4 blockers[8];  // Spheres that cast the shadows: a centre and a radius.
};

cbuffer Material {
    float4x4 world;
    float2 tiling;
    float3 specularColor;
    float shininess;
    uint blockerCount;  // How many of them shade this object.
};

Texture2D colorMap;
Texture2D normalMap;
SamplerState trilinear;

struct Vertex {
    float3 position : POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float2 uv : TEXCOORD;
};

// In world space.
struct Point {
    float4 clipPosition : SV_Position;
    float3 position : WORLD_POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float2 uv : TEXCOORD;
};

// All three models use this light. They differ only in how often they call it, and with which normal.
TernShading shade(float3 position, float3 normal) {
    return TernPointLight(normal, normalize(eye - position), lightPosition - position, lightColor, attenuation,
                          shininess);
}

// The share of the lamp's light that passes the blockers, and the share of the ambient light.
float2 unblocked(float3 position) {
    float3 toLight = lightPosition - position;
    float2 share = 1.0;
    for (uint i = 0; i < blockerCount; ++i) {
        float3 toCenter = blockers[i].xyz - position;
        float radius = blockers[i].w;
        float along = saturate(dot(toCenter, toLight) / dot(toLight, toLight));
        float blur = 0.03 + 0.14 * along;
        share.x = min(share.x, smoothstep(-blur, blur, length(toCenter - toLight * along) - radius));
        share.y *= 1.0 - 0.45 * saturate(radius * radius / dot(toCenter, toCenter));
    }
    return share;
}

float4 paint(Point pixel, float3 normal, TernShading shading) {
    float3 color = colorMap.Sample(trilinear, pixel.uv).rgb;
    float3 ambient = color * lerp(groundAmbient, skyAmbient, normal.y * 0.5 + 0.5);
    float3 direct = color * shading.diffuse + specularColor * shading.specular;
    float2 share = unblocked(pixel.position);
    return float4(TernSoftenHighlights(direct * share.x + ambient * share.y), 1.0);
}

Point place(Vertex input) {
    Point output;
    output.position = mul(world, float4(input.position, 1.0)).xyz;
    output.clipPosition = mul(viewProjection, float4(output.position, 1.0));
    output.normal = TernTransformNormal((float3x3)world, input.normal);
    output.tangent = TernTransformTangent((float3x3)world, input.tangent);
    output.uv = input.uv * tiling;
    return output;
}

// Per vertex (Gouraud): the light is blended across each triangle, so a highlight between two vertices is lost.
struct LitPoint {
    Point surface;
    float3 diffuse : DIFFUSE;
    float3 specular : SPECULAR;
};

LitPoint vsPerVertex(Vertex input) {
    LitPoint output;
    output.surface = place(input);
    TernShading shading = shade(output.surface.position, output.surface.normal);
    output.diffuse = shading.diffuse;
    output.specular = shading.specular;
    return output;
}

float4 psPerVertex(LitPoint pixel) : SV_Target {
    TernShading shading = {pixel.diffuse, pixel.specular};
    return paint(pixel.surface, pixel.surface.normal, shading);
}

// Per pixel (Phong): the normal is blended instead. That shortens it, so it is made unit length again.
Point vsPerPixel(Vertex input) {
    return place(input);
}

float4 psPerPixel(Point pixel) : SV_Target {
    float3 normal = normalize(pixel.normal);
    return paint(pixel, normal, shade(pixel.position, normal));
}

// With a normal map: a texture tilts the normal within the frame of the tangent, bitangent and normal.
float4 psNormalMapped(Point pixel) : SV_Target {
    float3 mapped = TernDecodeNormal(normalMap.Sample(trilinear, pixel.uv).xyz, false, false);
    float3 normal = TernApplyNormal(TernMakeFrame(pixel.normal, pixel.tangent, true), mapped);
    return paint(pixel, normal, shade(pixel.position, normal));
}
