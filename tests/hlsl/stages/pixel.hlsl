// `across` runs from 0 to 1 over the target, whose size is 4 by 4.
struct Varyings {
    float4 position : SV_Position;
    float2 across : TEXCOORD;
};

Varyings vs(uint id : SV_VertexID) {
    const float2 across = float2(id == 1 ? 2 : 0, id == 2 ? 2 : 0);
    Varyings result = {across * float2(2, -2) + float2(-1, 1), 0.5, 1, across};
    return result;
}

// The odd columns are discarded, and their neighbours still need them.
float4 afterDiscard(Varyings input) : SV_Target {
    clip((uint)input.position.x % 2 == 0 ? 1 : -1);
    return ddx_fine(input.across.x * input.across.x) * 16;
}

float4 evaluated(Varyings input) : SV_Target {
    return float4(EvaluateAttributeSnapped(input.across, int2(4, -8)), EvaluateAttributeCentroid(input.across).x,
                  EvaluateAttributeAtSample(input.across.y, 1)) * 4;
}

float4 perSample(Varyings input, uint index : SV_SampleIndex) : SV_Target { return float4(input.position.xy, index, 0); }

float4 covered(Varyings input, uint given : SV_Coverage, out uint kept : SV_Coverage) : SV_Target {
    kept = 1;
    return (given & 1) * 8;
}

float4 parameters(Varyings input, uniform float scale, uniform float2 shift = float2(5, 6)) : SV_Target {
    return float4(scale, shift, 0);
}
