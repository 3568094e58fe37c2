#ifdef CLOCKWISE
#define WINDING "triangle_cw"
#else
#define WINDING "triangle_ccw"
#endif

struct Vertex {
    float4 position : POSITION;
    float4 color : COLOR;
};

struct Pixel {
    float4 position : SV_Position;
    float4 color : COLOR;
};

cbuffer Tessellation {
    float factor;
};

Vertex passOn(Vertex input) { return input; }
float4 shade(Pixel input) : SV_Target { return input.color; }

struct QuadFactors {
    float edges[4] : SV_TessFactor;
    float inside[2] : SV_InsideTessFactor;
    float blue : BLUE;
};

QuadFactors quadFactors(InputPatch<Vertex, 4> patch) {
    QuadFactors output = {factor, factor, factor, factor, factor, factor, patch[3].color.b};
    return output;
}

[domain("quad")]
[partitioning("integer")]
[outputtopology(WINDING)]
[outputcontrolpoints(4)]
[patchconstantfunc("quadFactors")]
Vertex quadHull(InputPatch<Vertex, 4> patch, uint id : SV_OutputControlPointID) {
    return patch[id];
}

[domain("quad")]
Pixel quadDomain(QuadFactors factors, float2 uv : SV_DomainLocation, const OutputPatch<Vertex, 4> patch) {
    float4 top = lerp(patch[0].position, patch[1].position, uv.x);
    float4 bottom = lerp(patch[2].position, patch[3].position, uv.x);
    Pixel output = {lerp(top, bottom, uv.y), float4(uv, factors.blue, 1)};
    return output;
}

struct TriangleFactors {
    float edges[3] : SV_TessFactor;
    float inside : SV_InsideTessFactor;
};

TriangleFactors triangleFactors() {
    TriangleFactors output = {factor, factor, factor, factor};
    return output;
}

[domain("tri")]
[partitioning("integer")]
[outputtopology(WINDING)]
[outputcontrolpoints(3)]
[patchconstantfunc("triangleFactors")]
Vertex triangleHull(InputPatch<Vertex, 3> patch, uint id : SV_OutputControlPointID) {
    return patch[id];
}

[domain("tri")]
Pixel triangleDomain(TriangleFactors factors, float3 uvw : SV_DomainLocation, const OutputPatch<Vertex, 3> patch) {
    Pixel output = {patch[0].position * uvw.x + patch[1].position * uvw.y + patch[2].position * uvw.z, float4(uvw, 1)};
    return output;
}

// Grows a point into a clockwise square that has it as the top left corner.
[maxvertexcount(4)]
void grow(point Vertex input[1], inout TriangleStream<Pixel> stream) {
    for (uint i = 0; i < 4; ++i) {
        Pixel output = {input[0].position + float4(i & 1, -float(i >> 1), 0, 0), input[0].color};
        stream.Append(output);
    }
}

// Colours a triangle as its last vertex.
[maxvertexcount(3)]
void lastColor(triangle Vertex input[3], inout TriangleStream<Pixel> stream) {
    for (uint i = 0; i < 3; ++i) {
        Pixel output = {input[i].position, input[2].color};
        stream.Append(output);
    }
}
