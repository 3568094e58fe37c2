// Direct3D 9's fixed functions.
float4 Tint = {0.2, 0.4, 0.6, 0.8};
float4x4 Model, Moved;
bool Second;
texture First, Next;
textureCUBE Sky;
sampler Clamped = sampler_state { Texture = <First>; AddressU = Clamp; };

float4 Tinted(float4 position : POSITION, out float4 color : COLOR0, out float4 shine : COLOR1,
              inout float2 uv : TEXCOORD0, out float2 next : TEXCOORD1) : POSITION {
    color = Tint;
    shine = 0.125;
    next = uv;
    return position;
}
float4 Bare(float4 position : POSITION, inout float2 uv : TEXCOORD0) : POSITION { return position; }
float4 Coordinates(float4 uv : TEXCOORD1) : COLOR { return uv; }

#define TECHNIQUE(NAME, STATES) technique NAME { pass { STATES } }
#define STAGES(NAME, STATES) TECHNIQUE(NAME, VertexShader = compile vs_1_1 Tinted(); Texture[0] = <First>; STATES)
#define OPERATION(NAME) STAGES(NAME, TextureFactor = 0x33ff0000; ColorArg0[0] = TFactor; ColorOp[0] = NAME;)

STAGES(Defaults, )
STAGES(NoTexture, Texture[0] = NULL; ColorOp[0] = Modulate;)
STAGES(Modifiers, ColorOp[0] = SelectArg2; ColorArg2[0] = Texture | Complement; AlphaOp[0] = Modulate; SpecularEnable = true;)
STAGES(TwoStages, ColorOp[0] = SelectArg1; ResultArg[0] = Temp; Texture[1] = <Next>; ColorOp[1] = Subtract;
       ColorArg1[1] = Temp | AlphaReplicate; ColorArg2[1] = Texture; ColorOp[3] = SelectArg1;)
TECHNIQUE(NoDiffuse, VertexShader = compile vs_1_1 Bare(); Texture[0] = <First>;)
OPERATION(Modulate2X)
OPERATION(AddSigned)
OPERATION(AddSmooth)
OPERATION(BlendDiffuseAlpha)
OPERATION(BlendTextureAlphaPM)
OPERATION(BlendFactorAlpha)
OPERATION(ModulateInvAlpha_AddColor)
OPERATION(DotProduct3)
OPERATION(MultiplyAdd)
OPERATION(Lerp)

TECHNIQUE(FromProgram, ColorOp[0] = SelectArg1;)
TECHNIQUE(Placed, WorldTransform[0] = <Model>;)
TECHNIQUE(Scrolled, Sampler[0] = <Clamped>; ColorOp[0] = SelectArg1; TextureTransform[0] = <Moved>;
          TextureTransformFlags[0] = Count2;)
TECHNIQUE(Reflected, Texture[0] = <Sky>; ColorOp[0] = SelectArg1; TexCoordIndex[0] = CameraSpaceReflectionVector;)
TECHNIQUE(Generated, PixelShader = compile ps_2_0 Coordinates(); WorldTransform[0] = <Model>;
          TexCoordIndex[1] = CameraSpaceNormal;)

#define LIT(NAME, STATES) TECHNIQUE(NAME, MaterialDiffuse = <Tint>; LightEnable[0] = true; STATES)
LIT(Directional, LightDirection[0] = float3(0, 3, 4); Ambient = 0x00330000; MaterialAmbient = float4(1, 1, 1, 1);
    LightEnable[1] = <Second>; LightDiffuse[1] = float4(0, 0.5, 0, 0);)
technique Listed {
    pass { Lighting = true; MaterialDiffuse = {0, 0, 0, 1}; MaterialEmissive = {Tint.z, 0.5, 0}; }
}
#define NEARBY LightPosition[0] = float3(0, 0, -1.5); LightRange[0] = 10; LightAttenuation0[0] = 1; LightAttenuation2[0] = 0.25;
LIT(Nearby, LightType[0] = Point; NEARBY)
LIT(OutOfRange, LightType[0] = Point; NEARBY LightRange[0] = 1;)
LIT(Cone, LightType[0] = Spot; NEARBY LightDirection[0] = float3(0, 3, 4); LightPhi[0] = 3.14159265; LightFalloff[0] = 2;)
LIT(Shiny, LightDirection[0] = float3(0, 3, 4); LightDiffuse[0] = float4(0, 0, 0, 0); SpecularEnable = true;
    LightSpecular[0] = float4(1, 1, 1, 1); MaterialSpecular = float4(1, 0, 0, 0); MaterialPower = 4;)
