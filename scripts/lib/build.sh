# shellcheck shell=bash
# Sets up and builds the presets. Needs common.sh.
# shellcheck disable=SC2154 # common.sh sets root.

# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/wine.sh
source "$root/scripts/lib/wine.sh"

with_d3d11=true

# Installs what the build needs, with any further packages given, and prepares Wine unless Direct3D is left out.
set_up() {
    local packages=("${native_packages[@]}" "$@")
    if $with_d3d11; then
        [[ $(uname -m) == x86_64 ]] || die "Direct3D under Wine needs an x86-64 machine; leave it out with --no-d3d11"
        packages+=("${d3d11_packages[@]}")
        [[ -f $d3dcompiler || -n ${TERN_D3DCOMPILER:-} ]] || have npm || packages+=(npm ca-certificates)
    fi
    install_packages "${packages[@]}"
    if $with_d3d11; then
        "$root/scripts/wine" --set-up
    fi
}

# build PRESET [TARGET...]
build() (
    local preset=$1
    shift
    cd "$root" || exit
    if have ccache; then
        # With these, every checkout shares one cache.
        export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
        export CCACHE_SLOPPINESS=pch_defines,time_macros # Or it passes over sources with precompiled headers.
    fi

    mkdir -p "build/$preset"
    exec 9>"build/$preset/lock"
    flock 9
    if $installed_packages || [[ ! -f build/$preset/build.ninja ]]; then
        cmake --preset "$preset" --log-level=NOTICE >&2 || die "CMake could not configure the $preset build"
    fi
    # With nothing to build, it says nothing.
    ninja -C "build/$preset" -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@" |
        sed -u -E '/^ninja: (Entering directory|no work to do)|Re-checking globbed directories/d' >&2 ||
        die "the $preset build failed"
)

# run_ctest PRESET [FLAG...]
run_ctest() (
    cd "$root" || exit
    # Tests make displays of their own, so that no window opens on the user's.
    unset DISPLAY WAYLAND_DISPLAY
    local status=0
    echo "Testing the $1 build"
    ctest --preset "$@" --parallel "${CTEST_PARALLEL_LEVEL:-$(($(nproc) + 1))}" || status=$?
    # CTest hides a passing test's output, and with it these.
    grep -hE 'SKIPPED|^SOAK|^FAULTS' "build/$1/Testing/Temporary/LastTest.log" | sort -u || true
    return "$status"
)

say_what_was_left_out() {
    $with_d3d11 || say "Direct3D 11 was left out (--no-d3d11): only Vulkan and OpenGL ran."
}
