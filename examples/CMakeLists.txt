if(NOT TERN_ASSETS)
    message(FATAL_ERROR "The examples need tern::assets; turn TERN_ASSETS on or TERN_EXAMPLES off")
endif()

add_subdirectory(common)

# tern_add_example(NAME SOURCES...)
function(tern_add_example name)
    add_executable(${name} ${ARGN})
    tern_configure_target(${name})
    target_link_libraries(${name} PRIVATE tern_example)
endfunction()

add_subdirectory(normal_map)
