#!/bin/sh
# The release build under valgrind's memcheck, to stand in for the daemon in a test. ASan sees only
# the code that it has compiled; memcheck also sees what a system library does with its own memory.
exec valgrind --quiet --error-exitcode=9 "$(dirname "$0")/../../build/tweend" "$@"
