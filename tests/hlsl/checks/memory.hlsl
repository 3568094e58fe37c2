// Eight threads run this. The read-only buffers hold the words 1, 2, 3 and so on; the rest start as zeros.
#define COMPUTE
#include "check.hlsli"

struct Item {
    uint3 first;
    uint2x2 grid;
    uint list[2];
};

StructuredBuffer<Item> items;  // Two of them.
ByteAddressBuffer words;       // Eight of them.
RWStructuredBuffer<Item> copies;
RWStructuredBuffer<int> counters;
RWByteAddressBuffer raw;
RWTexture2D<uint> image;  // 4 by 2.

groupshared uint gathered[8];
groupshared int4 totals;

uint lastOf(StructuredBuffer<Item> buffer, uint index) { return buffer[index].list[1]; }

void reading() {
    CHECK(items[U(1)].first.zx, float2(12, 10));
    CHECK(float4(items[0].grid[I(1)], items.Load(0).grid[1]), float4(5, 7, 6, 7));
    CHECK(float3(items[0].grid._12, items[1].list[I(1)], lastOf(items, 0)), float3(6, 18, 9));
    CHECK(words.Load3(U(4)), float3(2, 3, 4));
    CHECK(float3(words.Load(0), words.Load2(24)), float3(1, 7, 8));
    CHECK(items[U(2)].first, 0);
    CHECK(words.Load4(U(24)), float4(7, 8, 0, 0));
    uint3 size;
    items.GetDimensions(size.x, size.y);
    words.GetDimensions(size.z);
    CHECK(float4(size, items.Length), float4(2, 36, 32, 2));
}

void writing(uint index) {
    if (index == 0) {
        copies[1] = items[0];
        copies[1].first.zx = uint2(30, 10);
        copies[1].grid[I(0)] += 100;
        copies[U(2)] = items[1];
        raw.Store4(16, uint4(1, 2, 3, 4));
        raw.Store2(24, uint2(5, 6));
    }
    image[thread.xy] = index * 2;
    image[thread.xy + U(4)] = 99;
    gathered[index] = index + 1;
    AllMemoryBarrierWithGroupSync();
    CHECK(copies[1].first, float3(10, 2, 30));
    CHECK((float4)copies[1].grid, float4(104, 106, 5, 7));
    CHECK(raw.Load4(16), float4(1, 2, 5, 6));
    CHECK(float3(image[uint2(3, 1)], image.Load(int2(1, 0)), image[U(uint2(4, 4))]), float3(14, 2, 0));
    CHECK(gathered[U(7)], 8);
    uint2 size;
    image.GetDimensions(size.x, size.y);
    CHECK(size, float2(4, 2));
}

void atomics(int index) {
    if (index == 0) {
        totals = int4(0, 0, 0, 0xff);
    }
    AllMemoryBarrierWithGroupSync();
    InterlockedAdd(totals.x, index);
    InterlockedMin(totals.y, index - 3);
    InterlockedXor(totals.z, 3 << index);
    InterlockedAnd(totals.w, ~(1 << (index / 2)));
    InterlockedMin(counters[0], index - 5);
    InterlockedMax(counters[1], index - 5);
    InterlockedOr(counters[2], 1 << index);
    InterlockedMax(image[uint2(0, 0)], index * 3);
    raw.InterlockedAdd(0, 2);
    raw.InterlockedMin(4, -index);
    GroupMemoryBarrier();
    DeviceMemoryBarrier();
    AllMemoryBarrier();
    DeviceMemoryBarrierWithGroupSync();
    GroupMemoryBarrierWithGroupSync();
    CHECK(totals, float4(28, -3, 0x101, 0xf0));
    CHECK(float4(counters[0], counters[1], counters[2], image[uint2(0, 0)]), float4(-5, 2, 255, 21));
    CHECK(asint(raw.Load2(0)), float2(16, -7));

    int3 old = 0;
    if (index == 0) {
        InterlockedExchange(counters[3], 4, old.x);
        InterlockedCompareExchange(counters[3], 4, 6, old.y);
        InterlockedCompareStore(counters[3], 5, 9);
        InterlockedAdd(counters[3], 0, old.z);
    }
    CHECK(old, float3(0, 4, 6));
}

void checks() {
    reading();
    writing(thread.y * 4 + thread.x);
    atomics(thread.y * 4 + thread.x);
}
