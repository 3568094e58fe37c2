struct Sprite {
    float2 center;  // In clip space.
    float2 radius;
    float3 light;
};

// Light is added up in whole steps of a 16-bit target, this many to one unit. Sums of whole numbers are the same in
// any order, so the picture does not depend on the order in which threads appended their sprites.
static const float stepsPerUnit = 4096;
