tern_find_headers(tern_cli11 CLI/CLI.hpp libcli11-dev)

if(TERN_COMPILER)
    add_subdirectory(shaderc)
endif()
if(TERN_ASSETS)
    add_subdirectory(compare)
endif()
