function(tern_configure_example_target target)
    tern_configure_target(${target})
    tern_use_precompiled(${target} tern_example_headers)
endfunction()

# tern_add_example(NAME SOURCES...) makes an example, which the screenshot tests then take in. They compare it with
# reference.png in its folder.
function(tern_add_example name)
    add_executable(${name} ${ARGN})
    tern_configure_example_target(${name})
    target_link_libraries(${name} PRIVATE tern_example)
    set_property(GLOBAL APPEND PROPERTY TERN_EXAMPLE_TARGETS ${name})
    tern_add_screenshot_test(TARGET ${name} ARGS --size 320x180 --time 1.5 REFERENCE reference.png)
    # By the end of its folder, the example has all its shaders.
    cmake_language(EVAL CODE "cmake_language(DEFER CALL tern_list_shader_origins ${name})")
endfunction()

# Writes what reloading needs: shaderOrigins() for the example, and for scripts/example the file reload/NAME.commands,
# with one line of tab-separated tern-shaderc arguments for each shader.
function(tern_list_shader_origins target)
    set(folder "${PROJECT_BINARY_DIR}/reload")
    set(includes "")
    set(origins "")
    set(commands "")
    get_property(names TARGET ${target} PROPERTY TERN_SHADERS)
    foreach(name IN LISTS names)
        get_property(header TARGET ${target} PROPERTY TERN_SHADER_${name}_HEADER)
        get_property(arguments TARGET ${target} PROPERTY TERN_SHADER_${name}_ARGUMENTS)
        set(bundle "${folder}/${target}.${name}.tsb")
        list(JOIN arguments "\t" line)
        list(JOIN arguments ")\", R\"(" literals)
        string(APPEND commands "${line}\t-o\t${bundle}\n")
        string(APPEND includes "#include \"${header}\"\n")
        string(APPEND origins "        makeOrigin(::${name}::bundle, {R\"(${literals})\"}, R\"(${bundle})\"),\n")
    endforeach()
    file(WRITE "${folder}/${target}.commands" "${commands}")
    configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/shader_origins.cpp.in" shader_origins.cpp @ONLY)
    target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/shader_origins.cpp")
endfunction()
