add_executable(tern-test-probe probe/main.cpp)
tern_configure_target(tern-test-probe)
target_link_libraries(tern-test-probe PRIVATE tern_example)
tern_add_shaders(tern-test-probe probe/probe.hlsl VS vs PS ps)

add_executable(tern-test-textures textures/main.cpp)
tern_configure_target(tern-test-textures)
target_link_libraries(tern-test-textures PRIVATE terrain_parts)

# The native tests run the examples of both builds.
if(WIN32)
    return()
endif()
find_package(X11 REQUIRED)

set(TERN_WINDOWS_BIN "${PROJECT_SOURCE_DIR}/build/mingw/bin" CACHE PATH "Where the Windows build puts its programs")
get_property(examples GLOBAL PROPERTY TERN_EXAMPLE_TARGETS)
list(JOIN examples " " example_names)

tern_add_test_program(tern-test-screenshots
    agreement.cpp bad_input.cpp example_window.cpp examples.cpp hot_reload.cpp interrupted_writes.cpp
    known_values.cpp process.cpp windows.cpp)
target_sources(tern-test-screenshots PRIVATE display.cpp)  # Xlib has macros such as None.
target_link_libraries(tern-test-screenshots PRIVATE tern::assets X11::X11)
target_compile_definitions(tern-test-screenshots PRIVATE
    TERN_EXAMPLE_NAMES="${example_names}"
    TERN_NATIVE_BIN="$<TARGET_FILE_DIR:tern-compare>"
    TERN_WINDOWS_BIN="${TERN_WINDOWS_BIN}"
    TERN_SCRIPTS="${PROJECT_SOURCE_DIR}/scripts"
    TERN_SWIFTSHADER_ICD="${TERN_SWIFTSHADER_ICD}"
    TERN_PROBE_SOURCES="${CMAKE_CURRENT_SOURCE_DIR}/probe"
    TERN_PICTURES="${PROJECT_BINARY_DIR}/screenshots")
add_dependencies(tern-test-screenshots ${examples} tern-test-probe tern-test-textures tern-compare)

set(tags examples materials models known-values repeat faults windows input hot-reload bad-input writes)
find_program(TERN_CHROMIUM NAMES chromium chromium-browser google-chrome)
find_program(TERN_XMLLINT xmllint)
if(TERN_CHROMIUM AND TERN_XMLLINT)
    tern_add_joined_sources(tern-test-screenshots report browser.cpp report.cpp)
    target_compile_definitions(tern-test-screenshots PRIVATE TERN_CHROMIUM="${TERN_CHROMIUM}")
    target_link_libraries(tern-test-screenshots PRIVATE tern_json)
    list(APPEND tags report)
else()
    tern_skip_tests(screenshots.report "chromium and libxml2-utils")
endif()
foreach(tag IN LISTS tags)
    add_test(NAME screenshots.${tag} COMMAND tern-test-screenshots "[${tag}]")
    set_tests_properties(screenshots.${tag} PROPERTIES LABELS screenshots COST 100 FAIL_REGULAR_EXPRESSION "No tests ran")
endforeach()
