struct Corner {
    float4 position : SV_Position;
    float2 uv : TEXCOORD;
};

Corner Through(float4 position : POSITION, float2 uv : TEXCOORD) {
    Corner corner = {position, uv};
    return corner;
}

#define SHADERS(PIXEL) SetVertexShader(CompileShader(vs_5_0, Through())); SetPixelShader(CompileShader(ps_5_0, PIXEL));
#define TECHNIQUE(NAME, PIXEL) technique11 NAME { pass { SHADERS(PIXEL) } }
