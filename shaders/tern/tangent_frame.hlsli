// From a mesh's normal and tangent to the frame that a normal map is read in.
// Matrices here transform as in mul(transform, v). For the other order, pass the transpose.
#ifndef TERN_TANGENT_FRAME_HLSLI
#define TERN_TANGENT_FRAME_HLSLI

// Orthogonal unit vectors. `bitangent` points where the normal map's green does.
struct TernFrame {
    float3 tangent;
    float3 bitangent;
    float3 normal;
};

// Like normalize, but a vector with no length gives `fallback` and not NaN.
float3 TernNormalizeOr(float3 v, float3 fallback) {
    float largest = max(abs(v.x), max(abs(v.y), abs(v.z)));
    return largest > 1e-30 ? normalize(v / largest) : fallback;
}

// -1 for a transform that mirrors, and 1 for any other. Draw mirrored meshes with the opposite `frontFace`.
float TernHandedness(float3x3 transform) {
    return dot(transform[0], cross(transform[1], transform[2])) < 0.0 ? -1.0 : 1.0;
}

// Stays perpendicular to the surface under uneven scale, with no inverse matrix to upload.
float3 TernTransformNormal(float3x3 transform, float3 normal) {
    float3x3 cofactors = float3x3(cross(transform[1], transform[2]), cross(transform[2], transform[0]),
                                  cross(transform[0], transform[1]));
    return TernNormalizeOr(mul(cofactors, normal) * TernHandedness(transform), normal);
}

// A mirroring transform flips w.
float4 TernTransformTangent(float3x3 transform, float4 tangent) {
    return float4(TernNormalizeOr(mul(transform, tangent.xyz), tangent.xyz), tangent.w * TernHandedness(transform));
}

// For a pixel shader: makes the interpolated vectors orthogonal again. `isFrontFace` is SV_IsFrontFace. A back face
// has the whole frame turned round, so that a bump on the front is a dent on the back.
TernFrame TernMakeFrame(float3 normal, float4 tangent, bool isFrontFace) {
    float3 n = TernNormalizeOr(normal, float3(0.0, 0.0, 1.0));
    float3 across = cross(n, tangent.xyz);
    if (dot(across, across) < 1e-10) {
        across = cross(n, abs(n.x) < 0.9 ? float3(1.0, 0.0, 0.0) : float3(0.0, 0.0, -1.0));
    }
    across = normalize(across);

    float side = isFrontFace ? 1.0 : -1.0;
    TernFrame frame;
    frame.tangent = cross(across, n) * side;
    frame.bitangent = across * (tangent.w < 0.0 ? -side : side);
    frame.normal = n * side;
    return frame;
}

// The same for vertices that carry a BINORMAL and not a w.
TernFrame TernMakeFrameFromBinormal(float3 normal, float3 tangent, float3 binormal, bool isFrontFace) {
    return TernMakeFrame(normal, float4(tangent, dot(cross(normal, tangent), binormal)), isFrontFace);
}

// The unit normal, in the frame's own space, for a decoded normal map vector.
float3 TernApplyNormal(TernFrame frame, float3 mapped) {
    return TernNormalizeOr(frame.tangent * mapped.x + frame.bitangent * mapped.y + frame.normal * mapped.z,
                           frame.normal);
}

// The other way: a vector of the frame's own space, as its parts along the tangent, bitangent and normal.
float3 TernToTangentSpace(TernFrame frame, float3 v) {
    return float3(dot(v, frame.tangent), dot(v, frame.bitangent), dot(v, frame.normal));
}

#endif
