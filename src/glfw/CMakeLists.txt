find_package(glfw3 3.3 QUIET GLOBAL)
if(NOT glfw3_FOUND)
    message(STATUS "GLFW was not found, so tern::glfw is left out")
    return()
endif()

tern_add_library(glfw native_window.cpp)
target_link_libraries(tern_glfw PUBLIC tern::tern glfw)
