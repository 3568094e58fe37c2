# Headers that the examples and the tests parse once. Only GCC gets them, so Clang still finds a missing #include.

# tern_add_precompiled(NAME HEADERS...) makes a target of the commonest standard headers and these. Give it the
# options of the targets that will use it.
function(tern_add_precompiled name)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    tern_configure_target(${name})
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        target_precompile_headers(${name} PRIVATE <algorithm> <array> <chrono> <cmath> <filesystem> <fstream> <functional>
            <map> <memory> <optional> <set> <span> <sstream> <string> <variant> <vector> ${ARGN})
    endif()
endfunction()

function(tern_use_precompiled target name)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        target_precompile_headers(${target} REUSE_FROM ${name})
        # Where GCC cannot take them it reads the headers as usual, which is no fault.
        target_compile_options(${target} PRIVATE -Wno-error=invalid-pch)
    endif()
endfunction()
