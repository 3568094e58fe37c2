# Benchmarks are built with the tests, and run by hand.
add_executable(bench_tangents tangents.cpp)
tern_configure_target(bench_tangents)
target_link_libraries(bench_tangents PRIVATE tern::assets)
