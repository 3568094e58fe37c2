// A little of everything that an effect's section holds.
struct Pair {
    float2x3 turn;
    int counts[2];
};

Pair Pairs[2] : PAIRS < float2 Range = {0, 1}; string Name = "pairs"; >;
float4 Factor = 1;
int Choice;
string Title = "small";
Texture2D Map;
SamplerState Clamped { Filter = MIN_MAG_MIP_POINT; };

BlendState Blending { BlendEnable[0] = true; SrcBlend = Blend_Factor; };
DepthStencilState Marking { StencilEnable = true; };
RasterizerState Sides { CullMode = None; };

float4 Place() : SV_Position { return Factor; }
VertexShader Shaders[1] = {CompileShader(vs_4_0, Place())};

technique11 Only {
    pass First {
        SetVertexShader(Shaders[Choice]);
        SetBlendState(Blending, Factor, 0xFFFFFFFF);
        SetDepthStencilState(Marking, Choice);
        SetRasterizerState(Sides);
    }
}
