#!/bin/sh
# Edits a shader under `tern-shaderc --watch`, whose path is the argument.
set -eu
folder=$(mktemp -d)
cd "$folder"

save() {
    echo "float4 ps() : SV_Target { return $1; }" >draft
    mv draft a.hlsl
}

await() {
    for _ in $(seq 600); do
        [ "$(grep -c "$2" log)" -lt "$1" ] || return 0
        sleep 0.1
    done
    echo "never saw $1 of '$2' in: $(cat log)"
    exit 1
}

save 1
: >log
"$1" a.hlsl --ps ps -o a.tsb --watch >>log 2>&1 &
watcher=$!
trap 'kill "$watcher"; rm -r "$folder"' EXIT
await 1 "wrote a.tsb"
cp a.tsb first.tsb

save broken
await 1 "a.hlsl:1: error: unknown name 'broken'"
cmp a.tsb first.tsb

save 22
await 2 "wrote a.tsb"
"$1" a.hlsl --ps ps -o second.tsb
cmp a.tsb second.tsb
