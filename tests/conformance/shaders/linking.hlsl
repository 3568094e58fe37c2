#include "full_screen.hlsli"

struct Attributes {
    float third : texcoord3;
    float unused : NORMAL;
    float first : Wind;
    uint id : SV_VertexID;
    float second : TEXCOORD0;
};

struct Outputs {
    float a : ALPHA;
    float4 position : SV_Position;
    float2 b : TEXCOORD1;
    nointerpolation int c : COUNT;
    float3 d : TEXCOORD0;
};

Outputs produce(Attributes input) {
    Outputs output;
    output.position = fullScreen(input.id).position;
    output.a = input.first;
    output.b = float2(input.second, input.third);
    output.c = -7;
    output.d = float3(10, 20, 30);
    return output;
}

float4 reordered(float3 w : texcoord, nointerpolation int x : Count0, float2 y : TexCoord1, float z : alpha) : SV_Target {
    return float4(z, y, x + w.z);
}

float4 subset(float3 last : TEXCOORD0) : SV_Target { return float4(last, 0); }
