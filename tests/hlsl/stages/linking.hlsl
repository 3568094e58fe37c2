// Every stage declares its inputs in another order, spelling or subset than the stage before writes them.
struct Extras {
    float2 pair[2] : TEXCOORD3;
    float2x2 grid : GRID;
};

struct FromVertex {
    float unread : UNREAD;
    float3 color : Color;
    float4 position : SV_Position;
    Extras extras;
    int number : NUMBER;
};

FromVertex vs(uint id : SV_VertexID, float4 ignored : IGNORED) {
    FromVertex result = {ignored.x, 1, 2, 3, id == 1 ? 3 : -1, id == 2 ? 3 : -1, 0, 1, 4, 5, 6, 7, 10, 20, 30, 40, -8};
    return result;
}

// A column-major matrix passes by columns, so GRID1 is (20, 40).
float4 ps(int number : number, float2 column : GRID1, float2 second : TEXCOORD4, float2 color : COLOR0,
          float4 missing : NEVER_WRITTEN) : SV_Target {
    return float4(number, column.x, second.y, color.y);
}

struct Vertex {
    float2 second : TEXCOORD4;
    int number : NUMBER;
    float4 position : SV_Position;
    float2x2 grid : GRID;
    float3 color : COLOR;
};

[maxvertexcount(3)]
void gs(triangle Vertex corners[3], inout TriangleStream<Vertex> stream) {
    for (int i = 0; i < 3; ++i) {
        Vertex corner = corners[i];
        corner.number *= 2;
        stream.Append(corner);
    }
}

struct Factors {
    float edges[3] : SV_TessFactor;
    float inside : SV_InsideTessFactor;
    float unread : UNREAD;
    float2 added : ADDED;
};

Factors factors(InputPatch<Vertex, 3> inputs, OutputPatch<Vertex, 3> outputs) {
    Factors result = {1, 1, 1, 1, 0, inputs[1].color.z, outputs[2].color.z};
    return result;
}

[domain("tri")]
[partitioning("integer")]
[outputtopology("triangle_cw")]
[outputcontrolpoints(3)]
[patchconstantfunc("factors")]
Vertex hs(InputPatch<Vertex, 3> patch, uint id : SV_OutputControlPointID) {
    Vertex result = patch[id];
    result.color.z = 100 * id;
    return result;
}

struct ControlPoint {
    float4 position : SV_Position;
    float2 color : COLOR;
    int number : NUMBER;
};

[domain("tri")]
FromVertex ds(float2 added : ADDED, float inside : SV_InsideTessFactor, float edges[3] : SV_TessFactor,
              float3 weights : SV_DomainLocation, const OutputPatch<ControlPoint, 3> patch) {
    FromVertex result = (FromVertex)0;
    result.position = weights.x * patch[0].position + weights.y * patch[1].position + weights.z * patch[2].position;
    result.color.xy = patch[1].color;
    result.number = patch[2].number;
    result.extras.pair[1].y = added.x + inside;
    result.extras.grid._12 = added.y;
    return result;
}
