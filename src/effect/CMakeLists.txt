target_sources(tern_tern PRIVATE reflection.cpp scalars.cpp)
