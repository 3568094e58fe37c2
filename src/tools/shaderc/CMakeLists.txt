add_executable(tern-shaderc main.cpp outputs.cpp)
tern_configure_target(tern-shaderc)
target_link_libraries(tern-shaderc PRIVATE tern::compiler tern_cli11)
# Optimising CLI11 takes longer than it could ever save.
if(NOT MSVC)
    set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
