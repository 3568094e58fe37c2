tern_add_library(tern format.cpp)
set_target_properties(tern_tern PROPERTIES OUTPUT_NAME tern)
include(bundle.cmake)
