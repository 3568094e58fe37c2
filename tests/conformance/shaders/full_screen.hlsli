// One clockwise triangle that covers the viewport, from three vertices and no buffer.
struct FullScreen {
    float4 position : SV_Position;
    float2 uv : TEXCOORD;
};

FullScreen fullScreen(uint id : SV_VertexID) {
    FullScreen output;
    output.uv = float2((id << 1) & 2, id & 2);
    output.position = float4(output.uv * float2(2, -2) + float2(-1, 1), 0, 1);
    return output;
}
