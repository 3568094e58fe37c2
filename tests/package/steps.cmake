# What the package tests share. Each works in the new folder `work`, which stays only after a failure.
cmake_policy(VERSION 3.25)

set(work /tmp)
foreach(variable IN ITEMS TEMP TMPDIR)
    if(DEFINED ENV{${variable}})
        file(TO_CMAKE_PATH "$ENV{${variable}}" work)
    endif()
endforeach()
string(RANDOM LENGTH 8 letters)
string(APPEND work "/tern-package-${letters}")
file(MAKE_DIRECTORY "${work}")
set(ENV{CCACHE_BASEDIR} "${work}")  # So that the folder's name does not defeat a compiler cache.

# Sets `output` to what the command printed, with each run of spaces and of CTest's line prefixes as one space.
function(run_expecting success)
    execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${work}" RESULT_VARIABLE status OUTPUT_VARIABLE printed ERROR_VARIABLE printed)
    if((success AND NOT status EQUAL 0) OR (status EQUAL 0 AND NOT success))
        message(FATAL_ERROR "In ${work}, this exited with ${status}: ${ARGN}\n${printed}")
    endif()
    string(REGEX REPLACE "(\n[0-9]+:|[ \r\n])+" " " printed "${printed}")
    set(output "${printed}" PARENT_SCOPE)
endfunction()

function(run)
    run_expecting(TRUE ${ARGN})
    set(output "${output}" PARENT_SCOPE)
endfunction()

function(refuse pattern)
    run_expecting(FALSE ${ARGN})
    expect("${output}" "${pattern}")
endfunction()

function(expect text pattern)
    if(NOT text MATCHES "${pattern}")
        message(FATAL_ERROR "In ${work}, expected \"${pattern}\" in: ${text}")
    endif()
endfunction()

function(forbid text pattern)
    if(text MATCHES "${pattern}")
        message(FATAL_ERROR "In ${work}, found \"${CMAKE_MATCH_0}\" in: ${text}")
    endif()
endfunction()

# Installs into one folder and renames it to `prefix`.
function(install_and_move prefix)
    run("${CMAKE_COMMAND}" --install "${BUILD}" --config ${CONFIG} --prefix "${work}/first-place")
    file(RENAME "${work}/first-place" "${prefix}")
endfunction()

set(configure "${CMAKE_COMMAND}" -G "${GENERATOR}" ${FLAGS})

# Builds a copy of examples/standalone with these flags. Its own tests compare each backend with the reference.
function(check_standalone)
    file(COPY "${SOURCE}/examples/standalone/" DESTINATION "${work}/my project")
    run(${configure} -S "my project" -B "my build" ${ARGN})
    run("${CMAKE_COMMAND}" --build "my build" --config Release)
    run("${CMAKE_CTEST_COMMAND}" --test-dir "my build" -C Release --output-on-failure)
    foreach(test IN LISTS BACKENDS ITEMS compare)
        expect("${output}" "standalone.screenshot.${test} [.]* Passed")
    endforeach()
    list(LENGTH BACKENDS count)
    math(EXPR count "${count} + 1")
    expect("${output}" "0 tests failed out of ${count} ")
endfunction()

function(finish)
    file(REMOVE_RECURSE "${work}")
endfunction()
