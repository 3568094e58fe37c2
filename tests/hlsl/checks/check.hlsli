// A file of checks defines `void checks()`. Each CHECK compares a value with one worked out by hand, and the test
// reports the line of any that differs. Check n is drawn into column n, or with COMPUTE written to element n.
#pragma once

// Zeros that no compiler can see through, so that F(1) is 1 and is not folded.
cbuffer Opaque {
    float zeroFloat;
    int zeroInt;
    uint zeroUint;
};
#define F(x) ((x) + zeroFloat)
#define I(x) ((x) + zeroInt)
#define U(x) ((x) + zeroUint)

struct Check {
    float4 actual : SV_Target0;
    float4 expected : SV_Target1;
    float4 about : SV_Target2;  // The line, the tolerance, how many checks there are, and FILE_ID.
};

static uint checkCount;
static uint3 thread;
static float2 pixel;

#ifdef COMPUTE
RWStructuredBuffer<Check> results;
#else
static Check result;
#endif

void record(float4 actual, float4 expected, float tolerance, float sourceLine) {
    Check check = {actual, expected, sourceLine, tolerance, 0, FILE_ID};
#ifdef COMPUTE
    if (all(thread == 0)) {
        results[checkCount] = check;
    }
#else
    if (checkCount == (uint)pixel.x) {
        result = check;
    }
#endif
    ++checkCount;
}

float4 widen(float value) { return float4(value, 0, 0, 0); }
float4 widen(float2 value) { return float4(value, 0, 0); }
float4 widen(float3 value) { return float4(value, 0); }
float4 widen(float4 value) { return value; }

// A word as two halves, which floats hold exactly.
float2 halves(uint word) { return float2(word >> 16, word & 0xffff); }

#define NEAR(actual, expected, tolerance) record(widen(actual), widen(expected), tolerance, __LINE__)
#define CHECK(actual, expected) NEAR(actual, expected, 0.00001)
#define BITS(actual, expected) NEAR(halves(asuint(actual)), halves(expected), 0)

void checks();

#ifdef COMPUTE
[numthreads(4, 2, 1)]
void cs(uint3 id : SV_DispatchThreadID) {
    thread = id;
    checks();
    if (all(thread == 0)) {
        results[0].about.z = checkCount;
    }
}
#else
float4 vs(uint id : SV_VertexID) : SV_Position { return float4(id == 1 ? 3 : -1, id == 2 ? 3 : -1, 0, 1); }

Check ps(float4 position : SV_Position) {
    pixel = position.xy;
    checks();
    result.about.z = checkCount;
    return result;
}
#endif
