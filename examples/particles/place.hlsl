// Moves each star of a spiral galaxy along its orbit, and appends a sprite for those in view.
#include "sprite.hlsli"

cbuffer Galaxy {
    float4x4 viewProjection;
    float2 lens;  // Clip units for each world unit, at distance 1.
    float pixel;  // A pixel's height in clip units.
    float time;
};

RWStructuredBuffer<Sprite> sprites;
RWByteAddressBuffer drawArguments;

float random(inout uint state) {
    state = state * 747796405u + 2891336453u;
    uint mixed = (state ^ (state >> 15)) * 2246822519u;
    return ((mixed ^ (mixed >> 13)) >> 8) / 16777216.0;
}

float2 turn(float2 v, float angle) {
    return float2(v.x * cos(angle) - v.y * sin(angle), v.x * sin(angle) + v.y * cos(angle));
}

[numthreads(64, 1, 1)]
void cs(uint3 thread : SV_DispatchThreadID) {
    uint state = thread.x * thread.x * 2654435761u + thread.x;
    float spread = random(state);
    float phase = random(state) * 6.2832;
    float lift = random(state);
    lift -= random(state);
    float scatter = random(state) - 0.5;
    float brightness = random(state);

    // Orbits are ellipses, each turned a little from the one inside it. Where they crowd, arms appear.
    float radius = 0.02 + spread * (0.45 + 0.55 * spread);
    phase += time * 0.12 / (radius + 0.2);
    float2 flat = turn(radius * float2(cos(phase), 0.68 * sin(phase)), 0.3 * scatter - 6.5 * radius);
    float core = exp(-7 * radius);
    float4 clip = mul(viewProjection, float4(flat.x, lift * (0.02 + 0.1 * core), flat.y, 1));

    float3 color = lerp(float3(0.22, 0.42, 1), float3(1, 0.6, 0.28), saturate(2.2 * core));
    float arm = pow(abs(cos(phase - 0.5)), 6);
    color *= (0.3 + lerp(1.5 * arm, 0.4, core)) * (1 - smoothstep(0.7, 1.02, radius));
    float size = 0.0028;
    if (thread.x % 16 == 0) {  // Haze
        size = 0.06;
        color *= 0.03;
    } else if (thread.x % 128 == 1) {  // Glowing gas
        size = 0.014;
        color = float3(1, 0.16, 0.36) * color.b * arm * brightness;
    } else {
        color *= 0.16 + 3 * pow(brightness, 24);
    }

    // A sprite smaller than a few pixels would flicker, so it grows and dims instead.
    float height = size * lens.y / max(clip.w, 0.05);
    float growth = max(1, 1.5 * pixel / height);
    Sprite sprite;
    sprite.center = clip.xy / max(clip.w, 0.05);
    sprite.radius = float2(lens.x / lens.y, 1) * height * growth;
    sprite.light = color * smoothstep(0.05, 0.3, clip.w) / (growth * growth);

    if (clip.w > 0.05 && all(abs(sprite.center) < 1 + sprite.radius)) {
        uint slot;
        drawArguments.InterlockedAdd(4, 1, slot);  // Draw::instanceCount
        sprites[slot] = sprite;
    }
}
