#!/bin/sh
# Builds with ThreadSanitizer in build-tsan, and runs the daemon's tests and a short soak on that.
# A race makes the daemon exit with an error, which fails the test that started it.
set -eu
cd "$(dirname "$0")/../.."

[ -f build-tsan/build.ninja ] ||
    meson setup build-tsan -Db_sanitize=thread -Dbuildtype=debugoptimized -Dtests=disabled \
        -Dc_args=-g1
ninja -C build-tsan tweend tests/http/tweend-faulty

export TWEEND="$PWD/build-tsan/tweend"
export TSAN_OPTIONS="halt_on_error=1 suppressions='$PWD/tests/load/tsan.supp'"
node --test tests/http/*.test.js
node tests/load/soak.js --requests 3000 --sanitized
