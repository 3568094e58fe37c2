#version 450
// draws.hlsl, for Vulkan and OpenGL.

#ifdef VERTEX
#ifdef VULKAN
layout(push_constant)
#else
layout(std140, binding = 0)
#endif
uniform PerDraw {
    vec4 place;
    vec4 uvPlace;
    vec4 tint;
    vec4 glow;
};

layout(location = 0) in vec2 position;
layout(location = 1) in vec4 vertexColor;
layout(location = 0) out vec4 color;
layout(location = 1) out vec2 uv;

void main() {
    gl_Position = vec4(position * place.xy + place.zw, 0.0, 1.0);
    color = vertexColor * tint + glow;
    uv = position * uvPlace.xy + uvPlace.zw;
}
#else
layout(binding = 0) uniform sampler2D image;
layout(location = 0) in vec4 color;
layout(location = 1) in vec2 uv;
layout(location = 0) out vec4 target;

void main() {
    target = (color + texture(image, uv)).SWIZZLE;
}
#endif
