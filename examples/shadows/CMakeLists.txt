tern_add_example(shadows main.cpp)
tern_add_shaders(shadows caster.hlsl VS vs)
tern_add_shaders(shadows lit.hlsl VS vs PS ps)
