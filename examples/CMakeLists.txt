if(NOT TERN_ASSETS)
    message(FATAL_ERROR "The examples need tern::assets; turn TERN_ASSETS on or TERN_EXAMPLES off")
endif()

add_subdirectory(common)
include(common/Examples.cmake)
add_subdirectory(scenery)

add_subdirectory(triangle)
add_subdirectory(normal_map)
add_subdirectory(shadows)
add_subdirectory(particles)
add_subdirectory(lighting)
add_subdirectory(displacement)
