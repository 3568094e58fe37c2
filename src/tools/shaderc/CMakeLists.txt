tern_add_tool(shaderc)
tern_add_joined_sources(tern-shaderc all main.cpp outputs.cpp ../../io/replace_files.cpp shader_library.cpp)
target_link_libraries(tern-shaderc PRIVATE tern::compiler)

# The tool finds the HLSL library from where it is itself, in the build as in a package that has been moved.
set(to_library ../share/tern/shaders)
if(TERN_INSTALL)
    file(RELATIVE_PATH to_library "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/tern/shaders")
endif()
target_compile_definitions(tern-shaderc PRIVATE "TERN_PATH_TO_SHADER_LIBRARY=\"${to_library}\"")
if(PROJECT_IS_TOP_LEVEL)
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/tern/shaders")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/shaders/tern" "${PROJECT_BINARY_DIR}/share/tern/shaders/tern"
        RESULT ignored SYMBOLIC)
endif()
