# shellcheck shell=bash
# The parts of scripts/bench. Each prints its results as lines of JSON. Needs common.sh.
# shellcheck disable=SC2154 # scripts/bench sets root, work, presets, backends, scenes and timing_flags.

# llvmpipe and Wine do their work on the calling thread, and malloc keeps what is freed: giving llvmpipe's memory back
# to the kernel, which it does by chance, can make a frame ten times as long.
steady_environment=(LP_NUM_THREADS=0 WINE_D3D_CONFIG=csmt=0)
steady_malloc=glibc.malloc.trim_threshold=0x100000000:glibc.malloc.mmap_threshold=0x2000000:glibc.malloc.arena_max=64
one_core=(taskset --cpu-list "$(sed -n 's/^Cpus_allowed_list:.*[^0-9]//p' /proc/self/status)")

# run_on CORES PART BACKEND [ARGUMENT...], where CORES is one or all.
run_on() {
    local command=("$root/build/native/bin/tern-bench") padding=0x10000000
    if [[ $3 == d3d11 ]]; then
        # A larger first heap would cover addresses that Wine needs.
        command=("$root/scripts/wine" "$root/build/mingw/bin/tern-bench.exe") padding=0x2000000
    fi
    [[ $1 == all ]] || command=("${one_core[@]}" "${command[@]}")
    shift
    # Wine makes a display of its own, so that no window opens on the user's.
    env -u DISPLAY -u WAYLAND_DISPLAY -u TERN_DEBUG "${steady_environment[@]}" \
        "GLIBC_TUNABLES=$steady_malloc:glibc.malloc.top_pad=$padding" "${command[@]}" "$@" </dev/null ||
        die "tern-bench $* failed"
}

# time_backends PART [SCENE]
time_backends() {
    local backend
    for backend in "${backends[@]}"; do
        say "Timing $* on $backend"
        run_on one "$1" "$backend" "${timing_flags[@]}" "${@:2}"
    done
}

# Writes the file $work/callgrind/PART.BACKEND/profile, as callgrind.awk describes it.
write_profile() {
    local folder=$work/callgrind/$1.$2
    rm -rf "$folder"
    mkdir -p "$folder"
    env -u TERN_DEBUG LP_NUM_THREADS=0 valgrind --quiet --tool=callgrind --instr-atstart=no --compress-strings=no \
        --compress-pos=no --callgrind-out-file="$folder/dump" "$root/build/native/bin/tern-bench" "$@" ||
        die "tern-bench $* failed under callgrind"
    awk -f "$root/scripts/lib/callgrind.awk" "$folder"/dump.* | sort -t $'\t' -k 1,2 -k 3,3gr >"$folder/profile"
}

# Prints those of the chosen scenes that have an instruction count.
counted_scenes() {
    printf '%s\n' "${scenes[@]}" | grep -xE 'constants|materials|pipelines' || true
}

measure_instructions() {
    local backend counted
    mapfile -t counted < <(counted_scenes)
    for backend in "${backends[@]}"; do
        [[ $backend != d3d11 && ${#counted[@]} -gt 0 ]] || continue
        say "Counting instructions on $backend"
        write_profile count "$backend" "${counted[@]}"
        jq -cRn --arg backend "$backend" '
            [inputs | split("\t")] | group_by(.[0])[]
            | reduce .[] as [$scene, $owner, $cost] ({part: "instructions", $backend, scene: .[0][0]};
                .[$owner] += ($cost | tonumber))' "$work/callgrind/count.$backend/profile"
    done
}

# Not JSON: each function's instructions per draw, with the hand-written code's totals below.
print_profiles() {
    local backend counted part
    mapfile -t counted < <(counted_scenes)
    [[ ${#counted[@]} -gt 0 && ${backends[*]} != d3d11 ]] ||
        die "a profile needs the scene constants, materials or pipelines, on vulkan or opengl"
    for backend in "${backends[@]}"; do
        [[ $backend != d3d11 ]] || continue
        for part in count count-by-hand; do
            write_profile "$part" "$backend" "${counted[@]}"
            awk -F '\t' -v backend="$backend" -v by_hand="${part#count}" '
                function flush() {
                    if (scene != "" && by_hand) {
                        printf "TOTAL %s %s by hand: program %.1f, driver %.0f\n", backend, scene,
                            sum["tern"] + sum["loop"], sum["driver"]
                    } else if (scene != "") {
                        printf "TOTAL %s %s: tern %.1f, loop %.1f, driver %.0f\n\n", backend, scene, sum["tern"],
                            sum["loop"], sum["driver"]
                    }
                    split("", sum)
                    scene = $1
                }
                $1 != scene { flush() }
                { sum[$2] += $3 }
                !by_hand && $2 == "tern" && $3 >= 0.05 { printf "%8.1f  %.140s\n", $3, $4 }
                END { flush() }' "$work/callgrind/$part.$backend/profile"
        done
    done
}

measure_frames() {
    local scene
    # A process for each, since Wine keeps some 200 MB of every device that it has made.
    for scene in "${scenes[@]}"; do
        time_backends frames "$scene"
    done
}

# In the first scene alone, to save time.
measure_noise() {
    time_backends noise "${scenes[0]}"
}

measure_scaling() {
    time_backends scaling
}

measure_threads() {
    [[ ${backends[*]} == *vulkan* ]] || return 0
    say "Timing two threads on vulkan"
    run_on all threads vulkan "--seconds=$seconds"
}

# Every start is a new process with an empty Mesa cache. Turning that cache off would take program binaries with it.
measure_start() {
    local backend
    for backend in "${backends[@]}"; do
        say "Timing starts on $backend"
        for _ in 1 2 3; do
            rm -f "$work/shaders.cache"
            for _ in first second; do
                rm -rf "$work/mesa"
                mkdir "$work/mesa"
                MESA_SHADER_CACHE_DIR=$work/mesa run_on one start "$backend" "$work/shaders.cache"
            done
        done
    done
}

native_compiler() {
    sed -n 's/^CMAKE_CXX_COMPILER:[A-Z]*=//p' "$root/build/native/CMakeCache.txt"
}

measure_footprint() {
    local compiler preset program suffix TIMEFORMAT=%R
    say "Measuring the footprint"
    compiler=$(native_compiler)
    echo '#include <tern/tern.hpp>' >"$work/include.cpp"
    for _ in 1 2 3 4 5; do
        { time "$compiler" -std=c++20 -O2 -I "$root/include" -c "$work/include.cpp" -o "$work/include.o"; } 2>&1
    done | jq -cs '{part: "include", seconds: sort[2]}'

    for preset in "${presets[@]}"; do
        program="Linux program, with Vulkan and OpenGL" suffix=
        [[ $preset == native ]] || program="static Windows program, with all three backends" suffix=.exe
        stat -c %s "$root/build/$preset/bin/footprint-"{bare,core,effects}"$suffix" |
            jq -cs --arg program "$program" '{part: "size", $program, bytes: (.[1] - .[0]), effects: (.[2] - .[1])}'
    done
}

describe_machine() {
    local processor tools
    processor=$(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo)
    tools=$(run_on all adapter "$([[ ${backends[0]} == opengl ]] && echo opengl || echo vulkan)")
    tools+=", Mesa $(dpkg-query --show --showformat='${source:Upstream-Version}' libgl1-mesa-dri 2>/dev/null || echo '?')"
    tools+=", $("$(native_compiler)" --version | sed -n '1{s/ (.*)//; s/^[cg]++/GCC/; p}')"
    [[ ${backends[*]} != *d3d11* ]] || tools+=", $(WINEDEBUG=-all wine --version | cut -d ' ' -f 1)"
    jq -cn --arg text "$(nproc) cores of ${processor:-$(uname -m)}, with $tools" '{part: "machine", $text}'
}
