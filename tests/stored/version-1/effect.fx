float4 Tint : DIFFUSE < string UIName = "Tint"; float UIMax = 2; > = {0, 1, 1, 1};
texture Picture;
sampler Map = sampler_state { Texture = <Picture>; MagFilter = Point; AddressU = Wrap; };

float4 Place(float4 position : POSITION) : POSITION { return position; }
float4 Shade() : COLOR { return tex2D(Map, float2(1.75, 0.25)) * Tint; }
float4 Red() : COLOR { return float4(1, 0, 0, 0); }

technique Twice < int Order = 7; > {
    pass Base {
        VertexShader = compile vs_3_0 Place();
        PixelShader = compile ps_3_0 Shade();
    }
    pass Glow {
        AlphaBlendEnable = true;
        SrcBlend = One;
        DestBlend = One;
        PixelShader = compile ps_3_0 Red();
    }
}
