#!/bin/sh
# Runs the HTTP tests against libmicrohttpd 1.0, on a Debian 12 that has 0.9.75. It takes Debian 13's
# source from the mirror that apt uses, and builds it and the daemon in build-libmicrohttpd-1.
# Nothing is installed. Run ./dev test once first, for the tools.
set -eu
cd "$(dirname "$0")/../.."
work=$PWD/build-libmicrohttpd-1

private_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" "$@"
}

if [ ! -f "$work/prefix/lib/pkgconfig/libmicrohttpd.pc" ]; then
    mkdir -p "$work/lists/partial" "$work/cache" "$work/source"
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
    keys=/usr/share/keyrings/debian-archive-keyring.gpg
    echo "deb-src [signed-by=$keys] ${mirror:?run apt-get update first} trixie main" >"$work/sources.list"
    (
        cd "$work/source"
        private_apt update
        private_apt source --download-only libmicrohttpd
        tar -xf libmicrohttpd_1.*.orig.tar.?z --strip-components=1
        ./configure --quiet --prefix="$work/prefix" --disable-doc --disable-examples \
            --disable-tools --disable-https --disable-static
        make -s install
    ) >"$work/build.log"
fi

export LD_LIBRARY_PATH="$work/prefix/lib"
[ -f "$work/tweend/build.ninja" ] ||
    meson setup "$work/tweend" -Dtests=disabled -Dpkg_config_path="$work/prefix/lib/pkgconfig"
ninja -C "$work/tweend" tweend tests/http/tweend-faulty
ldd "$work/tweend/tweend" | grep "$work/prefix/lib/libmicrohttpd"
PATH=$PWD/.cache/nodejs/bin:$PATH TWEEND=$work/tweend/tweend node --test tests/http/*.test.js
