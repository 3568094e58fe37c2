# Each script uses Tern as a user's project would, in a folder outside the checkout.
set(tests installed)
if(TERN_COMPILER AND TERN_GLFW AND NOT WIN32)
    list(APPEND tests components screenshots archives options fetched)

    # Never built. It tells clang-tidy of these sources.
    add_library(tern_package_sources OBJECT EXCLUDE_FROM_ALL
        components/core_only.cpp components/everything.cpp screenshots/painter.cpp)
    tern_configure_target(tern_package_sources)
    target_link_libraries(tern_package_sources PRIVATE tern::assets)
endif()

get_target_property(backends tern_tern TERN_BACKENDS)
set(flags "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
foreach(variable IN ITEMS CMAKE_CXX_COMPILER_LAUNCHER CMAKE_TOOLCHAIN_FILE CMAKE_MAKE_PROGRAM TERN_SHADERC)
    if(${variable})
        list(APPEND flags "-D${variable}=${${variable}}")
    endif()
endforeach()
if(VCPKG_TOOLCHAIN)
    list(APPEND flags "-DTERN_GLM_DIR=${TERN_GLM_DIR}")  # The copy has no manifest to bring it.
endif()
foreach(test IN LISTS tests)
    add_test(NAME package.${test} COMMAND "${CMAKE_COMMAND}"
        "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DBUILD=${PROJECT_BINARY_DIR}" "-DCONFIG=$<CONFIG>" "-DBACKENDS=${backends}"
        "-DLIBDIR=${CMAKE_INSTALL_LIBDIR}" "-DCXX=${CMAKE_CXX_COMPILER}" "-DNM=${CMAKE_NM}"
        "-DGENERATOR=${CMAKE_GENERATOR}" "-DFLAGS=${flags}" -P "${CMAKE_CURRENT_SOURCE_DIR}/${test}.cmake")
    set_tests_properties(package.${test} PROPERTIES LABELS package)
endforeach()
if(fetched IN_LIST tests)
    set_tests_properties(package.fetched PROPERTIES COST 1000)  # The longest, so it starts first.
endif()
