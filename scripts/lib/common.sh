# shellcheck shell=bash
# What every script starts with.

set -euo pipefail

# shellcheck disable=SC2034 # Read by the scripts that source this one.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)

# Progress goes to standard error, so that a program's own output stays clean.
say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "${0##*/}: $*"
    exit 1
}

have() {
    command -v "$1" >/dev/null
}
