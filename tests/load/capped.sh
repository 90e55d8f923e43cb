#!/bin/bash
# Runs the daemon within 4 GiB of address space. A sanitized build cannot start in so little.
ulimit -v $((4 * 1024 * 1024))
exec "${TWEEND:-$(dirname "$0")/../../build/tweend}" "$@"
