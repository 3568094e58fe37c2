// CASE names one of the other files here. The triangle has clip z = 1 and w = 2.
#include CASE

float4 vs(uint id : SV_VertexID) : SV_Position { return float4(id == 1 ? 6 : -2, id == 2 ? 6 : -2, 1, 2); }
