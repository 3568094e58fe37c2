tern_add_test_program(tern-test-compiler bundles.cpp diagnostics.cpp effect_states.cpp effects.cpp header.cpp
                      reflection.cpp sources.cpp)
target_link_libraries(tern-test-compiler PRIVATE tern::compiler tern_glm)
tern_add_shaders(tern-test-compiler generated.hlsl PS ps DEFINES VARIANT=after)
tern_add_shaders(tern-test-compiler generated_effect.fx)
tern_add_shaders(tern-test-compiler generated_effect.fx VS VS PS PS NAME generated_entries)
add_test(NAME tern-test-compiler COMMAND tern-test-compiler)

add_test(NAME tern-shaderc
    COMMAND "${CMAKE_COMMAND}" "-DTOOL=$<TARGET_FILE:tern-shaderc>" -P "${CMAKE_CURRENT_SOURCE_DIR}/tool.cmake")
if(UNIX)
    add_test(NAME tern-shaderc.watch COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/watch.sh" "$<TARGET_FILE:tern-shaderc>")
endif()
