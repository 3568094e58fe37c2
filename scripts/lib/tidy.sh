# shellcheck shell=bash
# Runs clang-tidy over both builds. Needs common.sh, and the project's root as the working directory.
# shellcheck disable=SC2154 # common.sh sets root.
#
# Most of clang-tidy's time goes on the standard headers. So the sources of one folder are joined and checked as one
# file. A source that this finds fault with is checked again by itself, which has the last word.

tidy_cache=${XDG_CACHE_HOME:-${HOME:-$root/build}/.cache}/tern/tidy

# Writes the preset's commands, without the flags that only GCC knows, and the files that each source reads.
write_database() {
    local folder=build/tidy/$1
    mkdir -p "$folder"
    # A joined file stands for each source that it includes.
    jq -r '.[].file | select(test("/Unity/"))' "build/$1/compile_commands.json" | xargs -r -d '\n' grep -H '^#include' |
        jq -Rn '[inputs | capture("(?<joined>.*):#include \"(?<source>.*)\"")]' >"$folder/joined.json"
    jq --arg generated "$root/build/" --slurpfile parts "$folder/joined.json" '
        map(.file as $file | ., .file = ($parts[0][] | select(.joined == $file).source))
        | map(select(.file | startswith($generated) | not)) | unique_by(.file)
        | map(.command |= (gsub(" -Wa,-mbig-obj| -Werror| -Wno-error=invalid-pch| -Winvalid-pch -include .*cmake_pch.hxx\"?"; "")
            | sub("^[^ ]*mingw32-g[+][+]-posix"; "clang++-19 --target=x86_64-w64-mingw32")
            | sub(" -o .*"; "")) | .flags = .command | .command += " -c \(.file | tojson)")' \
        "build/$1/compile_commands.json" >"$folder/sources.json"
    jq 'map(del(.flags))' "$folder/sources.json" >"$folder/compile_commands.json"
    clang-scan-deps-19 -format=experimental-full -compilation-database "$folder/compile_commands.json" |
        jq '[."translation-units"[].commands[0] | {(."input-file"): ."file-deps"}] | add' >"$folder/inputs.json"
}

# Prints a line for each set of a preset's sources that share a folder and flags: the preset, then tabs and sources.
list_groups() {
    jq -r --arg preset "$1" --rawfile wanted /dev/stdin '
        map(select(.file | IN($wanted | split("\n")[])))
        | group_by([(.file | sub("[^/]*$"; "")), .flags])[] | [$preset, .[].file] | join("\t")' \
        "build/tidy/$1/sources.json"
}

# The Windows build adds the sources that it alone has, or that ask for the platform.
list_all_groups() {
    local source native
    native=$(jq -r '.[].file' build/tidy/native/sources.json)
    list_groups native <<<"$native"
    jq -r '.[].file' build/tidy/mingw/sources.json | while read -r source; do
        if ! grep -qxF "$source" <<<"$native" || grep -qE '_WIN32|TERN_.*D3D11' "$source"; then
            echo "$source"
        fi
    done | list_groups mingw
}

# The name of the file whose presence says that a source passed as it is now.
clean_mark() {
    local inputs
    inputs=$({
        echo "$tidy_settings"
        jq -r --arg source "$1" '.[] | select(.file == $source).command' "$database/sources.json"
        jq -r --arg source "$1" '.[$source][]' "$database/inputs.json" | xargs -d '\n' sha1sum
    }) || return
    echo "$tidy_cache/$(sha1sum <<<"${inputs//"$root"/}" | cut -d ' ' -f 1)"
}

tidy() {
    clang-tidy-19 --quiet -p "$database" --extra-arg={-Xclang,-analyzer-config,-Xclang,mode=shallow} "$@"
}

# Runs clang-tidy, with any flags before --, on the sources after it joined into one file.
tidy_joined() {
    local flags=() source
    while [[ $1 != -- ]]; do
        flags+=("$1")
        shift
    done
    shift
    local joined=$scratch/joined.cpp
    for source in "$@"; do
        printf '#line 1 "%s"\n%s\n' "$source" "$(<"$source")"
    done >"$joined"
    # The joined file takes the first source's place, so that it finds the same flags, headers and settings.
    jq -n --arg first "$1" --arg joined "$joined" \
        '{version: 0, "use-external-names": false, roots: [{type: "file", name: $first, "external-contents": $joined}]}' \
        >"$scratch/overlay.json"
    tidy --vfsoverlay "$scratch/overlay.json" "${flags[@]}" "$1" 2>&1
}

# Reads what tidy_joined printed for these sources, and prints those that it found fault with.
blame() {
    local lines line source start=1 end
    lines=$(sed -n "s|^$1:\([0-9]*\):[0-9]*: error: .*|\1|p")
    for source in "$@"; do
        end=$((start + $(wc -l <"$source") + 1))
        for line in $lines; do
            if ((line >= start && line < end)); then
                echo "$source"
                break
            fi
        done
        start=$end
    done
}

# Prints those of the sources that cannot follow the ones before them in one file, as when two use one private name.
find_clashes() {
    (($# == 1)) || tidy_joined --checks='-*,modernize-use-override' --extra-arg=-ferror-limit=0 -- "$@" |
        grep -F clang-diagnostic-error | blame "$@" | grep -vxF "$1"
}

# Checks sources that can be joined, and marks the clean ones.
tidy_batch() {
    local blamed findings source suspects status=0
    suspects=$(printf '%s\n' "$@")
    if (($# > 1)); then
        if findings=$(tidy_joined -- "$@"); then
            suspects=
        elif [[ $(grep -F ': error: ' <<<"$findings" | cut -d : -f 1 | sort -u) == "$1" ]]; then
            # Each finding lies in one of the sources, and none in a header that others may share.
            blamed=$(blame "$@" <<<"$findings")
            suspects=${blamed:-$suspects}
        elif [[ $findings == *': error: '* && $findings != *clang-diagnostic-error* ]]; then
            # A finding in a header would only be repeated for each source.
            printf '%s\n' "$findings"
            return 1
        fi
    fi
    for source in "$@"; do
        if ! grep -qxF "$source" <<<"$suspects" || findings=$(tidy "$source" 2>&1); then
            touch "${marks[$source]}"
        else
            printf '%s\n' "$findings"
            status=1
        fi
    done
    return "$status"
}

# Checks one line of list_groups.
tidy_group() {
    local fields source status=0 pending=() clashes batch
    local -A marks
    IFS=$'\t' read -r -a fields <<<"$1"
    database=build/tidy/${fields[0]}
    for source in "${fields[@]:1}"; do
        marks[$source]=$(clean_mark "$source") || return
        [[ -e ${marks[$source]} ]] || pending+=("$source")
    done

    scratch=$(mktemp -d "$root/build/tidy/joined.XXXXXX")
    while ((${#pending[@]} > 0)); do
        mapfile -t clashes < <(find_clashes "${pending[@]}")
        mapfile -t batch < <(printf '%s\n' "${pending[@]}" | grep -vxFf <(printf '%s\n' "${clashes[@]}"))
        tidy_batch "${batch[@]}" || status=1
        pending=("${clashes[@]}")
    done
    rm -r "$scratch"
    return "$status"
}

# run_clang_tidy FOLDER/...
run_clang_tidy() {
    write_database native
    write_database mingw
    mkdir -p "$tidy_cache"
    tidy_settings=$(clang-tidy-19 --version && git ls-files -z '*.clang-tidy' | xargs -0 sha1sum)
    export root tidy_cache tidy_settings
    export -f blame clean_mark find_clashes tidy tidy_batch tidy_group tidy_joined
    # The largest groups go first, so that the cores finish together.
    # shellcheck disable=SC2016 # The inner shell expands it.
    list_all_groups | grep -Ff <(printf '\t%s\n' "$@") | awk -F '\t' '{ print NF "\t" $0 }' | sort -rn | cut -f 2- |
        xargs -d '\n' -n 1 -P "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" bash -c 'tidy_group "$1"' bash
}
