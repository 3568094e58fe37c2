cmake_policy(VERSION 3.25)

set(TERN_SHADERC "" CACHE FILEPATH "A tern-shaderc that runs on this machine, in place of the one that comes with Tern")

# tern_add_shaders(TARGET FILE [VS name] [PS name] [CS name] [HS name] [DS name] [GS name]
#                  [NAME name] [DEFINES NAME[=VALUE]...] [INCLUDES folder...])
#
# Compiles FILE whenever it or its includes change, so that TARGET can include "<name>.tern.hpp". With no stage it
# is an effect. The name is the file's unless NAME gives another.
# It is added to the target's property TERN_SHADERS, and the property TERN_SHADER_<name>_BUNDLE is its .tsb file.
function(tern_add_shaders target file)
    set(stages VS PS CS HS DS GS)
    # An entry point is often named VS or PS itself, so each value is marked before it can be taken for a keyword.
    set(marked "")
    set(mark "")
    foreach(word IN LISTS ARGN)
        list(APPEND marked "${mark}${word}")
        if(NOT mark AND word IN_LIST stages)
            set(mark "=")
        else()
            set(mark "")
        endif()
    endforeach()
    cmake_parse_arguments(arg "" "${stages};NAME" "DEFINES;INCLUDES" ${marked})
    if(arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES MATCHES "(^|;)(.S|NAME)(;|$)")
        message(FATAL_ERROR "tern_add_shaders(${target} ${file}): expected VS, PS, CS, HS, DS, GS, NAME, DEFINES or "
                            "INCLUDES with values, but got: ${ARGN}")
    endif()

    if(TERN_SHADERC)
        set(compiler "${TERN_SHADERC}")
    elseif(TARGET tern::shaderc AND NOT CMAKE_CROSSCOMPILING)
        set(compiler "$<TARGET_FILE:tern::shaderc>")
    else()
        message(FATAL_ERROR "tern_add_shaders(${target} ${file}): this Tern has no tern-shaderc that runs on this "
                            "machine; build it with TERN_COMPILER on, or set TERN_SHADERC to one")
    endif()

    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    if(NOT arg_NAME)
        cmake_path(GET file STEM LAST_ONLY arg_NAME)
    endif()
    string(MAKE_C_IDENTIFIER "${arg_NAME}" name)
    get_property(names TARGET ${target} PROPERTY TERN_SHADERS)
    if(name IN_LIST names)
        message(FATAL_ERROR "${target} already has a shader named ${name}; give this one another NAME")
    endif()

    set(arguments "${file}")
    foreach(stage IN LISTS stages)
        if(DEFINED arg_${stage})
            string(TOLOWER "--${stage}" flag)
            string(SUBSTRING "${arg_${stage}}" 1 -1 entry)
            list(APPEND arguments ${flag} "${entry}")
        endif()
    endforeach()
    get_property(library GLOBAL PROPERTY TERN_SHADER_LIBRARY)
    foreach(folder IN LISTS arg_INCLUDES library)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        list(APPEND arguments -I "${folder}")
    endforeach()
    foreach(define IN LISTS arg_DEFINES)
        list(APPEND arguments -D "${define}")
    endforeach()

    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.shaders")
    set(header "${arg_NAME}.tern.hpp")
    set(bundle "${folder}/${name}.tsb")
    add_custom_command(
        OUTPUT "${bundle}" "${folder}/${header}"
        COMMAND "${compiler}" ${arguments} -o "${bundle}" --header "${folder}/${header}" --namespace ${name}
                --depfile "${bundle}.d"
        DEPENDS "${compiler}" "${file}"
        DEPFILE "${bundle}.d"
        COMMENT "Compiling the shader ${name}"
        VERBATIM)
    target_sources(${target} PRIVATE "${folder}/${header}")
    target_include_directories(${target} PRIVATE "${folder}")

    set_property(TARGET ${target} APPEND PROPERTY TERN_SHADERS ${name})
    set_target_properties(${target} PROPERTIES
        TERN_SHADER_${name}_HEADER "${header}"
        TERN_SHADER_${name}_BUNDLE "${bundle}"
        TERN_SHADER_${name}_ARGUMENTS "${arguments}")
endfunction()
