function(tern_configure_test_target target)
    tern_configure_target(${target})
    # Optimising Catch2's macros takes longer than the tests run.
    if(NOT MSVC)
        target_compile_options(${target} PRIVATE -O0)
    endif()
endfunction()

# Catch2's main, compiled once, and what every test program shares.
add_library(tern_test_support STATIC support/main.cpp support/shared_assets.cpp)
tern_configure_test_target(tern_test_support)
target_include_directories(tern_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(tern_test_support PUBLIC tern_catch2)
if(MINGW)
    # Unoptimised, it has ten times the sections, which slow every link.
    set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

set(TERN_SHARED_ASSETS "${PROJECT_SOURCE_DIR}/../shared/assets" CACHE PATH "Public models and textures that tests read")
set_source_files_properties(support/shared_assets.cpp PROPERTIES
    COMPILE_DEFINITIONS "TERN_SHARED_ASSETS=\"${TERN_SHARED_ASSETS}\"")

# The fixture of tests that draw.
add_library(tern_test_gpu STATIC)
tern_configure_test_target(tern_test_gpu)
tern_add_joined_sources(tern_test_gpu all support/gpu.cpp support/pixels.cpp)
target_link_libraries(tern_test_gpu PUBLIC tern_test_support tern::tern)
include(support/GpuTests.cmake)

# tern_add_test_program(NAME SOURCES...) compiles the sources as one file.
function(tern_add_test_program name)
    add_executable(${name})
    tern_configure_test_target(${name})
    tern_add_joined_sources(${name} all ${ARGN})
    target_link_libraries(${name} PRIVATE tern_test_support tern::tern)
endfunction()

add_subdirectory(unit)
add_subdirectory(conformance)
add_subdirectory(backends)
add_subdirectory(hlsl)
if(TERN_EXAMPLES)
    add_subdirectory(screenshots)
    add_subdirectory(tangent_space)
    add_subdirectory(materials)
endif()
add_subdirectory(effects)
if(TERN_ASSETS)
    add_subdirectory(bench)
endif()
