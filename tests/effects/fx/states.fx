#include "draw.fxh"

float4 Tint = 1;
float4 Factor = {1, 0, 0.5, 1};
uint Reference = 9;

float4 Tinted() : SV_Target { return Tint; }
float4 Facing(bool front : SV_IsFrontFace) : SV_Target { return float4(!front, front, 0, 1); }
void Twice(out float4 first : SV_Target0, out float4 second : SV_Target1) { first = second = Tint; }

RasterizerState Untouched {};
RasterizerState FrontCulled { CullMode = FRONT; };
RasterizerState BothSides { CullMode = None; };
RasterizerState Reversed { CullMode = none; FrontCounterClockwise = TRUE; };
RasterizerState Wires { FillMode = Wireframe; };
RasterizerState Unclipped { DepthClipEnable = false; };
RasterizerState Biased { DepthBias = 1000; };

#define RASTER(STATE, PIXEL) technique11 With##STATE { pass { SHADERS(PIXEL) SetRasterizerState(STATE); } }
TECHNIQUE(Defaults, Tinted())
RASTER(Untouched, Facing())
RASTER(FrontCulled, Facing())
RASTER(BothSides, Facing())
RASTER(Reversed, Facing())
RASTER(Wires, Tinted())
RASTER(Unclipped, Tinted())
RASTER(Biased, Tinted())

BlendState Over { BlendEnable[0] = TRUE; SrcBlend = SRC_ALPHA; DestBlend = INV_SRC_ALPHA; };
BlendState Disabled { SrcBlend = Zero; DestBlend = One; };
BlendState Operations {
    BlendEnable[0] = true;
    SrcBlend = Dest_Color;
    DestBlend = One;
    BlendOp = Rev_Subtract;
    BlendOpAlpha = Max;
};
BlendState Constant {
    BlendEnable[0] = true;
    SrcBlend = Blend_Factor;
    DestBlend = Inv_Blend_Factor;
    SrcBlendAlpha = Zero;
    DestBlendAlpha = One;
};
BlendState Masked { RenderTargetWriteMask[0] = 0x5; };
BlendState Separate {
    BlendEnable[1] = true;
    SrcBlend[1] = Zero;
    DestBlend[1] = Src_Color;
    RenderTargetWriteMask[0] = 0x8;
};
BlendState Coverage { AlphaToCoverageEnable = true; };

#define BLEND(NAME, PIXEL, STATE, FACTOR, MASK) technique11 NAME { pass { SHADERS(PIXEL) SetBlendState(STATE, FACTOR, MASK); } }
BLEND(WithOver, Tinted(), Over, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(WithDisabled, Tinted(), Disabled, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(WithOperations, Tinted(), Operations, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(WithConstant, Tinted(), Constant, float4(0.25, 1, 0, 0), 0xFFFFFFFF)
BLEND(WithFactor, Tinted(), Constant, Factor, 0xFFFFFFFF)
BLEND(WithMasked, Tinted(), Masked, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(WithSeparate, Twice(), Separate, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(WithCoverage, Tinted(), Coverage, float4(0, 0, 0, 0), 0xFFFFFFFF)
BLEND(SecondSample, Tinted(), NULL, float4(0, 0, 0, 0), 0x2)

DepthStencilState Farther { DepthFunc = Greater_Equal; };
DepthStencilState NoDepth { DepthEnable = FALSE; };
DepthStencilState ReadOnly { DepthWriteMask = ZERO; };
DepthStencilState Marking {
    StencilEnable = true;
    StencilWriteMask = 0x0F;
    FrontFaceStencilPass = Replace;
    FrontFaceStencilDepthFail = Invert;
    BackFaceStencilPass = Incr_Sat;
    BackFaceStencilDepthFail = Decr;
};
DepthStencilState Matching {
    DepthEnable = false;
    StencilEnable = true;
    StencilReadMask = 0x0F;
    FrontFaceStencilFunc = Less;
    FrontFaceStencilFail = Zero;
    BackFaceStencilFunc = Equal;
};

#define DEPTH(NAME, STATE, REFERENCE) \
    technique11 NAME { pass { SHADERS(Tinted()) SetRasterizerState(BothSides); SetDepthStencilState(STATE, REFERENCE); } }
DEPTH(WithFarther, Farther, 0)
DEPTH(WithNoDepth, NoDepth, 0)
DEPTH(WithReadOnly, ReadOnly, 0)
DEPTH(WithMarking, Marking, 0x75)
DEPTH(WithReference, Marking, Reference)
DEPTH(WithMatching, Matching, 3)

technique11 Carried {
    pass Sets {
        SHADERS(Tinted())
        SetRasterizerState(FrontCulled);
        SetBlendState(Masked, float4(0, 0, 0, 0), 0xFFFFFFFF);
        SetDepthStencilState(Farther, 0);
    }
    pass Keeps { SHADERS(Tinted()) }
    pass Resets {
        SetRasterizerState(NULL);
        SetBlendState(NULL, float4(0, 0, 0, 0), 0xFFFFFFFF);
        SetDepthStencilState(NULL, 0);
    }
}
