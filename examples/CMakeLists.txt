tern_add_precompiled(tern_example_headers <glm/glm.hpp> <glm/gtc/matrix_transform.hpp>)
target_link_libraries(tern_example_headers PRIVATE tern_glm)
target_compile_options(tern_example_headers PRIVATE $<$<CXX_COMPILER_ID:GNU>:-ffp-contract=off>)  # As example_scenery needs.

include(common/Examples.cmake)
add_subdirectory(common)
add_subdirectory(scenery)

add_subdirectory(triangle)
add_subdirectory(normal_map)
add_subdirectory(shadows)
add_subdirectory(particles)
add_subdirectory(lighting)
add_subdirectory(displacement)
add_subdirectory(effect_viewer)
add_subdirectory(terrain)

# A user's project, whose find_package(tern) is to find this build.
file(WRITE "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/tern-config.cmake" "")
file(WRITE "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/tern-config-version.cmake" "set(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
add_subdirectory(standalone)
tern_configure_target(standalone)
