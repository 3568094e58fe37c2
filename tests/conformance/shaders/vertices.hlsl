struct Vertex {
    float4 position : POSITION;
    float4 color : COLOR;
};

struct Smooth {
    float4 position : SV_Position;
    float4 color : COLOR;
};

struct Flat {
    float4 position : SV_Position;
    nointerpolation float4 color : COLOR;
};

struct Modes {
    float4 position : SV_Position;
    float corrected : CORRECTED;
    noperspective float onScreen : ON_SCREEN;
};

struct Clipped {
    float4 position : SV_Position;
    float4 color : COLOR;
    float distance : SV_ClipDistance0;
};

Smooth smoothVertex(Vertex input) {
    Smooth output = {input.position, input.color};
    return output;
}

Flat flatVertex(Vertex input) {
    Flat output = {input.position, input.color};
    return output;
}

Modes modesVertex(Vertex input) {
    Modes output = {input.position, input.color.r, input.color.r};
    return output;
}

Clipped clippedVertex(Vertex input) {
    Clipped output = {input.position, input.color, input.position.y};
    return output;
}

float4 smoothColor(Smooth input) : SV_Target { return input.color; }
float4 flatColor(Flat input) : SV_Target { return input.color; }
float4 modes(Modes input) : SV_Target { return float4(input.corrected, input.onScreen, 0, 0); }
float4 pixelPosition(Smooth input) : SV_Target { return input.position; }

float4 facing(Smooth input, bool front : SV_IsFrontFace) : SV_Target {
    return front ? float4(0, 1, 0, 1) : float4(1, 0, 0, 1);
}

float4 derivatives(Smooth input) : SV_Target {
    return float4(ddx(input.color.x), ddy(input.color.y), ddy_fine(input.color.y), ddy_coarse(input.position.y));
}
