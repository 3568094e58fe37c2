# Part of tern::tern. Nothing in the core refers to these, so a program without effects links none of them.
tern_add_joined_sources(tern_tern effect
    binding_cache.cpp constants.cpp definition.cpp device_objects.cpp effect.cpp instance.cpp live_samplers.cpp
    names.cpp numbers.cpp passes.cpp reflection.cpp scalars.cpp states.cpp values.cpp)
