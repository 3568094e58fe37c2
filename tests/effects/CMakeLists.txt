tern_add_test_program(tern-test-effects
    bundles.cpp costs.cpp direct3d9.cpp errors.cpp fixed_functions.cpp fixture.cpp resources.cpp states.cpp
    stored_bundles.cpp techniques.cpp values.cpp)
target_compile_definitions(tern-test-effects PRIVATE TERN_STORED_BUNDLES="${PROJECT_SOURCE_DIR}/tests/stored")
target_link_libraries(tern-test-effects PRIVATE tern_glm tern_test_heap)
foreach(name fixed legacy resources small states techniques values)
    tern_add_shaders(tern-test-effects fx/${name}.fx NAME ${name}_fx)
endforeach()
tern_add_shaders(tern-test-effects fx/techniques.fx NAME one_program VS Through)
tern_add_gpu_tests(tern-test-effects)

if(CMAKE_NM AND NOT WIN32)
    add_test(NAME effects.not-linked COMMAND "${CMAKE_NM}" -C "$<TARGET_FILE:tern-test-no-exceptions>")
    set_tests_properties(effects.not-linked PROPERTIES
        PASS_REGULAR_EXPRESSION "tern::core::readBundle" FAIL_REGULAR_EXPRESSION "Effect|effect::")
endif()

# The viewer's tests run it in both builds, as the screenshot tests do.
if(TARGET tern-test-screenshots)
    target_sources(tern-test-screenshots PRIVATE viewer.cpp)
    target_link_libraries(tern-test-screenshots PRIVATE tern_test_gpu)
    set_source_files_properties(viewer.cpp TARGET_DIRECTORY tern-test-screenshots PROPERTIES
        COMPILE_DEFINITIONS "TERN_VIEWER_FX=\"${CMAKE_CURRENT_SOURCE_DIR}/fx/viewer.fx\"")
    add_test(NAME effects.viewer COMMAND tern-test-screenshots "[effect-viewer]")
    set_tests_properties(effects.viewer PROPERTIES LABELS screenshots COST 100 FAIL_REGULAR_EXPRESSION "No tests ran")
endif()
