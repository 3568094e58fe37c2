tern_add_example(effect_viewer)
tern_add_joined_sources(effect_viewer all
    assignments.cpp geometry.cpp listing.cpp main.cpp scene.cpp semantics.cpp textures.cpp)
tern_add_shaders(effect_viewer glaze.fx)
# It draws the views of vectors.
target_link_libraries(effect_viewer PRIVATE normal_map_renderer)
