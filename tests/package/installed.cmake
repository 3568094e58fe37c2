# examples/standalone against an install that has been moved.
include("${CMAKE_CURRENT_LIST_DIR}/steps.cmake")

set(prefix "${work}/moved here")
install_and_move("${prefix}")
file(GLOB_RECURSE files "${prefix}/*.cmake" "${prefix}/*.pc")
foreach(file IN LISTS files)
    file(READ "${file}" text)
    foreach(folder IN ITEMS "${SOURCE}/" "${BUILD}/" first-place)
        string(FIND "${text}" "${folder}" found)
        expect("${found} is where ${file} names ${folder}" "^-1 ")
    endforeach()
endforeach()

# A cross build looks for packages only in its own root.
if(FLAGS MATCHES "TOOLCHAIN_FILE")
    check_standalone("-Dtern_DIR=${prefix}/${LIBDIR}/cmake/tern")
else()
    check_standalone("-DCMAKE_PREFIX_PATH=${prefix}")
endif()
finish()
