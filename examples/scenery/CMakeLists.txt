# What the material examples share: generated textures, a sky, and somewhere to draw.
add_library(example_scenery STATIC)
tern_configure_example_target(example_scenery)
tern_add_joined_sources(example_scenery making
    crafted_recipes.cpp images.cpp natural_recipes.cpp noise.cpp stage.cpp surfaces.cpp weather.cpp)
tern_add_joined_sources(example_scenery drawing glow.cpp sky.cpp)
target_link_libraries(example_scenery PUBLIC tern_example)
if(NOT MSVC)
    # Where the processor can fuse a multiplication and an addition, that would change the textures' bytes.
    target_compile_options(example_scenery PUBLIC -ffp-contract=off)
endif()
tern_add_shaders(example_scenery "${PROJECT_SOURCE_DIR}/shaders/backdrop.hlsl" VS vs PS ps)
tern_add_shaders(example_scenery "${PROJECT_SOURCE_DIR}/shaders/glow.hlsl" VS vs PS ps)

# tern_reload_shaders_of(EXAMPLE LIBRARY) has an example reload a library's shaders as its own.
function(tern_reload_shaders_of example library)
    target_include_directories(${example} PRIVATE $<TARGET_PROPERTY:${library},INCLUDE_DIRECTORIES>)
    get_property(names TARGET ${library} PROPERTY TERN_SHADERS)
    set_property(TARGET ${example} APPEND PROPERTY TERN_SHADERS ${names})
    foreach(name IN LISTS names)
        foreach(property IN ITEMS TERN_SHADER_${name}_HEADER TERN_SHADER_${name}_ARGUMENTS)
            get_property(value TARGET ${library} PROPERTY ${property})
            set_property(TARGET ${example} PROPERTY ${property} ${value})
        endforeach()
    endforeach()
endfunction()
