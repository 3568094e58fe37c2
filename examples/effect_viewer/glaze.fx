// What effect_viewer shows when it is given no file: a fluted, glazed ball, and a halo in a second pass.

float4x4 World : WORLD;
float4x4 WorldInverseTranspose : WORLDINVERSETRANSPOSE;
float4x4 ViewProjection : VIEWPROJECTION;
float3 Eye : CAMERAPOSITION;
float Time : TIME;

float3 Glaze < string UIName = "Glaze"; string UIWidget = "Color"; > = {0.02, 0.2, 0.28};
float3 Clay < string UIName = "Clay"; string UIWidget = "Color"; > = {0.75, 0.5, 0.25};
float Depth < string UIName = "Depth of the flutes"; float UIMin = 0; float UIMax = 1; > = 0.45;
float Gloss < float UIMin = 1; float UIMax = 200; > = 70;

struct Vertex {
    float3 position : POSITION;
    float3 normal : NORMAL;
    float3 tangent : TANGENT;
    float3 binormal : BINORMAL;
    float2 uv : TEXCOORD;
};

struct Surface {
    float4 clip : SV_Position;
    float3 toEye : TO_EYE;
    float3 normal : NORMAL;
    float3 tangent : TANGENT;
    float3 binormal : BINORMAL;
    float2 uv : TEXCOORD;
};

Surface Place(Vertex vertex, uniform float swell) {
    Surface surface;
    float4 world = mul(float4(vertex.position * swell, 1), World);
    surface.clip = mul(world, ViewProjection);
    surface.toEye = Eye - world.xyz;
    surface.normal = mul(vertex.normal, (float3x3)WorldInverseTranspose);
    surface.tangent = mul(vertex.tangent, (float3x3)World);
    surface.binormal = mul(vertex.binormal, (float3x3)World);
    surface.uv = vertex.uv;
    return surface;
}

float3 Light(float3 toLight, float3 color, float3 albedo, float3 normal, float3 toEye) {
    float facing = saturate(dot(normal, toLight));
    float highlight = pow(saturate(dot(normal, normalize(toLight + toEye))), Gloss);
    return color * facing * (albedo + 0.6 * highlight);
}

float4 Shade(Surface surface, uniform bool fluted) : SV_Target {
    static const float turn = 6.2831853;
    // The flutes wind around the ball, and fade toward its poles.
    float phase = turn * frac(14 * surface.uv.x + 5 * surface.uv.y - 0.2 * Time);
    float fade = fluted ? sin(0.5 * turn * surface.uv.y) : 0;
    float3 across = 0.8 * normalize(surface.tangent) - 0.6 * normalize(surface.binormal);
    float3 normal = normalize(normalize(surface.normal) + Depth * fade * sin(phase) * across);
    float3 toEye = normalize(surface.toEye);

    // Glaze runs off the ridges.
    float3 albedo = lerp(Glaze, Clay, 0.8 * fade * smoothstep(0.6, 1.05, cos(phase)));
    float3 color = albedo * lerp(float3(0.08, 0.06, 0.05), float3(0.2, 0.26, 0.36), 0.5 + 0.5 * normal.y);
    color += Light(normalize(float3(-0.55, 0.65, 0.6)), float3(1.35, 1.2, 1), albedo, normal, toEye);
    color += Light(normalize(float3(0.9, -0.25, -0.1)), float3(0.35, 0.5, 0.8), albedo, normal, toEye);
    return float4(pow(saturate(color), 1 / 2.2), 1);
}

float4 Halo(Surface surface) : SV_Target {
    float inward = saturate(-dot(normalize(surface.normal), normalize(surface.toEye)));
    return float4(float3(0.2, 0.42, 0.55) * inward * inward * inward, 0);
}

RasterizerState FarSide { CullMode = Front; };
DepthStencilState TestOnly { DepthWriteMask = Zero; };
BlendState Additive {
    BlendEnable[0] = true;
    SrcBlend = One;
    DestBlend = One;
};

technique11 Fluted {
    pass Ball {
        SetVertexShader(CompileShader(vs_5_0, Place(1)));
        SetPixelShader(CompileShader(ps_5_0, Shade(true)));
    }
    pass Halo {
        SetVertexShader(CompileShader(vs_5_0, Place(1.45)));
        SetPixelShader(CompileShader(ps_5_0, Halo()));
        SetRasterizerState(FarSide);
        SetDepthStencilState(TestOnly, 0);
        SetBlendState(Additive, float4(0, 0, 0, 0), 0xFFFFFFFF);
    }
}

technique11 Smooth {
    pass Ball {
        SetVertexShader(CompileShader(vs_5_0, Place(1)));
        SetPixelShader(CompileShader(ps_5_0, Shade(false)));
    }
}
