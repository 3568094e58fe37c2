#include "full_screen.hlsli"

struct Particle {
    float3 position;
    uint id;
    float2 size;
};

cbuffer Step {
    uint amount;
};

cbuffer Large {
    uint4 table[1024];
};

StructuredBuffer<Particle> particles;
RWStructuredBuffer<Particle> movedParticles;
ByteAddressBuffer words;
RWByteAddressBuffer output;
Texture2D<uint> texel;

[numthreads(1, 1, 1)]
void moveParticles(uint3 id : SV_DispatchThreadID) {
    Particle particle = particles[id.x];
    particle.position += particle.size.xyx;
    particle.id += 100;
    movedParticles[id.x] = particle;
}

[numthreads(1, 1, 1)]
void copyWords(uint3 id : SV_DispatchThreadID) {
    output.Store(id.x * 4, words.Load(id.x * 4) + amount);
}

[numthreads(1, 1, 1)]
void doubleAndAdd(uint3 id : SV_DispatchThreadID) {
    output.Store(id.x * 4, output.Load(id.x * 4) * 2 + amount);
}

[numthreads(1, 1, 1)]
void measure() {
    uint count, stride, bytes;
    particles.GetDimensions(count, stride);
    words.GetDimensions(bytes);
    output.Store4(0, uint4(count, bytes, particles[0].id, words.Load(0)));
}

[numthreads(1, 1, 1)]
void readTable() {
    output.Store2(0, uint2(table[0].x, table[amount].w));
}

// A 4x4x4 grid of words, each holding its thread's group and its place in the group.
[numthreads(2, 2, 1)]
void numberThreads(uint3 id : SV_DispatchThreadID, uint3 group : SV_GroupID, uint index : SV_GroupIndex) {
    output.Store((id.z * 16 + id.y * 4 + id.x) * 4, 10000 + group.z * 1000 + group.y * 100 + group.x * 10 + index);
}

groupshared uint shares[64];

[numthreads(64, 1, 1)]
void sumThreads(uint index : SV_GroupIndex) {
    shares[index] = index;
    GroupMemoryBarrierWithGroupSync();
    uint before;
    output.InterlockedAdd(0, shares[63 - index] * index, before);
}

uint4 showSources() : SV_Target { return uint4(amount, words.Load(0), texel.Load(int3(0, 0, 0)), table[0].x); }

float4 countPixels() : SV_Target {
    uint before;
    output.InterlockedAdd(0, 1, before);
    return float4(0, 1, 0, 1);
}

struct Pulled {
    float4 position : SV_Position;
    nointerpolation uint4 value : VALUE;
};

Pulled pull(uint id : SV_VertexID) {
    Pulled result = {fullScreen(id).position, uint4(amount, words.Load(4), texel.Load(int3(0, 0, 0)), particles[1].id)};
    return result;
}

uint4 showPulled(Pulled input) : SV_Target { return input.value; }

float4 countVertices(uint id : SV_VertexID) : SV_Position {
    output.Store(0, id);
    return fullScreen(id).position;
}

float4 passPosition(float4 position : POSITION) : SV_Position { return position; }
