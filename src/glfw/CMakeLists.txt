tern_add_library(glfw native_window.cpp)
target_link_libraries(tern_glfw PUBLIC tern::tern glfw)
