// Shows one word of each kind of constant buffer: one that fits in push constants, one too large, and one that is
// indexed by a variable.
#include "full_screen.hlsli"

cbuffer Indexed {
    uint4 choices[2];
};

cbuffer Small {
    uint small;
    uint3 unused;
    uint4 alsoSmall;
};

cbuffer Wide {
    uint4 padding[19];
    uint wide;
};

Texture2D<uint> low;
Texture2D<uint> high;
RWByteAddressBuffer output;

uint4 gather(uint choice) {
    return uint4(small + alsoSmall.w, wide, choices[choice].x, low.Load(int3(0, 0, 0)) + 256 * high.Load(int3(0, 0, 0)));
}

uint4 showConstants(float4 position : SV_Position) : SV_Target { return gather(position.x > 0); }
uint4 showConstantsPlusOne(float4 position : SV_Position) : SV_Target { return gather(position.x > 0) + 1; }

// The words of `output` count the dispatches, and then hold what each saw.
[numthreads(1, 1, 1)]
void listConstants() {
    uint count = output.Load(0);
    output.Store4(16 + 16 * count, gather(count < 100000));
    output.Store(0, count + 1);
}
