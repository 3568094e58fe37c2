// A check that holds is a channel of 1. They are slow to compile, so the other tests do without them.
#include "viewer.fx"

bool Near(float4x4 a, float4x4 b) { return all(abs(a - b) < 0.002); }

bool Related(float4x4 plain, float4x4 inverse, float4x4 transposed, float4x4 both) {
    float4x4 identity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    return Near(mul(plain, inverse), identity) && Near(transposed, transpose(plain)) && Near(both, transpose(inverse));
}

#define RELATED(NAME) Related(NAME##A, NAME##B, NAME##C, NAME##D)
SHOW(Matrices, float3(RELATED(W) && RELATED(V) && RELATED(P) && RELATED(Wv) && RELATED(Vp) && RELATED(Wvp),
                      Near(mul(WA, VA), WvA) && Near(mul(VA, PA), VpA) && Near(mul(WvA, PA), WvpA) &&
                          Near(gWorldViewProj, WvpA),
                      length(mul(float4(Eye, 1), VA).xyz) < 0.002 && Eye.z > 1))
