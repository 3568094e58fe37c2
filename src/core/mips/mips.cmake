# The core links no shader compiler, so the bundles of its one shader are kept beside the source and embedded here.
foreach(variant layers volume)
    set(bundle "${CMAKE_CURRENT_LIST_DIR}/${variant}.tsb")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${bundle}")
    file(READ "${bundle}" digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
    file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/mips_${variant}.inc" CONTENT "${bytes}\n")
endforeach()
target_include_directories(tern_tern PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

if(TERN_COMPILER AND PROJECT_IS_TOP_LEVEL)
    add_custom_target(tern_update_mip_bundles
        COMMAND tern-shaderc mips.hlsl --vs vs --ps ps -o layers.tsb
        COMMAND tern-shaderc mips.hlsl --vs vs --ps ps -D VOLUME=1 -o volume.tsb
        WORKING_DIRECTORY "${CMAKE_CURRENT_LIST_DIR}")
endif()
