#!/bin/sh
# Usage: tests/fuzz/run.sh [SECONDS [TARGET...]]
# Builds the libFuzzer targets with clang in build-fuzz, and runs each for SECONDS. Without
# SECONDS it makes a short run from a fixed seed, for CI. A seed file holds one input a line. A long
# run keeps its corpus for the next. An input that fails is saved under build-fuzz/findings; to try
# it again, give it to build-fuzz/tests/fuzz/TARGET.
set -eu
cd "$(dirname "$0")/../.."

seconds=${1:-}
[ $# -eq 0 ] || shift
targets=${*:-$(basename -s .txt tests/fuzz/seeds/*.txt)}

[ -f build-fuzz/build.ninja ] ||
    CC=clang meson setup build-fuzz -Db_sanitize=address,undefined -Db_lundef=false \
        -Dbuildtype=debugoptimized -Dtests=disabled -Dc_args=-fsanitize=fuzzer-no-link
# shellcheck disable=SC2046,SC2086 # one word for each target
ninja -C build-fuzz $(printf 'tests/fuzz/%s ' $targets)
mkdir -p build-fuzz/findings

# The targets with large inputs never reach their count of runs.
brief_seconds() { case $1 in encoder | image_file | svg_file) echo 4 ;; *) echo 10 ;; esac; }

status=0
for target in $targets; do
    seeds=build-fuzz/seeds/$target
    rm -rf "$seeds"
    mkdir -p "$seeds"
    awk -v to="$seeds/" '{ printf "%s", $0 > (to NR); close(to NR) }' "tests/fuzz/seeds/$target.txt"
    if [ -n "$seconds" ]; then
        mkdir -p "build-fuzz/corpus/$target"
        set -- -max_total_time="$seconds" "build-fuzz/corpus/$target" "$seeds"
    else
        set -- -seed=1 -runs=20000 -max_total_time="$(brief_seconds "$target")" "$seeds"
    fi
    log=build-fuzz/$target.log
    if "build-fuzz/tests/fuzz/$target" -timeout=20 -max_len=2048 -mutate_depth=2 -dict=tests/fuzz/words.dict \
        -artifact_prefix="build-fuzz/findings/$target-" "$@" >"$log" 2>&1; then
        echo "$target: $(tail -n 1 "$log")"
    else
        echo "$target: FAILED; the whole log is $log"
        grep -v '^#[0-9]' "$log" | tail -n 60
        status=1
    fi
done
exit $status
