cbuffer Spin {
    float angle;
    float aspect;
};

struct Varyings {
    float4 position : SV_Position;
    float3 color : COLOR;
};

Varyings vs(float2 position : POSITION, float3 color : COLOR) {
    float2 turned = mul(float2x2(cos(angle), -sin(angle), sin(angle), cos(angle)), position);
    Varyings output;
    output.position = float4(turned.x / aspect, turned.y, 0, 1);
    output.color = color;
    return output;
}

float4 ps(Varyings input) : SV_Target {
    return float4(input.color, 1);
}
