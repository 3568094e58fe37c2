if(NOT WIN32)
    find_file(TERN_SWIFTSHADER_ICD vk_swiftshader_icd.json PATHS /usr/lib/chromium /usr/lib64/chromium-browser
        DOC "SwiftShader's driver manifest, for testing on a second Vulkan driver")
    if(TERN_VULKAN AND NOT TERN_SWIFTSHADER_ICD)
        message(STATUS "SwiftShader was not found, so its tests are disabled; on Debian, install chromium-common")
    endif()
endif()

# tern_add_gpu_tests(PROGRAM [NAME name] [SPEC spec] [LAUNCHER command...] [PROPERTIES ...] [WINE_VULKAN] [NO_SWIFTSHADER])
#
# Runs a test program once for each configuration, as the CTest test NAME.CONFIGURATION with the labels `gpu` and
# CONFIGURATION. SPEC picks its test cases, and LAUNCHER goes before its command.
#
# Wine's default renderer departs from Direct3D in places. With WINE_VULKAN, Direct3D runs the cases tagged
# [wine-vulkan] on Wine's Vulkan renderer instead.
function(tern_add_gpu_tests program)
    cmake_parse_arguments(PARSE_ARGV 1 arg "WINE_VULKAN;NO_SWIFTSHADER" "NAME;SPEC" "LAUNCHER;PROPERTIES")
    if(NOT arg_NAME)
        set(arg_NAME ${program})
    endif()
    target_link_libraries(${program} PRIVATE tern_test_gpu)

    if(TERN_VULKAN AND CMAKE_CROSSCOMPILING)
        # Wine hides the host's layers from a program, but passes on the messages of one that the host's loader adds.
        tern_add_gpu_configuration(vulkan "" TERN_BACKEND=vulkan VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation
            VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)
    elseif(TERN_VULKAN)
        tern_add_gpu_configuration(vulkan "" TERN_BACKEND=vulkan)
    endif()
    if(TERN_OPENGL)
        tern_add_gpu_configuration(opengl "" TERN_BACKEND=opengl)
    endif()
    if(TERN_VULKAN AND NOT WIN32 AND NOT arg_NO_SWIFTSHADER)
        tern_add_gpu_configuration(swiftshader "" TERN_BACKEND=vulkan "VK_ICD_FILENAMES=${TERN_SWIFTSHADER_ICD}")
        if(NOT TERN_SWIFTSHADER_ICD)
            set_tests_properties(${arg_NAME}.swiftshader PROPERTIES DISABLED ON)
        endif()
    endif()
    if(TERN_D3D11 AND arg_WINE_VULKAN AND CMAKE_CROSSCOMPILING)
        # Wine's command thread leaves work pending, as a GPU does.
        tern_add_gpu_configuration(d3d11 "~[wine-vulkan]" TERN_BACKEND=d3d11 WINE_D3D_CONFIG=csmt=1)
        tern_add_gpu_configuration(d3d11-wine-vulkan "[wine-vulkan]" TERN_BACKEND=d3d11 WINE_D3D_CONFIG=renderer=vulkan)
    elseif(TERN_D3D11)
        tern_add_gpu_configuration(d3d11 "" TERN_BACKEND=d3d11)
    endif()
endfunction()

# One test of tern_add_gpu_tests, whose variables it reads. The arguments after `tags` are its environment.
function(tern_add_gpu_configuration configuration tags)
    set(name ${arg_NAME}.${configuration})
    add_test(NAME ${name}
        COMMAND ${arg_LAUNCHER} ${CMAKE_CROSSCOMPILING_EMULATOR} "$<TARGET_FILE:${program}>" ${arg_SPEC}${tags})
    # These tests draw few pixels with many shaders, so llvmpipe's optimiser costs more than it saves.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "GALLIVM_PERF=nopt;${ARGN}" LABELS "gpu;${configuration}" TIMEOUT 900
        FAIL_REGULAR_EXPRESSION "No tests ran" ${arg_PROPERTIES})
endfunction()
