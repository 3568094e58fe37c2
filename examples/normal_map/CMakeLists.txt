# A library, so that tests can draw with the example's own code.
add_library(normal_map_renderer STATIC gpu_model.cpp lighting.cpp noise.cpp renderer.cpp surfaces.cpp viewpoint.cpp)
tern_configure_target(normal_map_renderer)
target_link_libraries(normal_map_renderer PUBLIC tern_example)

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

tern_add_example(normal_map courtyard.cpp main.cpp)
target_link_libraries(normal_map PRIVATE normal_map_renderer)

# The example reloads the library's shaders as its own.
target_include_directories(normal_map PRIVATE $<TARGET_PROPERTY:normal_map_renderer,INCLUDE_DIRECTORIES>)
get_property(variants TARGET normal_map_renderer PROPERTY TERN_SHADERS)
set_property(TARGET normal_map PROPERTY TERN_SHADERS ${variants})
foreach(variant IN LISTS variants)
    foreach(property IN ITEMS TERN_SHADER_${variant}_HEADER TERN_SHADER_${variant}_ARGUMENTS)
        get_property(value TARGET normal_map_renderer PROPERTY ${property})
        set_property(TARGET normal_map PROPERTY ${property} ${value})
    endforeach()
endforeach()
