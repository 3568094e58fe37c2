# A library, so that tests and benchmarks can draw with the example's own code.
add_library(normal_map_renderer STATIC)
tern_configure_example_target(normal_map_renderer)
tern_add_joined_sources(normal_map_renderer all courtyard.cpp gpu_model.cpp lighting.cpp renderer.cpp)
target_link_libraries(normal_map_renderer PUBLIC example_scenery)

function(add_variant name)
    tern_add_shaders(normal_map_renderer "${PROJECT_SOURCE_DIR}/shaders/normal_map.hlsl" NAME ${name} ${ARGN})
endfunction()

# Each of these is compiled with and without the normal map.
set(outdoors PS psLit DEFINES LIGHT_COUNT=3 REFLECTION=1 FOG=1 SHADOW=1)
set(solid PS psLit DEFINES LIGHT_COUNT=2 REFLECTION=1)
set(cutout PS psLit DEFINES LIGHT_COUNT=2 REFLECTION=1 ALPHA_CLIP=1)
set(vectors PS psVectors DEFINES ALPHA_CLIP=1)
foreach(variant IN ITEMS outdoors solid cutout vectors)
    add_variant(${variant} VS vs ${${variant}} NORMAL_MAP=1)
    add_variant(${variant}_flat VS vs ${${variant}})
endforeach()
add_variant(shadow VS vsShadow)
add_variant(sky VS vsSky PS psSky)

tern_add_example(normal_map main.cpp)
target_link_libraries(normal_map PRIVATE normal_map_renderer)
tern_reload_shaders_of(normal_map normal_map_renderer)
