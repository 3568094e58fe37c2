#include "full_screen.hlsli"

cbuffer Fill {
    float4 color;
    float depth;
};

cbuffer Integers {
    uint4 bits;
};

float4 atDepth(uint id : SV_VertexID) : SV_Position {
    return float4(fullScreen(id).position.xy, depth, 1);
}

float4 fill() : SV_Target { return color; }
float2 fillTwo() : SV_Target { return color.rg; }
uint4 fillUint() : SV_Target { return bits; }
int4 fillInt() : SV_Target { return asint(bits); }
float fillDepth() : SV_Depth { return color.r; }

float4 fillUnlessLeft(float4 position : SV_Position) : SV_Target {
    clip(position.x - 1);
    return color;
}

struct TwoTargets {
    float4 second : SV_Target1;
    float4 first : SV_Target0;
};

TwoTargets fillTwoTargets() {
    TwoTargets output;
    output.first = color;
    output.second = color.bgra;
    return output;
}

float4 fillSecondTarget() : SV_Target1 { return color; }

struct EightTargets {
    float4 a : SV_Target0;
    uint b : SV_Target1;
    int2 c : SV_Target2;
    float d : SV_Target3;
    float e : SV_Target4;
    float f : SV_Target5;
    float g : SV_Target6;
    float h : SV_Target7;
};

EightTargets fillEightTargets() {
    EightTargets output = {float4(0, 1, 0, 1), 7u, int2(-2, 3), 3.0, 4.0, 5.0, 6.0, 7.0};
    return output;
}

float4 sampleNumber(uint index : SV_SampleIndex) : SV_Target { return (index + 1) * 0.2; }
