# How Tern makes its own targets. None of this is for users, and none of it reaches their targets.

# For code whose speed does not matter. GCC's -Og leaves fewer functions than -O0, so it compiles and links sooner.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    set(tern_quick_compile -Og)
elseif(NOT MSVC)
    set(tern_quick_compile -O0)
endif()

# Gives a target its language level, warnings and private headers.
function(tern_configure_target target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES
        CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF COMPILE_WARNING_AS_ERROR ${TERN_WARNINGS_AS_ERRORS})
    target_include_directories(${target} PRIVATE "${tern_SOURCE_DIR}/src")
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 /bigobj /Zc:preprocessor /Zc:__cplusplus)
        target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
    else()
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow)
    endif()
    if(WIN32)
        target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN)
    endif()
    # An enclosing project builds only the parts that it uses.
    if(NOT tern_IS_TOP_LEVEL AND NOT TERN_INSTALL AND NOT TERN_EXAMPLES AND NOT TERN_TESTS)
        set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
endfunction()

# tern_add_library(NAME SOURCES...) makes the static library tern_NAME, known to users as tern::NAME.
function(tern_add_library name)
    add_library(tern_${name} STATIC ${ARGN})
    add_library(tern::${name} ALIAS tern_${name})
    set_target_properties(tern_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
    target_include_directories(tern_${name} PUBLIC "$<BUILD_INTERFACE:${tern_SOURCE_DIR}/include>")
    tern_configure_target(tern_${name})
endfunction()

# tern_add_tool(NAME SOURCES...) makes the program tern-NAME, known to users as tern::NAME.
function(tern_add_tool name)
    add_executable(tern-${name} ${ARGN})
    add_executable(tern::${name} ALIAS tern-${name})
    set_target_properties(tern-${name} PROPERTIES EXPORT_NAME ${name})
    tern_configure_target(tern-${name})
    target_link_libraries(tern-${name} PRIVATE tern_cli11)
    target_compile_definitions(tern-${name} PRIVATE "TERN_VERSION=\"${tern_VERSION}\"")
    if(MINGW)
        target_link_options(tern-${name} PRIVATE -municode)
    endif()
    # The libraries do the work. Optimising the flag parser takes longer than it could ever save.
    target_compile_options(tern-${name} PRIVATE ${tern_quick_compile})
endfunction()

# tern_add_joined_sources(TARGET GROUP SOURCES...) adds sources that are compiled as one file, since most of the time to
# compile one goes on its headers. Their private names must differ. -DCMAKE_UNITY_BUILD=OFF compiles each by itself.
function(tern_add_joined_sources target group)
    target_sources(${target} PRIVATE ${ARGN})
    if(CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
        set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
    endif()
endfunction()

# tern_embed(TARGET FILE NAME) lets the target's sources include a file's bytes, as the list of numbers NAME.inc.
function(tern_embed target file name)
    cmake_path(ABSOLUTE_PATH file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
    file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/${name}.inc" CONTENT "${bytes}\n")
    target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
