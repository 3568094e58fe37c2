float gloss < float UIMax = 128; > = 8;

float4 VS(float4 position : POSITION) : POSITION { return position; }
float4 PS() : COLOR { return gloss; }

technique Plain {
    pass {
        VertexShader = compile vs_2_0 VS();
        PixelShader = compile ps_2_0 PS();
    }
}
