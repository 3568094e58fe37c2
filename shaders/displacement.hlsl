// Five ways to give a smooth mesh the shape of a height map. The map's 1 lies on the mesh and its 0 lies `depth` below,
// so all five aim at the same surface.
//
//   Mode          Stages                      What moves
//   normal        vs, psNormal                nothing: only the light sees the bumps
//   parallax      vs, psParallax              the UV, to where the eye's ray meets the height field
//   relief        vs, psRelief                the same, found by halving
//   vertex        vsDisplaced, psDisplaced    the vertices of a dense mesh
//   tessellation  vsPatch, hs, ds, psDisplaced  new vertices, more of them near the eye
#include "tern/color.hlsli"
#include "tern/height_field.hlsli"
#include "tern/lights.hlsli"
#include "tern/normal_map.hlsli"
#include "tern/tangent_frame.hlsli"
#include "tern/tessellation.hlsli"

// Lengths are in metres.
cbuffer Scene {
    float4x4 viewProjection;
    float3 eye;
    float pixelAngle;  // What one pixel takes up, in radians.
    float3 toSun;
    float3 sunColor;
    float3 skyAmbient;
    float3 groundAmbient;
    float hazeDensity;
};

cbuffer Ground {
    float depth;
    float tileSize;  // What the maps cover before they repeat.
    float texelSize;
    float vertexSpacing;  // Of the dense mesh.
    float edgeAngle;      // What the edge of a tessellated triangle should take up, in radians.
};

Texture2D<float> heightMap;
Texture2D colorMap;
Texture2D normalMap;
Texture2D termsMap;  // Roughness is green, and how much of the sky is seen is alpha.
TextureCube sky;
SamplerState trilinear;

static const int parallaxSteps = 32;
static const int reliefSteps = 24;
static const int reliefHalvings = 6;
static const int shadowSteps = 12;

// The mesh is in world space.
struct Vertex {
    float3 position : POSITION;
    float3 normal : NORMAL;
    float4 tangent : TANGENT;
    float2 uv : TEXCOORD;
};

struct Pixel {
    float4 clipPosition : SV_Position;
    Vertex surface;
};

// The mip whose texels are this far apart.
float levelFor(float spacing) {
    return log2(max(spacing / texelSize, 1.0));
}

// ---- Geometry

Pixel vs(Vertex input) {
    Pixel pixel;
    pixel.clipPosition = mul(viewProjection, float4(input.position, 1.0));
    pixel.surface = input;
    return pixel;
}

// Detail finer than the vertices would only make them jitter, so it is filtered out.
Pixel displace(Vertex input, float spacing) {
    float height = heightMap.SampleLevel(trilinear, input.uv, levelFor(spacing));
    input.position -= normalize(input.normal) * (1.0 - height) * depth;
    return vs(input);
}

Pixel vsDisplaced(Vertex input) {
    return displace(input, vertexSpacing);
}

Vertex vsPatch(Vertex input) {
    return input;
}

struct Factors {
    float edges[3] : SV_TessFactor;  // Each lies opposite the corner of its number.
    float inside : SV_InsideTessFactor;
};

// Whether a patch lies wholly beyond one side of the picture, both before and after it sinks.
bool isOutOfView(InputPatch<Vertex, 3> corners) {
    float4 least = 1.0;
    [unroll] for (int i = 0; i < 6; ++i) {
        float3 sunk = corners[i / 2].position - corners[i / 2].normal * (i % 2 == 0 ? 0.0 : 1.5 * depth);
        float4 clipped = mul(viewProjection, float4(sunk, 1.0));
        least = min(least, float4(clipped.xy, -clipped.xy) - clipped.w);
    }
    return any(least > 0.0);
}

Factors chooseFactors(InputPatch<Vertex, 3> corners) {
    Factors factors;
    factors.edges[0] = TernEdgeFactor(corners[1].position, corners[2].position, eye, edgeAngle);
    factors.edges[1] = TernEdgeFactor(corners[2].position, corners[0].position, eye, edgeAngle);
    factors.edges[2] = TernEdgeFactor(corners[0].position, corners[1].position, eye, edgeAngle);
    factors.inside = (factors.edges[0] + factors.edges[1] + factors.edges[2]) / 3.0;
    if (isOutOfView(corners)) {
        factors.edges[0] = 0.0;  // This drops the patch.
    }
    return factors;
}

// Fractional factors let new vertices slide out of old ones, so nothing pops as the eye moves.
[domain("tri")]
[partitioning("fractional_odd")]
[outputtopology("triangle_cw")]
[outputcontrolpoints(3)]
[patchconstantfunc("chooseFactors")]
Vertex hs(InputPatch<Vertex, 3> corners, uint index : SV_OutputControlPointID) {
    return corners[index];
}

[domain("tri")]
Pixel ds(Factors factors, float3 weights : SV_DomainLocation, const OutputPatch<Vertex, 3> corners) {
    Vertex blend;
    blend.position = TernBlendCorners(corners[0].position, corners[1].position, corners[2].position, weights);
    blend.normal = TernBlendCorners(corners[0].normal, corners[1].normal, corners[2].normal, weights);
    blend.tangent = TernBlendCorners(corners[0].tangent, corners[1].tangent, corners[2].tangent, weights);
    blend.uv = TernBlendCorners(corners[0].uv, corners[1].uv, corners[2].uv, weights);
    // A mip chosen from the patch's own factors would differ across an edge, and tear it open.
    return displace(blend, distance(blend.position, eye) * edgeAngle);
}

// ---- Pixels

struct View {
    TernFrame frame;
    float3 toEye;
    float eyeDistance;
    float level;
};

// The mip comes from the distance. Derivatives would give that of the smooth mesh, which is far too blurred for a
// stone that stands up from it, or that of a moved UV, which leaps at each stone's outline.
View viewOf(Vertex surface) {
    View view;
    view.frame = TernMakeFrame(surface.normal, surface.tangent, true);
    view.eyeDistance = distance(eye, surface.position);
    view.toEye = (eye - surface.position) / view.eyeDistance;
    view.level = levelFor(pixelAngle * view.eyeDistance);
    return view;
}

float3 rayToward(View view, float3 direction) {
    return TernHeightFieldRay(TernToTangentSpace(view.frame, direction), depth / tileSize);
}

float sunlightAt(View view, float2 uv) {
    return TernHeightFieldShadow(heightMap, trilinear, view.level, uv, rayToward(view, toSun), shadowSteps, 0.7);
}

float4 shade(View view, float2 uv, float sunlight) {
    float3 color = colorMap.SampleLevel(trilinear, uv, view.level).rgb;
    float4 terms = termsMap.SampleLevel(trilinear, uv, view.level);
    float3 mapped = TernDecodeNormal(normalMap.SampleLevel(trilinear, uv, view.level).xyz, false, false);
    TernSurface stone = TernMakeSurface(TernApplyNormal(view.frame, mapped), color, 0.0, terms.g);

    float3 light = TernAmbientLight(stone, skyAmbient, groundAmbient);
    light = (light + TernReflection(stone, view.toEye, sky, trilinear, 6.0)) * terms.a;
    light += TernDirectionalLight(stone, view.toEye, toSun, sunColor) * sunlight;
    float3 haze = sky.SampleLevel(trilinear, -view.toEye, 0.0).rgb;
    return float4(TernSoftenHighlights(TernFog(light, haze, view.eyeDistance, 2.0, hazeDensity)), 1.0);
}

float4 psNormal(Pixel pixel) : SV_Target {
    // These stones lie flat, so at a slant a pixel covers more of them.
    View view = viewOf(pixel.surface);
    view.level = levelFor(pixelAngle * view.eyeDistance * rsqrt(max(dot(view.toEye, view.frame.normal), 0.02)));
    return shade(view, pixel.surface.uv, 1.0);
}

float4 psParallax(Pixel pixel) : SV_Target {
    View view = viewOf(pixel.surface);
    float3 ray = rayToward(view, view.toEye);
    float2 uv = TernParallaxOcclusion(heightMap, trilinear, view.level, pixel.surface.uv, ray, parallaxSteps).xy;
    return shade(view, uv, sunlightAt(view, uv));
}

float4 psRelief(Pixel pixel) : SV_Target {
    View view = viewOf(pixel.surface);
    float3 ray = rayToward(view, view.toEye);
    float2 uv = TernReliefMap(heightMap, trilinear, view.level, pixel.surface.uv, ray, reliefSteps, reliefHalvings).xy;
    return shade(view, uv, sunlightAt(view, uv));
}

// The geometry is already in place. The normal map still gives the slopes, which are finer than any triangle.
float4 psDisplaced(Pixel pixel) : SV_Target {
    View view = viewOf(pixel.surface);
    return shade(view, pixel.surface.uv, sunlightAt(view, pixel.surface.uv));
}
