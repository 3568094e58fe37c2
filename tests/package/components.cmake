# Each library by itself, through find_package and through pkg-config, and the tools without either.
include("${CMAKE_CURRENT_LIST_DIR}/steps.cmake")

set(prefix "${work}/moved")
install_and_move("${prefix}")
set(project "${CMAKE_CURRENT_LIST_DIR}/components")
set(configure ${configure} -S "${project}" "-DCMAKE_PREFIX_PATH=${prefix}")

run("${prefix}/bin/tern-shaderc" --version)
expect("${output}" "^tern-shaderc [0-9]+[.]")
run("${prefix}/bin/tern-shaderc" "${project}/grey.hlsl" --cs cs -o grey.tsb --depfile grey.d)
file(READ "${work}/grey.d" rule)
expect("${rule}" "/moved/share/tern/shaders/tern/color.hlsli")

run(${configure} -B all)
run("${CMAKE_COMMAND}" --build all)
run(all/everything)
expect("${output}" "compiled 1, box 36, no window")

set(ENV{PKG_CONFIG_PATH} "${prefix}/${LIBDIR}/pkgconfig")
run(pkg-config --cflags --libs tern-compiler tern-assets tern-glfw)
separate_arguments(flags UNIX_COMMAND "${output}")
run("${CXX}" -std=c++20 "${project}/everything.cpp" ${flags} -o everything)
run(./everything)
expect("${output}" "compiled 1, box 36, no window")

# A program can have its own stb, volk or tinygltf, since all that Tern defines is in its own namespaces.
file(GLOB libraries "${prefix}/${LIBDIR}/*.a")
run("${NM}" --defined-only --extern-only ${libraries})
string(REGEX MATCHALL " [TDBR] [^ ]+" symbols "${output}")
expect("${symbols}" "4tern6Device")
list(FILTER symbols EXCLUDE REGEX "[0-9]tern")
expect("${symbols}" "^$")

refuse("no component \"metal\"; its components are tern, compiler" ${configure} -B core -DWANTED=metal)
refuse("built without d3d11" ${configure} -B core -DWANTED=d3d11)
refuse("tern::compiler needs glslang. on Debian, install glslang-dev"
    ${configure} -B core -DWANTED=compiler -DCMAKE_DISABLE_FIND_PACKAGE_glslang=ON)

# A ready-made bundle needs the core alone: no tool, no other library and no shader compiler.
run(${configure} -B core -DWANTED=tern -DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON)
file(GLOB others "${prefix}/bin/*" "${prefix}/${LIBDIR}/libtern_*")
file(REMOVE ${others})
run("${CMAKE_COMMAND}" --build core)
foreach(backend IN LISTS BACKENDS)
    run("${CMAKE_COMMAND}" -E env TERN_BACKEND=${backend} core/core_only grey.tsb)
    expect("${output}" "${backend} 188")
endforeach()
finish()
