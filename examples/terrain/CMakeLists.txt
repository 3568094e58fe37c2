# A library, so that the tests drive the effect with the example's own code.
add_library(terrain_parts STATIC)
tern_configure_example_target(terrain_parts)
tern_add_joined_sources(terrain_parts all landscape.cpp material.cpp)
target_link_libraries(terrain_parts PUBLIC example_scenery)

tern_add_example(terrain)
tern_add_joined_sources(terrain all lake.cpp main.cpp)
tern_add_shaders(terrain "${PROJECT_SOURCE_DIR}/shaders/terrain.fx" NAME terrain_effect)
tern_add_shaders(terrain "${PROJECT_SOURCE_DIR}/shaders/lake.hlsl" VS vs PS ps)
target_link_libraries(terrain PRIVATE terrain_parts)
tern_reload_shaders_of(terrain example_scenery)
