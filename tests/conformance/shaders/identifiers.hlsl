// Draws a point in a 16x8 target, in the column that the vertex names and the row that the instance names.
struct Point {
    float4 position : SV_Position;
    nointerpolation uint2 ids : IDS;
};

Point place(uint column : COLUMN, uint row : ROW, uint vertexId : SV_VertexID, uint instanceId : SV_InstanceID) {
    Point output;
    output.position = float4((column + 0.5) / 8 - 1, 1 - (row + 0.5) / 4, 0, 1);
    output.ids = uint2(vertexId, instanceId);
    return output;
}

uint4 show(Point input) : SV_Target { return uint4(input.ids, 0, 1); }
