#include "tern/color.hlsli"

RWByteAddressBuffer result;

[numthreads(1, 1, 1)]
void cs() { result.Store(0, uint(TernLinearToSrgb(0.5).r * 255 + 0.5)); }
