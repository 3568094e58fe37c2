// Shows the attribute of the first vertex.
#include "full_screen.hlsli"

struct Shown {
    float4 position : SV_Position;
    nointerpolation float4 value : VALUE;
};

Shown show(uint id, float4 value) {
    Shown output = {fullScreen(id).position, value};
    return output;
}

Shown readFloat(uint id : SV_VertexID, float4 value : VALUE) { return show(id, value); }
Shown readUint(uint id : SV_VertexID, uint4 value : VALUE) { return show(id, float4(value)); }
Shown readInt(uint id : SV_VertexID, int4 value : VALUE) { return show(id, float4(value)); }
Shown readPair(uint id : SV_VertexID, int2 value : VALUE) { return show(id, float4(value, 0, 0)); }

Shown readMatrices(uint id : SV_VertexID, float2x3 byColumns : COLUMNS, row_major float2x3 byRows : ROWS) {
    return show(id, float4(byColumns[0][1], byColumns[1][2], byRows[0][1], byRows[1][0]));
}

Shown readSixteen(float values[15] : VALUE, float last : LAST) {
    float sum = 0;
    for (int i = 0; i < 15; ++i) {
        sum += values[i] * (i + 1);
    }
    Shown centre = {float4(0, 0, 0, 1), float4(values[0], values[14], sum, last)};
    return centre;
}

float4 shade(Shown input) : SV_Target { return input.value; }
