#include "draw.fxh"

float3 At;
Texture2D Map;
Texture2D Layers[2];
TextureCube Cube;
Texture3D Volume;
Texture2DArray<int4> Integers;
Texture2DMS<float4> Samples;
Texture2D<float> Depths;
StructuredBuffer<float4> Items;
ByteAddressBuffer Words;

SamplerState Bare;
SamplerState Empty {};
SamplerState Point { Filter = MIN_MAG_MIP_POINT; AddressU = Wrap; AddressV = MIRROR; };
SamplerState Mixed { Filter = MIN_POINT_MAG_LINEAR_MIP_POINT; };
SamplerState Bordered { AddressU = Border; BorderColor = float4(0, 0, 0, 0); };
SamplerState Framed { AddressU = Border; BorderColor = float4(1, 1, 1, 1); };
SamplerState Coarse { MinLOD = 1; MaxLOD = 1.5; };
SamplerState Biased { MipLODBias = -1; };
SamplerState Sharp { Filter = ANISOTROPIC; MaxAnisotropy = 16; AddressU = Wrap; };
SamplerState Pair[2] = { { Filter = MIN_MAG_MIP_POINT; }, { Filter = MIN_MAG_MIP_POINT; AddressU = Wrap; } };
SamplerComparisonState Shadow { Filter = COMPARISON_MIN_MAG_MIP_POINT; ComparisonFunc = LESS_EQUAL; };

#define SHOW(NAME, VALUE) float4 Show##NAME(Corner corner) : SV_Target { return VALUE; } TECHNIQUE(NAME, Show##NAME())
#define SAMPLE(SAMPLER) SHOW(With##SAMPLER, Map.SampleLevel(SAMPLER, At.xy, At.z))
SAMPLE(Bare)
SAMPLE(Empty)
SAMPLE(Point)
SAMPLE(Mixed)
SAMPLE(Bordered)
SAMPLE(Framed)
SAMPLE(Coarse)
SAMPLE(Sharp)
SHOW(WithBiased, Map.Sample(Biased, corner.uv))
SHOW(Arrays, float4(Layers[0].SampleLevel(Pair[0], At.xy, 0).rg, Layers[1].SampleLevel(Pair[1], At.xy, 0).rg))
SHOW(Compared, Depths.SampleCmpLevelZero(Shadow, At.xy, At.z))
SHOW(Shapes, Cube.SampleLevel(Bare, float3(0, -1, 0), 0) + Volume.Load(0) + Integers.Load(0) + Samples.Load(0, 0))
SHOW(Buffers, Items[0] + Words.Load(4))
