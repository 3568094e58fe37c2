# Installs a package that can be moved: nothing in it holds the prefix.
include(CMakePackageConfigHelpers)
include(cmake/TernPkgConfig.cmake)

set(cmake_folder "${CMAKE_INSTALL_LIBDIR}/cmake/tern")
set(shader_folder "${CMAKE_INSTALL_DATADIR}/tern/shaders")
get_target_property(backends tern_tern TERN_BACKENDS)

# Each has a file of its own, so that a project needs the dependencies of only those that it asks for.
set(components "")
foreach(target IN ITEMS tern_tern tern_compiler tern_assets tern_glfw tern-shaderc tern-compare)
    if(TARGET ${target})
        get_target_property(name ${target} EXPORT_NAME)
        list(APPEND components ${name})
        install(TARGETS ${target} EXPORT tern-${name}-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
        install(EXPORT tern-${name}-targets NAMESPACE tern:: DESTINATION "${cmake_folder}")
    endif()
endforeach()

set(absent "")
foreach(part IN ITEMS compiler assets glfw vulkan opengl d3d11)
    if(NOT part IN_LIST components AND NOT part IN_LIST backends)
        list(APPEND absent PATTERN ${part}.hpp EXCLUDE PATTERN ${part} EXCLUDE)
    endif()
endforeach()
install(DIRECTORY include/tern TYPE INCLUDE ${absent})
install(DIRECTORY shaders/tern DESTINATION "${shader_folder}")
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples/standalone DESTINATION "${CMAKE_INSTALL_DOCDIR}/examples")

configure_package_config_file(cmake/package/tern-config.cmake.in package/tern-config.cmake
    INSTALL_DESTINATION "${cmake_folder}" PATH_VARS shader_folder NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(package/tern-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
    "${PROJECT_BINARY_DIR}/package/tern-config.cmake" "${PROJECT_BINARY_DIR}/package/tern-config-version.cmake"
    cmake/package/TernShaders.cmake cmake/package/TernScreenshots.cmake cmake/package/TernScreenshotSteps.cmake
    DESTINATION "${cmake_folder}")

tern_install_pkg_config(tern tern_tern "${PROJECT_DESCRIPTION}" "")
tern_install_pkg_config(tern-compiler tern_compiler "Tern's HLSL compiler" tern)
tern_install_pkg_config(tern-assets tern_assets "Tern's models, images, tangents and picture comparison" tern)
tern_install_pkg_config(tern-glfw tern_glfw "A GLFW window as Tern's native window" "tern, glfw3")

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/TernCPack.cmake)
endif()
