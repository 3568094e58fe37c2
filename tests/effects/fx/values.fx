#include "draw.fxh"

struct Lamp {
    float3 color;
    bool on;
    float2x2 turn;
    int steps[2];
};

float Gloss : SPECULARPOWER < string UIName = "Gloss" " power"; float UIMax = 128; bool Hidden = true; > = 2 * 8;
float3 Color : Diffuse = {0.25, 0.5, 0.75};
int Signed = -3;
uint Unsigned = 7;
bool Flag = true;
bool2 Flags;
string Title < int Order = 1; > = "Values";
float Weights[3] = {1, 2, 3};
float AfterWeights = 4;
Lamp Lamps[2] = {{{1, 2, 3}, true, {4, 5, 6, 7}, {8, 9}}, {{10, 11, 12}, false, {13, 14, 15, 16}, {17, 18}}};

cbuffer Matrices {
    float2x3 ByColumn = {1, 2, 3, 4, 5, 6};
    row_major float2x3 ByRow = {1, 2, 3, 4, 5, 6};
    float4x4 Bones[60];
};

cbuffer Frame {
    float4 Sky = {1, 2, 3, 4};
    float Hour = 5;
};

#define SHOW(NAME, VALUE) float4 Show##NAME() : SV_Target { return VALUE; } TECHNIQUE(NAME, Show##NAME())
SHOW(Floats, float4(Color, Gloss))
SHOW(Others, float4(Signed, Unsigned, Flag, Flags.x + 2 * Flags.y))
SHOW(Array, float4(Weights[0], Weights[1], Weights[2], AfterWeights))
SHOW(Struct, float4(Lamps[1].color.z, Lamps[1].on, Lamps[1].turn._12, Lamps[1].steps[1]))
SHOW(Products, float4(mul(ByColumn, float3(1, 10, 100)), mul(ByRow, float3(1, 10, 100))))
SHOW(Skinned, mul(Bones[1], float4(1, 2, 3, 1)) + Hour)
SHOW(Whole, Sky * Hour)
SHOW(Assigned, (Sky.y += Hour, Sky))

struct Layered {
    float4 position : SV_Position;
    uint layer : SV_RenderTargetArrayIndex;
    float hour : HOUR;
};
Layered PassLayered(float4 position : POSITION) {
    Layered corner = {position, 3, Hour};
    return corner;
}
float4 ShowLayered(Layered corner) : SV_Target { return float4(corner.layer, corner.hour, 0, 1); }
technique11 Unlayered {
    pass { SetVertexShader(CompileShader(vs_5_0, PassLayered())); SetPixelShader(CompileShader(ps_5_0, ShowLayered())); }
}
