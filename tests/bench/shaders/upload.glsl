#version 450
// upload.hlsl, for Vulkan and OpenGL.

#ifdef VULKAN
#define gl_VertexID gl_VertexIndex
#endif

#ifdef VERTEX
layout(location = 0) in vec4 vertexColor;
layout(location = 0) out vec4 color;

void main() {
    gl_Position = vec4((gl_VertexID + 0.5) / 256.0 - 1.0, 0.0, 0.0, 1.0);
    gl_PointSize = 1.0;
    color = vertexColor;
}
#else
layout(binding = 0) uniform sampler2D image;
layout(location = 0) in vec4 color;
layout(location = 0) out vec4 target;

void main() {
    target = color + texelFetch(image, ivec2(gl_FragCoord.xx), 0);
}
#endif
