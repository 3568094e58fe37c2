target_sources(tern_tern PRIVATE bundle.cpp bundle_check.cpp bundle_effect.cpp bundle_effect_check.cpp)
