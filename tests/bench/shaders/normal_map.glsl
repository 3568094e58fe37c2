#version 450
// The variants `outdoors`, `shadow` and `sky` of shaders/normal_map.hlsl, for Vulkan and OpenGL. They take the same
// inputs and keep every feature, so that the two differ only in how they were written. Define LIT, SHADOW or SKY.

#ifdef VULKAN
#define gl_VertexID gl_VertexIndex
#define BINDING(vulkanSet, vulkanBinding, unit) set = vulkanSet, binding = vulkanBinding
#else
#define BINDING(vulkanSet, vulkanBinding, unit) binding = unit
#endif

#ifdef VERTEX
#define VARYING out
#else
#define VARYING in
#endif

layout(std140, BINDING(0, 0, 0)) uniform PerFrame {
    mat4 viewProjection;
    mat4 inverseViewProjection;
    mat4 shadowProjection;
    vec4 eye;
    vec4 toLight[3];
    vec4 lightColor[3];
    vec3 skyAmbient;
    float fogStart;
    vec3 groundAmbient;
    float fogDensity;
    float roughestMip;
    float shadowTexel;
    float shadowOffset;
};

layout(std140, BINDING(1, 0, 1)) uniform PerPart {
    mat4 world;
    vec4 baseColor;
    vec3 emissive;
    float alphaCutoff;
    float metallic;
    float roughness;
    float normalScale;
    float occlusionStrength;
    bool normalIsSigned;
    bool normalHasTwoChannels;
    bool isBlended;
    bool isUnlit;
    vec4 uvRows[12];
};

#ifdef LIT
layout(location = 0) VARYING vec3 position;
layout(location = 1) VARYING vec3 normal;
layout(location = 2) VARYING vec4 tangent;
layout(location = 3) VARYING vec4 uvs;
layout(location = 4) VARYING vec4 color;
#elif defined(SKY)
layout(location = 0) VARYING vec3 direction;
#endif

vec3 normalizeOr(vec3 v, vec3 fallback) {
    float largest = max(abs(v.x), max(abs(v.y), abs(v.z)));
    return largest > 1e-30 ? normalize(v / largest) : fallback;
}

#ifdef VERTEX

#ifdef LIT
layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec4 inUvs;
layout(location = 4) in vec4 inColor;

void main() {
    vec4 place = world * vec4(inPosition, 1.0);
    mat3 m = mat3(world);
    mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    float handedness = dot(m[0], cofactors[0]) < 0.0 ? -1.0 : 1.0;
    gl_Position = viewProjection * place;
    position = place.xyz;
    normal = normalizeOr(cofactors * inNormal * handedness, inNormal);
    tangent = vec4(normalizeOr(m * inTangent.xyz, inTangent.xyz), inTangent.w * handedness);
    uvs = inUvs;
    color = inColor;
}
#elif defined(SHADOW)
layout(location = 0) in vec3 inPosition;

void main() {
    gl_Position = shadowProjection * (world * vec4(inPosition, 1.0));
}
#else
void main() {
    vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
    gl_Position = vec4(corner, 1.0, 1.0);
    vec4 place = inverseViewProjection * vec4(corner, 0.9, 1.0);
    direction = eye.w > 0.0 ? place.xyz / place.w - eye.xyz : -eye.xyz;
}
#endif

#else

layout(BINDING(0, 1, 6)) uniform samplerCube environment;
layout(location = 0) out vec4 target;

#define saturate(x) clamp(x, 0.0, 1.0)

// Mesa's own pow takes longer.
#define pow(x, y) exp2((y) * log2(x))

vec3 toSrgb(vec3 light) {
    vec3 c = saturate(light);
    return mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, c * 12.92, lessThanEqual(c, vec3(0.0031308)));
}

vec3 display(vec3 light) {
    const float knee = 0.6;
    vec3 excess = max(light - knee, 0.0);
    return toSrgb(min(light, knee) + (1.0 - knee) * excess / (excess + 1.0 - knee));
}

#ifdef LIT
layout(BINDING(0, 2, 7)) uniform sampler2DShadow shadowMap;
layout(BINDING(2, 0, 0)) uniform sampler2D baseColorMap;
layout(BINDING(2, 1, 1)) uniform sampler2D normalMap;
layout(BINDING(2, 2, 2)) uniform sampler2D metallicRoughnessMap;
layout(BINDING(2, 3, 3)) uniform sampler2D occlusionMap;
layout(BINDING(2, 4, 4)) uniform sampler2D emissiveMap;
layout(BINDING(2, 5, 5)) uniform sampler2D opacityMap;

vec2 uvOf(int slot) {
    vec3 uv = vec3(uvRows[slot * 2].w > 0.5 ? uvs.zw : uvs.xy, 1.0);
    return vec2(dot(uvRows[slot * 2].xyz, uv), dot(uvRows[slot * 2 + 1].xyz, uv));
}

mat3 tangentFrame() {
    vec3 n = normalizeOr(normal, vec3(0.0, 0.0, 1.0));
    vec3 across = cross(n, tangent.xyz);
    if (dot(across, across) < 1e-10) {
        across = cross(n, abs(n.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, -1.0));
    }
    across = normalize(across);
    float side = gl_FrontFacing ? 1.0 : -1.0;
    return mat3(cross(across, n) * side, across * (tangent.w < 0.0 ? -side : side), n * side);
}

vec3 mappedNormal(mat3 frame) {
    vec3 texel = texture(normalMap, uvOf(1)).xyz;
    vec3 n = normalIsSigned ? texel : texel * 2.0 - 1.0;
    if (normalHasTwoChannels) {
        float squared = dot(n.xy, n.xy);
        n = vec3(n.xy * inversesqrt(max(squared, 1.0)), sqrt(saturate(1.0 - squared)));
    }
    return normalizeOr(frame * vec3(n.xy * normalScale, n.z), frame[2]);
}

float sunlight(vec3 faceNormal) {
    vec3 place = (shadowProjection * vec4(position + faceNormal * shadowOffset, 1.0)).xyz;
    vec2 uv = place.xy * vec2(0.5, -0.5) + 0.5;
    float sum = 0.0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            sum += textureLod(shadowMap, vec3(uv + vec2(x, y) * shadowTexel, saturate(place.z)), 0.0);
        }
    }
    return sum / 9.0;
}

vec3 fresnel(vec3 headOn, vec3 grazing, float cosine) {
    float x = saturate(1.0 - cosine);
    return mix(headOn, grazing, x * x * x * x * x);
}

void main() {
    vec4 albedo = baseColor * color * texture(baseColorMap, uvOf(0));
    albedo.a *= texture(opacityMap, uvOf(5)).r;
    vec3 terms = texture(metallicRoughnessMap, uvOf(2)).rgb;
    float occlusion = mix(1.0, texture(occlusionMap, uvOf(3)).r, occlusionStrength);
    vec3 glow = emissive * texture(emissiveMap, uvOf(4)).rgb;

    mat3 frame = tangentFrame();
    vec3 n = mappedNormal(frame);
    vec3 fromPoint = eye.xyz - position * eye.w;
    vec3 toEye = normalizeOr(fromPoint, frame[2]);
    float metal = saturate(metallic * terms.b);
    vec3 diffuse = albedo.rgb * (1.0 - metal);
    vec3 specular = mix(vec3(0.04), albedo.rgb, metal);
    float rough = clamp(roughness * terms.g, 0.12, 1.0);
    float gloss = 1.0 - rough;
    float alpha = rough * rough;
    float power = max(2.0 / (alpha * alpha) - 2.0, 1.0);

    vec3 light = diffuse * mix(groundAmbient, skyAmbient, n.y * 0.5 + 0.5);
    light += textureLod(environment, reflect(-toEye, n), rough * roughestMip).rgb *
             fresnel(specular, max(specular, gloss * gloss), dot(n, toEye));
    light = light * occlusion + glow;
    vec3 reach = vec3(sunlight(frame[2]), occlusion, occlusion);
    for (int i = 0; i < 3; ++i) {
        vec3 halfway = toEye + toLight[i].xyz;
        halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
        float lobe = pow(clamp(dot(n, halfway), 1e-6, 1.0), power) * ((power + 8.0) / 8.0);
        vec3 shine = fresnel(specular, vec3(1.0), dot(toEye, halfway)) * lobe;
        light += (diffuse + shine) * lightColor[i].rgb * (saturate(dot(n, toLight[i].xyz)) * reach[i]);
    }

    vec3 haze = textureLod(environment, vec3(-toEye.x, max(-toEye.y, 0.02), -toEye.z), 0.0).rgb;
    light = mix(haze, light, exp(-fogDensity * max(length(fromPoint) * eye.w - fogStart, 0.0)));
    target = vec4(isUnlit ? toSrgb(albedo.rgb) : display(light), isBlended ? albedo.a : 1.0);
}
#else
void main() {
    vec3 ray = normalize(direction);
    target = vec4(display(textureLod(environment, vec3(ray.x, max(ray.y, 0.02), ray.z), 0.0).rgb), 1.0);
}
#endif

#endif
