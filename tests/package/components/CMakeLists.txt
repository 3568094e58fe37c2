cmake_minimum_required(VERSION 3.25)
project(components CXX)

if(WANTED)
    find_package(tern REQUIRED COMPONENTS ${WANTED})
    add_executable(core_only core_only.cpp)
    target_link_libraries(core_only PRIVATE tern::tern)
else()
    find_package(tern REQUIRED)
    find_package(tern REQUIRED COMPONENTS compiler assets glfw shaderc compare)  # A second call does no harm.
    add_executable(everything everything.cpp)
    target_link_libraries(everything PRIVATE tern::compiler tern::assets tern::glfw)
endif()
