# Benchmarks are built with the tests. scripts/bench runs tern-bench, and bench_tangents is run by hand.
add_executable(bench_tangents tangents.cpp)
tern_configure_target(bench_tangents)
target_link_libraries(bench_tangents PRIVATE tern::assets)

if(NOT TERN_EXAMPLES)
    return()
endif()

set(swizzles rgba gbra brga bgra)

# Adds the files of all scenes from one folder, and any further ones there.
function(add_folder folder)
    # The per-draw loops stand alone, so that nothing else shapes their code.
    target_sources(tern-bench PRIVATE ${folder}/draws.cpp)
    foreach(name IN ITEMS normal_map upload ${ARGN})
        tern_add_joined_sources(tern-bench ${folder} ${folder}/${name}.cpp)
    endforeach()
endfunction()

# The same for one API's hand-written code, with the test that it and Tern draw the right pictures.
function(add_baseline backend)
    add_folder(${backend} ${ARGN})
    string(TOUPPER "TERN_BENCH_${backend}" definition)
    target_compile_definitions(tern-bench PRIVATE ${definition})
    add_test(NAME bench.${backend} COMMAND tern-bench check ${backend} constants materials pipelines upload normal_map)
    set_tests_properties(bench.${backend} PROPERTIES LABELS "gpu;${backend}")
endfunction()

# add_spirv(NAME.vert|NAME.frag FILE DEFINES...)
function(add_spirv name file)
    cmake_path(GET name EXTENSION stage)
    string(SUBSTRING ${stage} 1 -1 stage)
    list(TRANSFORM ARGN PREPEND -D)
    add_custom_command(OUTPUT ${name}.spv
        COMMAND "${TERN_GLSLANG_VALIDATOR}" --quiet --target-env vulkan1.3 -S ${stage} ${ARGN} -o ${name}.spv
                "${CMAKE_CURRENT_SOURCE_DIR}/shaders/${file}"
        DEPENDS shaders/${file}
        VERBATIM)
    target_sources(tern-bench PRIVATE ${name}.spv)
endfunction()

add_executable(tern-bench harness/count.cpp)
tern_configure_target(tern-bench)
tern_add_joined_sources(tern-bench harness main.cpp harness/frames.cpp harness/pictures.cpp harness/start.cpp
    harness/timing.cpp)
add_folder(scenes)
add_folder(through_tern)
target_include_directories(tern-bench PRIVATE .)
target_link_libraries(tern-bench PRIVATE normal_map_renderer)
target_compile_definitions(tern-bench PRIVATE TERN_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
    TERN_BENCH_BUILD_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
tern_add_shaders(tern-bench shaders/upload.hlsl VS vs PS ps)
foreach(swizzle IN LISTS swizzles)
    tern_add_shaders(tern-bench shaders/draws.hlsl NAME draws_${swizzle} VS vs PS ps DEFINES SWIZZLE=${swizzle})
endforeach()

if(TERN_D3D11)
    add_baseline(d3d11 device resources)
    target_link_libraries(tern-bench PRIVATE d3d11 d3dcompiler dxguid)
endif()

if(TERN_VULKAN AND NOT WIN32)
    add_baseline(vulkan commands device pipelines resources)
    find_library(TERN_VULKAN_LIBRARY vulkan REQUIRED)
    find_program(TERN_GLSLANG_VALIDATOR glslangValidator REQUIRED)
    target_link_libraries(tern-bench PRIVATE tern_vulkan_headers "${TERN_VULKAN_LIBRARY}")
    add_spirv(draws.vert draws.glsl VERTEX)
    foreach(swizzle IN LISTS swizzles)
        add_spirv(draws_${swizzle}.frag draws.glsl SWIZZLE=${swizzle})
    endforeach()
    add_spirv(upload.vert upload.glsl VERTEX)
    add_spirv(upload.frag upload.glsl)
    add_spirv(shadow.vert normal_map.glsl SHADOW VERTEX)
    add_spirv(lit.vert normal_map.glsl LIT VERTEX)
    add_spirv(lit.frag normal_map.glsl LIT)
    add_spirv(sky.vert normal_map.glsl SKY VERTEX)
    add_spirv(sky.frag normal_map.glsl SKY)
endif()

if(TERN_OPENGL AND NOT WIN32)
    add_baseline(opengl context resources)
    find_library(TERN_GL_LIBRARY GL REQUIRED)
    find_library(TERN_EGL_LIBRARY EGL REQUIRED)
    target_link_libraries(tern-bench PRIVATE tern_gl_headers tern_egl_headers "${TERN_GL_LIBRARY}" "${TERN_EGL_LIBRARY}")
    # As direct as a loader's table of pointers.
    set_source_files_properties(opengl/draws.cpp PROPERTIES COMPILE_OPTIONS -fno-plt)
endif()

if(NOT WIN32)
    # Line tables tell the scene's loop from what Tern's headers inline into it.
    set_source_files_properties(through_tern/draws.cpp PROPERTIES COMPILE_OPTIONS "-gdwarf-4;-g1")
endif()

# Every object of the library is linked, whether the program calls it or not.
function(add_footprint name objects)
    add_executable(footprint-${name} EXCLUDE_FROM_ALL footprint.cpp ${objects})
    tern_configure_target(footprint-${name})
    target_link_options(footprint-${name} PRIVATE -s)
    if(objects)
        target_compile_definitions(footprint-${name} PRIVATE WITH_TERN)
        target_link_libraries(footprint-${name} PRIVATE tern::tern)
    endif()
endfunction()
add_footprint(bare "")
add_footprint(core "$<FILTER:$<TARGET_OBJECTS:tern_tern>,EXCLUDE,tern_tern.dir.*effect>")
add_footprint(effects "$<TARGET_OBJECTS:tern_tern>")
