# Each part can be switched off, and what is missing is named. These only configure.
include("${CMAKE_CURRENT_LIST_DIR}/steps.cmake")

set(configure ${configure} -S "${SOURCE}" -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON)
set(parts VULKAN:backends/vulkan OPENGL:backends/opengl COMPILER:src/compiler ASSETS:src/assets GLFW:src/glfw)
list(TRANSFORM parts REPLACE "(.*):.*" "-DTERN_\\1=ON" OUTPUT_VARIABLE all_on)
list(TRANSFORM parts REPLACE "(.*):.*" "-DTERN_\\1=OFF" OUTPUT_VARIABLE all_off)

# As on a machine with no library at all.
set(bare -DCMAKE_FIND_ROOT_PATH=${work}/nothing -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY)
run_expecting(FALSE ${configure} ${bare})
foreach(package IN ITEMS libvulkan-dev libgl-dev libegl-dev spirv-tools glslang-dev libspirv-cross-c-shared-dev
        nlohmann-json3-dev libcli11-dev libglm-dev libstb-dev libtinygltf-dev libtinyobjloader-dev libglfw3-dev catch2)
    expect("${output}" "install ${package} [^:]*or turn TERN_[A-Z]+ off")
endforeach()
run(${configure} ${all_off})

foreach(part IN LISTS parts)
    string(REPLACE ":" ";" part ${part})
    list(POP_FRONT part option folder)
    run(${configure} "-UCMAKE_FIND_ROOT_PATH*" ${all_on} -DTERN_${option}=OFF)
    file(READ "${work}/build/compile_commands.json" commands)
    expect("${commands}" "src/core/")
    forbid("${commands}" "${folder}/")
endforeach()
finish()
