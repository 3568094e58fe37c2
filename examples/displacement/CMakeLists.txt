# A function, so that the tests compile the same programs.
function(tern_add_displacement_shaders target)
    set(file "${PROJECT_SOURCE_DIR}/shaders/displacement.hlsl")
    tern_add_shaders(${target} "${file}" NAME mode_normal VS vs PS psNormal)
    tern_add_shaders(${target} "${file}" NAME mode_parallax VS vs PS psParallax)
    tern_add_shaders(${target} "${file}" NAME mode_relief VS vs PS psRelief)
    tern_add_shaders(${target} "${file}" NAME mode_vertex VS vsDisplaced PS psDisplaced)
    tern_add_shaders(${target} "${file}" NAME mode_tessellation VS vsPatch HS hs DS ds PS psDisplaced)
endfunction()

tern_add_example(displacement main.cpp)
tern_add_displacement_shaders(displacement)
target_link_libraries(displacement PRIVATE example_scenery)
tern_reload_shaders_of(displacement example_scenery)
