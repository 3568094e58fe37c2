target_sources(tern_tern PRIVATE bundle.cpp bundle_check.cpp)
