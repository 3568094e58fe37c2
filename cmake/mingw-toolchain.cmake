# Builds 64-bit Windows programs on Linux with MinGW, and runs them under Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)

set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CXX_FLAGS_INIT -Wa,-mbig-obj)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)

get_filename_component(CMAKE_CROSSCOMPILING_EMULATOR "${CMAKE_CURRENT_LIST_DIR}/../scripts/wine" ABSOLUTE)

# The host's include folder also holds glibc's headers, so MinGW sees only links to the portable ones.
set(TERN_HOST_INCLUDE_DIR /usr/include CACHE PATH "Where the host keeps the portable headers")
block()
    file(MAKE_DIRECTORY "${CMAKE_BINARY_DIR}/portable/include")
    foreach(name CLI KHR catch2 glm nlohmann stb tiny_gltf.h tiny_obj_loader.h vk_video volk.c volk.h vulkan)
        if(EXISTS "${TERN_HOST_INCLUDE_DIR}/${name}")
            file(CREATE_LINK "${TERN_HOST_INCLUDE_DIR}/${name}" "${CMAKE_BINARY_DIR}/portable/include/${name}" SYMBOLIC)
        endif()
    endforeach()
endblock()

list(APPEND CMAKE_FIND_ROOT_PATH "${CMAKE_BINARY_DIR}/portable" /usr/x86_64-w64-mingw32)
list(APPEND CMAKE_SYSTEM_INCLUDE_PATH /include)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
