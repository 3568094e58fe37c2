add_library(tern_swap_chain_tests OBJECT swap_chains.cpp)
tern_configure_test_target(tern_swap_chain_tests)
target_link_libraries(tern_swap_chain_tests PUBLIC tern_conformance_fixture)

# tern_add_window_tests(SYSTEM SOURCES... [LIBRARIES ...]) makes the library tern_SYSTEM_window, and runs the swap chain
# tests with it.
function(tern_add_window_tests system)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES")
    add_library(tern_${system}_window STATIC ${arg_UNPARSED_ARGUMENTS})
    tern_configure_test_target(tern_${system}_window)
    target_link_libraries(tern_${system}_window PUBLIC tern_test_gpu ${arg_LIBRARIES})

    set(program tern-test-${system})
    add_executable(${program} $<TARGET_OBJECTS:tern_swap_chain_tests>)
    target_link_libraries(${program} PRIVATE tern_conformance_fixture tern_${system}_window)
    if(WIN32)
        tern_add_gpu_tests(${program} NAME windows.${system} PROPERTIES ${desktop_lock})
    else()
        tern_add_gpu_tests(${program} NAME windows.${system} LAUNCHER "${CMAKE_CURRENT_SOURCE_DIR}/with-display" ${system})
    endif()
endfunction()

if(WIN32)
    tern_add_window_tests(win32 win32_window.cpp)
    return()
endif()

find_package(X11)
find_program(TERN_XVFB Xvfb)
if(X11_FOUND AND TERN_XVFB)
    tern_add_window_tests(x11 x11_window.cpp LIBRARIES X11::X11)
else()
    tern_skip_tests(windows.x11 "libx11-dev and xvfb")
endif()

# Weston's screenshots are PNG files.
if(NOT TERN_ASSETS)
    return()
endif()
find_library(TERN_WAYLAND_CLIENT wayland-client)
find_program(TERN_WAYLAND_SCANNER wayland-scanner)
find_program(TERN_WESTON weston)
find_file(TERN_XDG_SHELL_XML xdg-shell.xml PATH_SUFFIXES share/wayland-protocols/stable/xdg-shell)
if(TERN_WAYLAND_CLIENT AND TERN_WAYLAND_SCANNER AND TERN_WESTON AND TERN_XDG_SHELL_XML)
    enable_language(C)
    add_custom_command(OUTPUT xdg-shell.h xdg-shell.c DEPENDS "${TERN_XDG_SHELL_XML}"
        COMMAND "${TERN_WAYLAND_SCANNER}" client-header "${TERN_XDG_SHELL_XML}" xdg-shell.h
        COMMAND "${TERN_WAYLAND_SCANNER}" private-code "${TERN_XDG_SHELL_XML}" xdg-shell.c VERBATIM)
    set_source_files_properties(xdg-shell.c PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    tern_add_window_tests(wayland wayland_window.cpp xdg-shell.h xdg-shell.c LIBRARIES "${TERN_WAYLAND_CLIENT}" tern::assets)
    target_include_directories(tern_wayland_window SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
else()
    tern_skip_tests(windows.wayland "libwayland-dev, wayland-protocols and weston")
endif()
