tern_add_tool(compare main.cpp results.cpp)
target_link_libraries(tern-compare PRIVATE tern::assets tern_json)
