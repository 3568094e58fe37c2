// The Direct3D 9 style.
float4 Tint : DIFFUSE = {1, 1, 1, 1};
float3 At;

texture Picture < string ResourceName = "picture.png"; >;
texture Other;
texture Untyped;
textureCUBE Sky;

sampler2D Plain = sampler_state { Texture = <Picture>; };
sampler Smooth = sampler_state {
    Texture = (Picture);
    MinFilter = LINEAR;
    MagFilter = Linear;
    MipFilter = linear;
    AddressU = CLAMP;
    AddressV = Mirror;
};
samplerCUBE Around = sampler_state { Texture = <Sky>; };
sampler Loose : register(s0);

int Magnified = 2, Mipped;
sampler Chosen = sampler_state { Texture = <Picture>; MagFilter = <Magnified>; MipFilter = (Mipped); };

struct Outputs {
    float4 position : POSITION;
    float4 color : COLOR0;
    float2 uv : TEXCOORD0;
    float3 first : TEXCOORD1;
    float4 second : TEXCOORD2;
};

Outputs Many(float4 position : POSITION, float2 uv : TEXCOORD0, float4 color : COLOR) {
    Outputs outputs = (Outputs)0;
    outputs.position = position;
    outputs.color = color;
    outputs.uv = uv;
    outputs.first = float3(1, 2, 3);
    outputs.second = float4(4, 5, 6, 7);
    return outputs;
}

float4 Tinted() : COLOR { return Tint; }
float4 Subset(float2 second : TEXCOORD2, float3 first : TEXCOORD1) : COLOR0 { return float4(second, first.zx); }
float4 Whole(Outputs inputs) : COLOR { return float4(inputs.uv, inputs.first.y, inputs.second.w); }
float4 Colored(float4 color : COLOR0) : COLOR { return color; }
float4 Flat(uniform sampler2D map) : COLOR { return tex2D(map, At.xy); }
float4 Shrunk(float2 uv : TEXCOORD0, uniform sampler2D map) : COLOR { return tex2D(map, uv); }
float4 Level() : COLOR { return tex2Dlod(Smooth, float4(At.xy, 0, At.z)); }
float4 Projected() : COLOR { return tex2Dproj(Plain, float4(At.xy, 0, At.z)); }
float4 Cubic() : COLOR { return texCUBE(Around, At); }
float4 Sprite() : COLOR { return tex2D(Loose, At.xy); }
samplerCUBE Round;
float4 LooseCube() : COLOR { return texCUBE(Round, At); }
float4 Discarding() : COLOR {
    [branch] if (At.x > 1) {
        discard;
        return 1;
    }
    float4 texel = tex2Dlod(Plain, At.xyzz);
    [branch] if (texel.r > At.y) {
        discard;
        return 1;
    }
    return Tint;
}
void Both(out float4 second : COLOR1, out float4 first : COLOR0, out float depth : DEPTH) {
    first = float4(1, 0, 0, 1);
    second = float4(0, 0, 1, 1);
    depth = 0.125;
}

#define SHADERS(PIXEL) VertexShader = compile vs_3_0 Many(); PixelShader = compile ps_3_0 PIXEL;
#define TECHNIQUE(NAME, PIXEL, STATES) technique NAME { pass P0 { SHADERS(PIXEL) STATES } }
TECHNIQUE(Defaults, Tinted(), )
TECHNIQUE(TakesSubset, Subset(), )
TECHNIQUE(TakesWhole, Whole(), )
TECHNIQUE(TakesColor, Colored(), )
TECHNIQUE(Discards, Discarding(), )
TECHNIQUE(TwoTargets, Both(), )
TECHNIQUE(WithPlain, Flat(Plain), )
TECHNIQUE(WithSmooth, Flat(Smooth), )
TECHNIQUE(ShrunkPlain, Shrunk(Plain), )
TECHNIQUE(ShrunkSmooth, Shrunk(Smooth), )
TECHNIQUE(WithLevel, Level(), )
TECHNIQUE(WithProjection, Projected(), )
TECHNIQUE(WithCube, Cubic(), )
TECHNIQUE(WithLoose, Sprite(), )
TECHNIQUE(WithChosen, Flat(Chosen), )
TECHNIQUE(ShrunkChosen, Shrunk(Chosen), )
TECHNIQUE(ChosenByPass, Sprite(), Texture[0] = <Picture>; MagFilter[0] = <Magnified>;)
TECHNIQUE(CubeByPass, LooseCube(), Texture[0] = <Untyped>;)
TECHNIQUE(Overridden, Sprite(), Texture[0] = <Other>; AddressU[0] = Clamp;)

TECHNIQUE(CullsClockwise, Tinted(), CullMode = CW;)
TECHNIQUE(CullsNone, Tinted(), CULLMODE = none;)
TECHNIQUE(Over, Tinted(), AlphaBlendEnable = true; SrcBlend = SrcAlpha; DestBlend = InvSrcAlpha;)
TECHNIQUE(Separate, Tinted(), AlphaBlendEnable = true; SrcBlend = One; DestBlend = One; BlendOp = RevSubtract;
          SeparateAlphaBlendEnable = true; SrcBlendAlpha = Zero; DestBlendAlpha = One;)
TECHNIQUE(Masked, Tinted(), ColorWriteEnable = Red | Blue;)
TECHNIQUE(AlphaTested, Tinted(), AlphaTestEnable = true; AlphaFunc = Greater; AlphaRef = 128;)
TECHNIQUE(Farther, Tinted(), ZFunc = Greater; ZWriteEnable = false;)
TECHNIQUE(NoDepth, Tinted(), ZEnable = false;)
TECHNIQUE(Offset, Tinted(), DepthBias = 0.125;)
TECHNIQUE(Marks, Tinted(), CullMode = None; StencilEnable = true; StencilRef = 6; StencilPass = Replace;)
TECHNIQUE(MarksSides, Tinted(), CullMode = None; StencilEnable = true; StencilPass = Incr;
          TwoSidedStencilMode = true; CCW_StencilPass = Decr;)

technique Carried {
    pass First { SHADERS(Tinted()) AlphaBlendEnable = true; SrcBlend = One; DestBlend = Zero; CullMode = None; }
    pass Second { DestBlend = One; }
}

technique OldModel { pass { VertexShader = compile vs_1_1 Many(); PixelShader = compile ps_2_0 Colored(); } }
