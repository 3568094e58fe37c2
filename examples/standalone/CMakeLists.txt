cmake_minimum_required(VERSION 3.25)
project(standalone CXX)

if(TERN_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(tern GIT_REPOSITORY "${TERN_GIT_URL}" GIT_TAG HEAD)  # Name a commit in your own project.
    FetchContent_MakeAvailable(tern)
else()
    find_package(tern 1.0 REQUIRED COMPONENTS assets)
endif()

add_executable(standalone main.cpp)
target_link_libraries(standalone PRIVATE tern::tern tern::assets)
tern_add_shaders(standalone quad.hlsl VS vs PS ps)

enable_testing()
tern_add_screenshot_test(TARGET standalone REFERENCE reference.png)
