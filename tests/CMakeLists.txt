add_library(tern_test_sanitizers OBJECT support/sanitizers.cpp)
tern_configure_target(tern_test_sanitizers)
set(sanitized OFF)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
    set(sanitized ON)
    target_link_libraries(tern_tern INTERFACE "$<BUILD_INTERFACE:$<TARGET_OBJECTS:tern_test_sanitizers>>")
    add_compile_definitions(TERN_SANITIZED)
endif()

# On Windows, the tests that open windows share the one desktop, and some read it.
if(WIN32)
    set(desktop_lock RESOURCE_LOCK desktop)
endif()

# CTest lists a disabled test among those that did not run.
function(tern_skip_tests name packages)
    if(DEFINED ENV{CI})
        message(FATAL_ERROR "The ${name} tests need ${packages}")
    endif()
    message(STATUS "The ${name} tests are disabled; on Debian, install ${packages}")
    add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E false)
    set_tests_properties(${name} PROPERTIES DISABLED ON)
endfunction()

tern_add_precompiled(tern_test_headers <support/catch.hpp>)
target_compile_options(tern_test_headers PRIVATE ${tern_quick_compile})
target_include_directories(tern_test_headers PRIVATE .)
target_link_libraries(tern_test_headers PRIVATE tern_catch2)

# For targets that link tern_test_support.
function(tern_configure_test_target target)
    tern_configure_target(${target})
    # Optimising Catch2's macros takes longer than the tests run.
    target_compile_options(${target} PRIVATE ${tern_quick_compile})
    tern_use_precompiled(${target} tern_test_headers)
endfunction()

# Catch2's main, compiled once, and what every test program shares.
add_library(tern_test_support STATIC support/main.cpp support/shared_assets.cpp)
tern_configure_target(tern_test_support)
target_compile_options(tern_test_support PRIVATE ${tern_quick_compile})
target_include_directories(tern_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(tern_test_support PUBLIC tern_catch2)

set(TERN_SHARED_ASSETS "${PROJECT_SOURCE_DIR}/../shared/assets" CACHE PATH "Public models and textures that tests read")
set_source_files_properties(support/shared_assets.cpp PROPERTIES
    COMPILE_DEFINITIONS "TERN_SHARED_ASSETS=\"${TERN_SHARED_ASSETS}\"")

# The fixture of tests that draw.
add_library(tern_test_gpu STATIC)
tern_configure_test_target(tern_test_gpu)
tern_add_joined_sources(tern_test_gpu all support/gpu.cpp support/pixels.cpp)
target_link_libraries(tern_test_gpu PUBLIC tern_test_support tern::tern)
include(support/GpuTests.cmake)

add_library(tern_test_heap OBJECT support/heap.cpp)
tern_configure_target(tern_test_heap)
target_include_directories(tern_test_heap PRIVATE .)
if(NOT MSVC AND NOT sanitized)
    target_link_options(tern_test_heap INTERFACE -static-libstdc++)
endif()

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
add_subdirectory(faults)
add_subdirectory(hlsl)
if(TERN_EXAMPLES)
    add_subdirectory(screenshots)
    add_subdirectory(tangent_space)
    add_subdirectory(materials)
    add_subdirectory(docs)
endif()
add_subdirectory(effects)
if(TERN_ASSETS)
    add_subdirectory(bench)
endif()
if(TERN_ASSETS AND TERN_COMPILER)
    add_subdirectory(fuzz)
endif()
# These build a user's project, which has no sanitizer.
if(TERN_ASSETS AND TERN_INSTALL AND NOT sanitized)
    add_subdirectory(package)
endif()
