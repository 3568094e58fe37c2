#include "draw.fxh"

int Choice = 1;
float4 Seed = {1, 2, 3, 4};
RWStructuredBuffer<float4> Results;

float4 Paint(uniform float4 color) : SV_Target { return color; }
float4 ShowUv(Corner corner) : SV_Target { return float4(corner.uv, 0, 1); }

Corner Count(float4 position : POSITION, uniform int count, uniform bool doubled) {
    Corner corner = {position, float2(0, doubled ? 2 : 1)};
    for (int i = 1; i <= count; ++i) {
        corner.uv.x += i;
    }
    return corner;
}

[maxvertexcount(3)]
void Turn(triangle Corner corners[3], inout TriangleStream<Corner> stream) {
    stream.Append(corners[0]);
    stream.Append(corners[2]);
    stream.Append(corners[1]);
}

struct Factors {
    float edges[3] : SV_TessFactor;
    float inside : SV_InsideTessFactor;
};

Factors Divide() {
    Factors factors = {{2, 2, 2}, 2};
    return factors;
}

[domain("tri")] [partitioning("integer")] [outputtopology("triangle_cw")] [outputcontrolpoints(3)]
[patchconstantfunc("Divide")]
Corner Hull(InputPatch<Corner, 3> patch, uint index : SV_OutputControlPointID) { return patch[index]; }

[domain("tri")]
Corner Domain(Factors factors, float3 at : SV_DomainLocation, const OutputPatch<Corner, 3> patch, uniform float mark) {
    Corner corner = {at.x * patch[0].position + at.y * patch[1].position + at.z * patch[2].position, float2(mark, 0.5)};
    return corner;
}

[numthreads(2, 1, 1)]
void Fill(uint3 thread : SV_DispatchThreadID, uniform float scale) { Results[thread.x] += Seed * scale + thread.x; }

VertexShader Plain = CompileShader(vs_4_0, Through());
PixelShader Red = CompileShader(ps_4_0, Paint(float4(1, 0, 0, 1)));
PixelShader Colors[3] = {
    CompileShader(ps_4_0, Paint(float4(1, 0, 0, 1))),
    CompileShader(ps_4_0, Paint(float4(0, 1, 0, 1))),
    CompileShader(ps_4_0, Paint(float4(0, 0, 1, 1))),
};

BlendState Add {
    BlendEnable[0] = true;
    SrcBlend = One;
    DestBlend = One;
};

technique10 Ten < string Author = "first"; int Level = 10; > {
    pass Only < float2 Range = {0.5, 8}; > {
        SetVertexShader(CompileShader(vs_4_0, Count(3, true)));
        SetGeometryShader(NULL);
        SetPixelShader(CompileShader(ps_4_0, ShowUv()));
    }
}

technique11 Eleven {
    pass {
        SetVertexShader(CompileShader(vs_5_0, Count(4, false)));
        SetHullShader(NULL);
        SetDomainShader(NULL);
        SetGeometryShader(NULL);
        SetPixelShader(CompileShader(ps_5_0, ShowUv()));
    }
}

technique11 Layers {
    pass First { SetVertexShader(Plain); SetPixelShader(Red); }
    pass Second { SetPixelShader(Colors[1]); SetBlendState(Add, float4(0, 0, 0, 0), 0xFFFFFFFF); }
    pass Third { SetPixelShader(Colors[2]); }
}

technique11 DepthOnly { pass { SetVertexShader(Plain); SetPixelShader(NULL); } }

technique11 Turned {
    pass With { SetVertexShader(Plain); SetGeometryShader(CompileShader(gs_4_0, Turn())); SetPixelShader(Red); }
    pass Still { SetPixelShader(Colors[1]); }
    pass Without { SetGeometryShader(NULL); SetPixelShader(Colors[2]); }
}

technique11 Tessellated {
    pass {
        SetVertexShader(Plain);
        SetHullShader(CompileShader(hs_5_0, Hull()));
        SetDomainShader(CompileShader(ds_5_0, Domain(0.25)));
        SetPixelShader(CompileShader(ps_5_0, ShowUv()));
    }
}

technique11 Compute {
    pass { SetComputeShader(CompileShader(cs_5_0, Fill(1))); }
    pass { SetComputeShader(CompileShader(cs_5_0, Fill(10))); }
}

technique11 Chosen { pass { SetVertexShader(Plain); SetPixelShader(Colors[Choice]); } }

technique11 StatesAlone { pass Empty { SetBlendState(Add, float4(0, 0, 0, 0), 0xFFFFFFFF); } }

fxgroup Group {
    TECHNIQUE(Inner, Paint(float4(1, 0, 1, 1)))
}
