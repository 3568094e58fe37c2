tern_add_example(triangle main.cpp)
tern_add_shaders(triangle triangle.hlsl VS vs PS ps)
target_compile_definitions(triangle PRIVATE GLFW_INCLUDE_NONE)

if(NOT TARGET tern::glfw)
    target_sources(triangle PRIVATE without_glfw/glfw.cpp)
    target_include_directories(triangle PRIVATE without_glfw)
endif()
