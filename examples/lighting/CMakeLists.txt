# A function, so that the tests compile the same programs.
function(tern_add_lighting_shaders target)
    set(file "${PROJECT_SOURCE_DIR}/shaders/lighting.hlsl")
    tern_add_shaders(${target} "${file}" NAME per_vertex VS vsPerVertex PS psPerVertex)
    tern_add_shaders(${target} "${file}" NAME per_pixel VS vsPerPixel PS psPerPixel)
    tern_add_shaders(${target} "${file}" NAME normal_mapped VS vsPerPixel PS psNormalMapped)
endfunction()

tern_add_example(lighting)
tern_add_joined_sources(lighting all main.cpp vase.cpp)
tern_add_lighting_shaders(lighting)
target_link_libraries(lighting PRIVATE example_scenery)
tern_reload_shaders_of(lighting example_scenery)
