add_library(tern_example STATIC options.cpp)
tern_configure_example_target(tern_example)
tern_add_joined_sources(tern_example helpers camera.cpp model_flags.cpp screenshot.cpp upload_image.cpp viewpoint.cpp)
tern_add_joined_sources(tern_example runner example.cpp shader_origin.cpp shaders.cpp watch_bundle.cpp)
target_include_directories(tern_example PUBLIC "${PROJECT_SOURCE_DIR}/examples")
target_link_libraries(tern_example PUBLIC tern::tern tern::assets PRIVATE tern_cli11)

if(TARGET tern::glfw)
    target_sources(tern_example PRIVATE window_glfw.cpp)
    target_link_libraries(tern_example PUBLIC tern::glfw)
else()
    target_sources(tern_example PRIVATE window_win32.cpp)
endif()

if(TARGET tern::compiler)
    target_sources(tern_example PRIVATE watch_source.cpp)
    target_link_libraries(tern_example PRIVATE tern::compiler)
else()
    target_sources(tern_example PRIVATE without_compiler.cpp)
endif()

# Optimising CLI11 is slow, and gains nothing.
set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS "${tern_quick_compile}" SKIP_PRECOMPILE_HEADERS ON)
