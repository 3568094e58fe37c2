// Filled with 0, 1, 2, ..., each matrix shows where its elements [0][1] and [1][0] lie.
struct Nested {
    float4x4 plain;
    row_major float4x4 rows;
};

struct Element {
    float3 before;
    float2x3 plain;
    row_major float2x3 rows;
};

cbuffer Matrices {
    float4x4 plain;
    row_major float4x4 rows;
    Nested nested;
    float2x3 narrow;
};

#pragma pack_matrix(row_major)
cbuffer ByPragma {
    float4x4 pragmaRows;
    column_major float4x4 pragmaColumns;
};
#pragma pack_matrix(column_major)

float4x4 loose;
StructuredBuffer<Element> elements;
RWStructuredBuffer<float4> results;

#define CORNERS(m) float2(m[0][1], m[1][0])

[numthreads(1, 1, 1)]
void collect() {
    results[0] = float4(CORNERS(plain), CORNERS(rows));
    results[1] = float4(CORNERS(nested.plain), CORNERS(nested.rows));
    results[2] = float4(CORNERS(narrow), CORNERS(loose));
    results[3] = float4(CORNERS(pragmaRows), CORNERS(pragmaColumns));
    results[4] = float4(CORNERS(elements[1].plain), CORNERS(elements[1].rows));
    results[5] = mul(plain, float4(1, 0, 0, 0));
    results[6] = mul(float4(1, 0, 0, 0), plain);
}
