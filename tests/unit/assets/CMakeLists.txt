add_library(tern_test_asset_fixtures STATIC fixtures.cpp)
tern_configure_test_target(tern_test_asset_fixtures)
target_link_libraries(tern_test_asset_fixtures PUBLIC tern_test_support tern::assets)

tern_add_test_program(assets_tests compare.cpp dds.cpp gltf.cpp images.cpp meshes.cpp mips.cpp obj.cpp tangents.cpp)
target_link_libraries(assets_tests PRIVATE tern_test_asset_fixtures tern_stb)
add_test(NAME assets_tests COMMAND assets_tests)

set(tool ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:tern-compare>)
add_test(NAME tern-compare COMMAND "${CMAKE_COMMAND}" "-DTOOL=${tool}" -P "${CMAKE_CURRENT_SOURCE_DIR}/compare_tool.cmake")
