tern_add_library(assets gltf_document.cpp mtl.cpp stb.cpp ../io/replace_files.cpp)
tern_add_joined_sources(tern_assets images
    blocks.cpp compare.cpp dds.cpp files.cpp image.cpp image_checks.cpp image_files.cpp mips.cpp normal_map.cpp
    report.cpp texels.cpp)
tern_add_joined_sources(tern_assets meshes mesh.cpp pack_vertices.cpp polygons.cpp shapes.cpp tangents.cpp)
tern_add_joined_sources(tern_assets models
    find_file.cpp gltf.cpp gltf_accessor.cpp gltf_material.cpp model.cpp model_builder.cpp obj.cpp text.cpp)
tern_embed(tern_assets report.html report_page)
target_link_libraries(tern_assets
    PUBLIC tern::tern $<BUILD_INTERFACE:tern_glm>
    PRIVATE $<BUILD_INTERFACE:tern_stb> $<BUILD_INTERFACE:tern_json> $<BUILD_INTERFACE:tern_tinygltf>
            $<BUILD_INTERFACE:tern_tinyobjloader>)

if(NOT MSVC)
    # Their libraries are a small part of loading a model, and optimising them fully is a large part of the build.
    set_source_files_properties(gltf_document.cpp mtl.cpp PROPERTIES
        COMPILE_OPTIONS "$<$<CONFIG:Release,RelWithDebInfo>:-O1>$<$<CONFIG:Sanitize>:-O0>")
endif()
