struct Lamp {
    float3 position;
    float2 range;
};

cbuffer Frame {
    float3x3 turn;
    float after;
    row_major float2x3 rows;
    float3 tint = float3(1, 0.5, -2);
    bool lit = true;
    float weights[2] = {3, 4};
    int2 concept;
    Lamp lamps[2];
};

Lamp spare = {1, 2, 3, 4, 5};
float2x2 initial = {1, 2, 3, 4};
StructuredBuffer<Lamp> moreLamps;

float4 ps() : SV_Target { return VARIANT; }
