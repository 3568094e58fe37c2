# This program stands between Tern and the graphics API, to fail its calls and to count its objects.
if(WIN32)
    set(backends d3d11)
    set(launcher ${CMAKE_CROSSCOMPILING_EMULATOR})
elseif(TARGET tern_x11_window)
    set(backends vulkan opengl)
    set(launcher "${PROJECT_SOURCE_DIR}/tests/conformance/windows/with-display" x11)
else()
    tern_skip_tests(faults "libx11-dev and xvfb")
    return()
endif()

tern_add_test_program(tern-test-faults injection.cpp scenario.cpp soak.cpp)
target_sources(tern-test-faults PRIVATE driver.cpp)
target_link_libraries(tern-test-faults PRIVATE tern_conformance_fixture tern_test_heap ${CMAKE_DL_LIBS}
    $<TARGET_NAME_IF_EXISTS:tern_x11_window> $<TARGET_NAME_IF_EXISTS:tern_win32_window>
    $<TARGET_NAME_IF_EXISTS:tern_vulkan_headers> $<TARGET_NAME_IF_EXISTS:tern_gl_headers>
    $<TARGET_NAME_IF_EXISTS:tern_egl_headers> $<$<BOOL:${WIN32}>:dxguid>)

get_target_property(built tern_tern TERN_BACKENDS)
foreach(backend IN LISTS backends)
    if(backend IN_LIST built)
        target_sources(tern-test-faults PRIVATE ${backend}.cpp)
        target_compile_definitions(tern-test-faults PRIVATE TERN_INTERCEPT_${backend})
        foreach(tag IN ITEMS faults soak)
            add_test(NAME ${tag}.${backend} COMMAND ${launcher} "$<TARGET_FILE:tern-test-faults>" "[${tag}]")
            set_tests_properties(${tag}.${backend} PROPERTIES LABELS "gpu;${backend}" FAIL_REGULAR_EXPRESSION "No tests ran"
                ${desktop_lock})
        endforeach()
        # Hundreds of devices compile the same shaders, which llvmpipe need not optimise.
        set_tests_properties(faults.${backend} PROPERTIES ENVIRONMENT "TERN_BACKEND=${backend};GALLIVM_PERF=nopt;LP_NUM_THREADS=0"
            COST 100)
        # The debug layers keep records of their own, and Wine's second thread spins at each readback.
        set_tests_properties(soak.${backend} PROPERTIES TIMEOUT 7200
            ENVIRONMENT "TERN_BACKEND=${backend};TERN_DEBUG=0;WINE_D3D_CONFIG=csmt=0")
    endif()
endforeach()
