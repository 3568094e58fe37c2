tern_find_headers(tern_glm glm/glm.hpp libglm-dev)
tern_find_headers(tern_stb stb_image.h libstb-dev PATH_SUFFIXES stb)
tern_find_headers(tern_json nlohmann/json.hpp nlohmann-json3-dev)
tern_find_headers(tern_tinygltf tiny_gltf.h libtinygltf-dev)
tern_find_headers(tern_tinyobjloader tiny_obj_loader.h libtinyobjloader-dev)

tern_add_library(assets
    # Files and text
    files.cpp find_file.cpp text.cpp
    # Images
    blocks.cpp dds.cpp image.cpp image_checks.cpp image_files.cpp mips.cpp normal_map.cpp stb.cpp texels.cpp
    compare.cpp report.cpp
    # Meshes
    mesh.cpp pack_vertices.cpp polygons.cpp shapes.cpp tangents.cpp
    # Models
    gltf.cpp gltf_accessor.cpp gltf_document.cpp gltf_material.cpp model.cpp model_builder.cpp mtl.cpp obj.cpp)
target_link_libraries(tern_assets
    PUBLIC tern::tern tern_glm
    PRIVATE "$<BUILD_INTERFACE:tern_stb;tern_json;tern_tinygltf;tern_tinyobjloader>")

if(NOT MSVC)
    # JSON is a small part of loading a model, and optimising it fully is a large part of the build.
    set_source_files_properties(gltf_document.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O1>)
endif()
