// Each technique shows what the viewer gave it.
#define FAMILY(NAME, SEMANTIC) \
    float4x4 NAME##A : SEMANTIC; \
    float4x4 NAME##B : SEMANTIC##Inverse; \
    row_major float4x4 NAME##C : SEMANTIC##TRANSPOSE; \
    float4x4 NAME##D : SEMANTIC##InverseTranspose;
FAMILY(W, WORLD)
FAMILY(V, View)
FAMILY(P, Projection)
FAMILY(Wv, WorldView)
FAMILY(Vp, VIEWPROJECTION)
FAMILY(Wvp, WorldViewProjection)
float4x3 Cropped : WORLD;
float4x4 gWorldViewProj;
float3 Eye : CAMERAPOSITION;
float Seconds : Time;

float4 Tint : DIFFUSE < string UIName = "A \"tint\""; float2 Range = {0, 0.1}; > = {0.2, 0.4, 0.6, 1};
int Steps[2] = {0, 0};
bool Dark = false;

Texture2D Named < string ResourceName = "Maps\\QUARTERS.png"; >;
Texture2D Unused < string ResourceName = "absent.png"; >;
Texture2D DiffuseMap;
Texture2D NormalMap;
SamplerState Nearest { Filter = MIN_MAG_MIP_POINT; };

struct Surface {
    float4 position : SV_Position;
    float3 world : WORLD;
    float3 normal : NORMAL;
    float3 tangent : TANGENT;
    float3 binormal : BINORMAL;
    float4 uvs : TEXCOORD;
    float3 others : OTHERS;
};

Surface Place(float4 position : POSITION, float3 normal : NORMAL, float3 tangent : TANGENT, float3 binormal : BINORMAL,
              float2 uv : TEXCOORD0, float2 laterUv : TEXCOORD3, float4 color : COLOR, float4 weights : BLENDWEIGHT,
              uint4 bones : BLENDINDICES, row_major float4x4 instance : INSTANCE) {
    Surface surface;
    surface.position = mul(mul(position, instance), WvpA);
    surface.world = mul(position, Cropped);
    surface.normal = mul(normal, (float3x3)WD);
    surface.tangent = mul(tangent, (float3x3)WA);
    surface.binormal = mul(binormal, (float3x3)WA);
    surface.uvs = float4(uv, laterUv);
    surface.others = float3(color.g, weights.x - weights.y, bones.y + 0.2);
    return surface;
}

#define SHOW(NAME, VALUE) \
    float4 Show##NAME(Surface s) : SV_Target { return float4(VALUE, 1); } \
    technique11 NAME { pass P0 { SetVertexShader(Placed); SetPixelShader(CompileShader(ps_5_0, Show##NAME())); } }
VertexShader Placed = CompileShader(vs_5_0, Place());

SHOW(Tinted, Dark ? 0 : Tint.rgb + float3(Steps[0], Steps[1], 0) / 255)
SHOW(Normals, normalize(s.normal) * 0.5 + 0.5)
SHOW(Frame, float3(normalize(s.tangent).x, normalize(s.binormal).y, s.uvs.w) * 0.5 + 0.5)
SHOW(Others, s.others)
SHOW(Positions, s.world / 10)
SHOW(Timed, float3(Seconds / 10, 0, 0))
SHOW(Textured, Named.Sample(Nearest, s.uvs.xy).rgb)
SHOW(Material, float3(DiffuseMap.Sample(Nearest, s.uvs.xy).r, NormalMap.Sample(Nearest, s.uvs.xy).rb))

// A check that holds is a channel of 1. They are slow to compile, so the other tests do without them.
#ifdef MATRICES
bool Near(float4x4 a, float4x4 b) { return all(abs(a - b) < 0.002); }

bool Related(float4x4 plain, float4x4 inverse, float4x4 transposed, float4x4 both) {
    float4x4 identity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    return Near(mul(plain, inverse), identity) && Near(transposed, transpose(plain)) && Near(both, transpose(inverse));
}

#define RELATED(NAME) Related(NAME##A, NAME##B, NAME##C, NAME##D)
SHOW(Matrices, float3(RELATED(W) && RELATED(V) && RELATED(P) && RELATED(Wv) && RELATED(Vp) && RELATED(Wvp),
                      Near(mul(WA, VA), WvA) && Near(mul(VA, PA), VpA) && Near(mul(WvA, PA), WvpA) &&
                          Near(gWorldViewProj, WvpA),
                      length(mul(float4(Eye, 1), VA).xyz) < 0.002 && Eye.z > 1))
#endif
