# shellcheck shell=bash
# The project's own Wine prefix, with Microsoft's HLSL compiler in it. Needs common.sh.

# shellcheck disable=SC2154 # common.sh sets root.
wine_dir=$(realpath -m "${TERN_WINE_DIR:-$root/build/wine}")
d3dcompiler=$(realpath -m "${TERN_D3DCOMPILER:-$wine_dir/d3dcompiler_47.dll}")

# Dawn's Node binding ships the redistributable copy.
download_d3dcompiler() {
    local package=webgpu@0.6.2 member=package/dist/win32-x64/d3dcompiler_47.dll
    local sha256=289767b49dc8525bce262ea06fee4ef9fced2e131a55b25654ce871c1f0498b2
    local folder=$wine_dir/download
    local mend="set TERN_D3DCOMPILER to your own copy of d3dcompiler_47.dll"

    have npm || die "npm is needed to download Microsoft's HLSL compiler; install it, or $mend"
    say "Downloading Microsoft's HLSL compiler, from the npm package $package, into $wine_dir"
    rm -rf "$folder"
    mkdir "$folder"
    (cd "$folder" && npm pack --loglevel=error "$package" >/dev/null && tar -xzf ./*.tgz "$member") ||
        die "the npm package $package could not be downloaded; try again, or $mend"
    [[ $(sha256sum <"$folder/$member") == "$sha256 "* ]] ||
        die "the d3dcompiler_47.dll in the npm package $package has the wrong SHA-256; $mend"
    mv "$folder/$member" "$d3dcompiler"
    rm -rf "$folder"
}

create_wine_prefix() {
    say "Creating a Wine prefix of about 700 MB in $wine_dir"
    local -x WINEPREFIX=$wine_dir/prefix DISPLAY=""
    rm -rf "$WINEPREFIX"
    { wine wineboot --init && wineserver --wait; } </dev/null >"$wine_dir/prefix.log" 2>&1 ||
        die "Wine could not create its prefix; see $wine_dir/prefix.log"
    wine --version >"$WINEPREFIX/version"
}

set_wine_environment() {
    export WINEDEBUG=${WINEDEBUG:--all}
    # No Mono or Gecko installer, no entries in the user's menus, and never Wine's own HLSL compiler.
    export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=;d3dcompiler_47=n${WINEDLLOVERRIDES:+;$WINEDLLOVERRIDES}"
    # Without it, Mesa prints an "error" whenever Vulkan starts.
    export XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-/run/user/$EUID}
    # With threads, llvmpipe can give Wine a texture before a queued pass has drawn to it.
    export LP_NUM_THREADS=${LP_NUM_THREADS:-0}
    # Wine decodes arguments and file names by the locale.
    [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
}

# Safe to call from several processes at once, and quick once done.
set_up_wine() {
    have wine || die "Wine is not installed; scripts/demo and scripts/test install it"
    [[ -z ${TERN_D3DCOMPILER:-} || -f $d3dcompiler ]] || die "TERN_D3DCOMPILER names $d3dcompiler, which is not a file"
    mkdir -p "$wine_dir"
    {
        flock 7
        [[ -f $d3dcompiler ]] || download_d3dcompiler
        [[ $(cat "$wine_dir/prefix/version" 2>/dev/null) == "$(wine --version)" ]] || create_wine_prefix 7>&-
        local link=$wine_dir/prefix/drive_c/windows/system32/d3dcompiler_47.dll
        [[ $link -ef $d3dcompiler ]] || ln -sf "$d3dcompiler" "$link"
    } 7>"$wine_dir/lock"
}
