add_library(tern_example STATIC
    camera.cpp example.cpp model_flags.cpp options.cpp screenshot.cpp shader_origin.cpp shaders.cpp upload_image.cpp
    viewpoint.cpp watch_bundle.cpp)
tern_configure_target(tern_example)
target_include_directories(tern_example PUBLIC "${PROJECT_SOURCE_DIR}/examples")
target_link_libraries(tern_example PUBLIC tern::tern tern::assets PRIVATE tern_cli11)

if(TARGET tern::glfw)
    target_sources(tern_example PRIVATE window_glfw.cpp)
    target_link_libraries(tern_example PUBLIC tern::glfw)
elseif(WIN32)
    target_sources(tern_example PRIVATE window_win32.cpp)
else()
    message(FATAL_ERROR "The examples need GLFW; on Debian, install libglfw3-dev, or turn TERN_EXAMPLES off")
endif()

if(TARGET tern::compiler)
    target_sources(tern_example PRIVATE watch_source.cpp)
    target_link_libraries(tern_example PRIVATE tern::compiler)
else()
    target_sources(tern_example PRIVATE without_compiler.cpp)
endif()

if(NOT MSVC)
    # Optimising CLI11 is slow, and gains nothing.
    set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
