// Rays through a height map. A value of 1 lies on the mesh's surface, and 0 lies `depth` below it, measured in UV
// units. A place in the field is a float3: its UV, and its height from 0 to 1.
//
// Every function reads the one mip `level`, since a loop that pixels leave at different steps has no derivatives.
#ifndef TERN_HEIGHT_FIELD_HLSLI
#define TERN_HEIGHT_FIELD_HLSLI

// How a place changes as it rises by the field's whole height along a unit vector in tangent space. The bitangent
// points to the image's top, as it does for Y-up normal maps. A ray that grazes would never get to the bottom, so it
// is steepened to a z of 0.1.
float3 TernHeightFieldRay(float3 direction, float depth) {
    return float3(float2(direction.x, -direction.y) * depth / max(direction.z, 0.1), 1.0);
}

// Two places on a ray that the surface lies between, and how far each is above it.
struct TernCrossing {
    float3 above;
    float3 below;
    float2 clearances;
};

// Walks down `ray` from the mesh's surface at `uv`, in equal steps, to the first place inside the field.
TernCrossing TernFindCrossing(Texture2D<float> heights, SamplerState filter, float level, float2 uv, float3 ray,
                              int steps) {
    float3 start = float3(uv, 1.0);
    TernCrossing crossing;
    crossing.above = crossing.below = start;
    crossing.clearances = 1.0 - heights.SampleLevel(filter, uv, level);
    [loop] for (int i = 1; i <= steps && crossing.clearances.y > 0.0; ++i) {
        crossing.above = crossing.below;
        crossing.below = start - ray * (float(i) / steps);
        crossing.clearances =
            float2(crossing.clearances.y, crossing.below.z - heights.SampleLevel(filter, crossing.below.xy, level));
    }
    return crossing;
}

// Where the ray meets the surface, if that is straight between the two places.
float3 TernInterpolateCrossing(TernCrossing crossing) {
    float fall = crossing.clearances.x - crossing.clearances.y;
    return lerp(crossing.above, crossing.below, saturate(crossing.clearances.x / max(fall, 1e-6)));
}

// Parallax occlusion mapping: many steps, and a straight line across the last.
float3 TernParallaxOcclusion(Texture2D<float> heights, SamplerState filter, float level, float2 uv, float3 ray,
                             int steps) {
    return TernInterpolateCrossing(TernFindCrossing(heights, filter, level, uv, ray, steps));
}

// Relief mapping: the last step is halved again and again, which finds a steep wall that a straight line would miss.
float3 TernReliefMap(Texture2D<float> heights, SamplerState filter, float level, float2 uv, float3 ray, int steps,
                     int halvings) {
    TernCrossing crossing = TernFindCrossing(heights, filter, level, uv, ray, steps);
    [loop] for (int i = 0; i < halvings; ++i) {
        float3 middle = (crossing.above + crossing.below) * 0.5;
        float clearance = middle.z - heights.SampleLevel(filter, middle.xy, level);
        if (clearance > 0.0) {
            crossing.above = middle;
            crossing.clearances.x = clearance;
        } else {
            crossing.below = middle;
            crossing.clearances.y = clearance;
        }
    }
    // The middle would do, but it jumps when rounding tips a comparison, and this does not.
    return TernInterpolateCrossing(crossing);
}

// How much of a light, up `ray`, reaches the surface at `uv`. It falls from 1 to 0 as the field rises above the ray
// by `softness` of the ray's own rise, so a shadow is sharpest beside what casts it.
float TernHeightFieldShadow(Texture2D<float> heights, SamplerState filter, float level, float2 uv, float3 ray,
                            int steps, float softness) {
    float3 start = float3(uv, heights.SampleLevel(filter, uv, level));
    float blocked = 0.0;
    [loop] for (int i = 1; i <= steps; ++i) {
        float rise = (1.0 - start.z) * float(i) / steps;
        float3 place = start + ray * rise;
        blocked = max(blocked, (heights.SampleLevel(filter, place.xy, level) - place.z) / max(rise, 0.02));
    }
    return 1.0 - smoothstep(0.0, softness, blocked);
}

#endif
