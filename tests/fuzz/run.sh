#!/bin/sh
# Usage: tests/fuzz/run.sh [SECONDS [TARGET...]]
# Builds the libFuzzer targets with clang in build-fuzz, and runs each for SECONDS. Without SECONDS
# it makes a short run for CI, which tries the same inputs every time. A seed file holds one input a
# line. A long run keeps its corpus for the next. An input that fails is saved under
# build-fuzz/findings; to try it again, give it to build-fuzz/tests/fuzz/TARGET.
set -eu
cd "$(dirname "$0")/../.."

# About five seconds of each.
brief_runs() {
    case $1 in
    encoder) echo 70 ;;
    image_file) echo 800 ;;
    document) echo 2500 ;;
    svg_file) echo 5000 ;;
    *) echo 20000 ;;
    esac
}

fuzz() {
    target=$1 seconds=$2
    seeds=build-fuzz/seeds/$target
    rm -rf "$seeds"
    mkdir -p "$seeds"
    awk -v to="$seeds/" '{ printf "%s", $0 > (to NR); close(to NR) }' "tests/fuzz/seeds/$target.txt"
    if [ -n "$seconds" ]; then
        mkdir -p "build-fuzz/corpus/$target"
        set -- -timeout=20 -max_total_time="$seconds" "build-fuzz/corpus/$target" "$seeds"
    else
        # A fixed seed is not enough. libFuzzer also learns from compared values, which include
        # addresses; it rereads its corpus by the clock; it takes seeds of one size in the folder's
        # order; and the code that it covers depends on the processor.
        export GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2
        set -- -timeout=120 -seed=1 -runs="$(brief_runs "$target")" -use_cmp=0 -reload=0 \
            -seed_inputs="$(seq -s , -f "$seeds/%.0f" "$(grep -c '' "tests/fuzz/seeds/$target.txt")")"
    fi
    log=build-fuzz/$target.log
    if "build-fuzz/tests/fuzz/$target" -max_len=2048 -mutate_depth=2 -dict=tests/fuzz/words.dict \
        -artifact_prefix="build-fuzz/findings/$target-" "$@" >"$log" 2>&1; then
        echo "$target: $(tail -n 1 "$log")"
    else
        echo "$target: FAILED; the whole log is $log"
        grep -v '^#[0-9]\|NEW_FUNC' "$log" | tail -n 60
        return 1
    fi
}

if [ "${1:-}" = --one ]; then
    fuzz "$3" "$2"
    exit
fi

seconds=${1:-}
[ $# -eq 0 ] || shift
targets=${*:-$(basename -s .txt tests/fuzz/seeds/*.txt)}

[ -f build-fuzz/build.ninja ] ||
    CC=clang meson setup build-fuzz -Db_sanitize=address,undefined -Db_lundef=false \
        -Dbuildtype=debugoptimized -Dtests=disabled -Dc_args=-fsanitize=fuzzer-no-link
# shellcheck disable=SC2046,SC2086 # one word for each target
ninja -C build-fuzz $(printf 'tests/fuzz/%s ' $targets)
mkdir -p build-fuzz/findings
echo "$targets" | xargs -n 1 -P "$(nproc)" tests/fuzz/run.sh --one "$seconds"
