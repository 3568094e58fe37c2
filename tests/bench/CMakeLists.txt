# Benchmarks are built with the tests, and run by hand.
add_executable(bench_tangents tangents.cpp)
tern_configure_target(bench_tangents)
target_link_libraries(bench_tangents PRIVATE tern::assets)

add_executable(tern-bench main.cpp harness/count.cpp scenes/draws.cpp through_tern/draws.cpp)
tern_configure_target(tern-bench)
target_include_directories(tern-bench PRIVATE .)
target_link_libraries(tern-bench PRIVATE tern::tern)
foreach(swizzle IN ITEMS rgba gbra brga bgra)
    tern_add_shaders(tern-bench shaders/draws.hlsl NAME draws_${swizzle} VS vs PS ps DEFINES SWIZZLE=${swizzle})
endforeach()
if(NOT WIN32)
    # Line tables tell the scene's loop from what Tern's headers inline into it.
    set_source_files_properties(through_tern/draws.cpp PROPERTIES COMPILE_OPTIONS "-gdwarf-4;-g1")
endif()
