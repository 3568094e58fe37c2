tern_add_example(particles main.cpp)
tern_add_shaders(particles place.hlsl CS cs)
tern_add_shaders(particles sprites.hlsl VS vs PS ps)
tern_add_shaders(particles expose.hlsl VS vs PS ps)
