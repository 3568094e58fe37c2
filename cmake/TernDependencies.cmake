# Finds what the chosen parts need, and names all that is missing in one message.
set(missing "")

macro(tern_note_missing what option debian vcpkg)
    string(APPEND missing "\n  ${what}: install ${debian} (Debian) or ${vcpkg} (vcpkg), or turn ${option} off")
endmacro()

# Makes an imported target for a dependency of which Tern uses only headers. Further arguments go to find_path.
macro(tern_need_headers target header option debian vcpkg)
    if(${option} AND NOT TARGET ${target})
        string(TOUPPER "${target}_DIR" variable)
        find_path(${variable} "${header}" ${ARGN})
        add_library(${target} INTERFACE IMPORTED GLOBAL)
        if(${variable})
            target_include_directories(${target} INTERFACE "${${variable}}")
        else()
            tern_note_missing("${header}" ${option} "${debian}" "${vcpkg}")
        endif()
    endif()
endmacro()

# A target that the enclosing project already has is used as it is.
macro(tern_need_package target package option debian vcpkg)
    if(${option} AND NOT TARGET ${target})
        find_package(${package} ${ARGN} CONFIG QUIET)
        if(NOT ${package}_FOUND)
            tern_note_missing(${package} ${option} "${debian}" "${vcpkg}")
        endif()
    endif()
endmacro()

find_package(Threads REQUIRED)

tern_need_headers(tern_vulkan_headers vulkan/vulkan_core.h TERN_VULKAN libvulkan-dev vulkan-headers
    HINTS ENV VULKAN_SDK PATH_SUFFIXES include)
tern_need_headers(tern_gl_headers GL/glcorearb.h TERN_OPENGL libgl-dev opengl-registry)
if(NOT WIN32)
    tern_need_headers(tern_egl_headers EGL/egl.h TERN_OPENGL libegl-dev egl-registry)
endif()

tern_need_package(SPIRV-Tools-static SPIRV-Tools TERN_COMPILER spirv-tools spirv-tools)
tern_need_package(SPIRV-Tools-opt SPIRV-Tools-opt TERN_COMPILER spirv-tools spirv-tools)
tern_need_package(glslang::glslang glslang TERN_COMPILER "glslang-dev and glslang-tools" glslang)
tern_need_package(spirv-cross-core spirv_cross_core TERN_COMPILER libspirv-cross-c-shared-dev spirv-cross)
tern_need_package(spirv-cross-glsl spirv_cross_glsl TERN_COMPILER libspirv-cross-c-shared-dev spirv-cross)

foreach(option IN ITEMS TERN_COMPILER TERN_ASSETS)
    tern_need_headers(tern_json nlohmann/json.hpp ${option} nlohmann-json3-dev nlohmann-json)
    tern_need_headers(tern_cli11 CLI/CLI.hpp ${option} libcli11-dev cli11)
endforeach()

# glm's types are in the public headers, so the program and the library must see the same copy.
if(TARGET glm::glm AND NOT TARGET tern_glm)
    add_library(tern_glm INTERFACE IMPORTED GLOBAL)
    target_link_libraries(tern_glm INTERFACE glm::glm)
endif()
foreach(option IN ITEMS TERN_ASSETS TERN_TESTS)
    tern_need_headers(tern_glm glm/glm.hpp ${option} libglm-dev glm)
endforeach()
tern_need_headers(tern_stb stb_image.h TERN_ASSETS libstb-dev stb PATH_SUFFIXES stb)
tern_need_headers(tern_tinygltf tiny_gltf.h TERN_ASSETS libtinygltf-dev tinygltf)
tern_need_headers(tern_tinyobjloader tiny_obj_loader.h TERN_ASSETS libtinyobjloader-dev tinyobjloader)

tern_need_package(glfw glfw3 TERN_GLFW libglfw3-dev glfw3 3.3 GLOBAL)

if(TERN_TESTS)
    find_package(Catch2 3 CONFIG QUIET)
    if(Catch2_FOUND)
        add_library(tern_catch2 INTERFACE IMPORTED GLOBAL)
        target_link_libraries(tern_catch2 INTERFACE Catch2::Catch2)
        target_compile_definitions(tern_catch2 INTERFACE TERN_CATCH_VERSION=3)
    else()
        tern_need_headers(tern_catch2 catch2/catch.hpp TERN_TESTS catch2 catch2)
        target_compile_definitions(tern_catch2 INTERFACE TERN_CATCH_VERSION=2)
    endif()
endif()

if(missing)
    message(FATAL_ERROR "Tern needs these, which were not found:${missing}")
endif()
