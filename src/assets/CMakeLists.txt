tern_find_headers(tern_glm glm/glm.hpp libglm-dev)
tern_find_headers(tern_stb stb_image.h libstb-dev PATH_SUFFIXES stb)

tern_add_library(assets
    blocks.cpp compare.cpp dds.cpp files.cpp image.cpp image_checks.cpp image_files.cpp report.cpp stb.cpp texels.cpp)
target_link_libraries(tern_assets PUBLIC tern::tern tern_glm PRIVATE $<BUILD_INTERFACE:tern_stb>)
