# shellcheck shell=bash
# The Debian packages that Tern needs, by purpose. Needs common.sh.
# shellcheck disable=SC2034 # The lists are read by the scripts that source this one.

native_packages=(
    g++ cmake ninja-build ccache
    libvulkan-dev mesa-vulkan-drivers libegl-dev libgl-dev libgl1-mesa-dri libx11-dev libwayland-dev libglfw3-dev
    glslang-dev glslang-tools spirv-tools libspirv-cross-c-shared-dev
    libglm-dev libstb-dev libtinyobjloader-dev libtinygltf-dev nlohmann-json3-dev libcli11-dev catch2
)
d3d11_packages=(g++-mingw-w64-x86-64-posix wine wine64 xvfb xauth)
# chromium-common holds SwiftShader. The last line makes and uses the packages.
test_packages=(
    vulkan-validationlayers chromium chromium-common xvfb xauth xdotool weston wayland-protocols libxml2-utils
    git pkgconf dpkg-dev file
)
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)
bench_packages=(valgrind jq)
lint_packages=(clang-format-19 clang-tidy-19 clang-tools-19 shellcheck jq git)

# Set once anything has been installed, since CMake must then look again.
installed_packages=false

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

# Installs those of the given packages that are missing, and says which.
install_packages() {
    if ! have apt-get; then
        say "This system has no apt-get, so nothing is installed; docs/building.md lists what the build needs."
        return
    fi
    local missing
    mapfile -t missing < <(comm -23 <(printf '%s\n' "$@" | sort -u) \
        <(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p' | sort -u))
    ((${#missing[@]} > 0)) || return 0

    ((EUID == 0)) || have sudo || die "installing needs root or sudo; as root, run: apt-get install ${missing[*]}"
    say "Installing with apt-get: ${missing[*]}"
    as_root apt-get update -qq >&2 || say "apt-get update failed; trying the lists that it already has."
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
        </dev/null >&2 || die "apt-get could not install ${missing[*]}"
    installed_packages=true
}
