#!/bin/sh
# Usage: embed.sh FOLDER OUTPUT.c DEPFILE
# Writes every file under FOLDER, but for hidden ones, as the table that assets.h declares. The
# depfile names the folders as well as the files, so that adding a file starts a rebuild.
set -eu
export LC_ALL=C
folder=$1 output=$2 depfile=$3

list() {
    (cd "$folder" && find . -name '.?*' -prune -o "$@" -print) | sed 's|^\.||' | sort
}

if list -name '*' | grep '[^A-Za-z0-9/._-]' >&2; then
    echo "embed.sh: names under $folder may hold only letters, digits, '.', '_' and '-'" >&2
    exit 1
fi

{
    echo '#include "http/assets.h"'
    index=0
    for path in $(list -type f); do
        # The 0 at the end keeps an empty file's array legal.
        echo "static const unsigned char file_${index}[] = {"
        od -An -v -tu1 "$folder$path" | sed 's/[0-9][0-9]*/&,/g'
        echo '0};'
        index=$((index + 1))
    done
    echo 'const tw_asset tw_assets[] = {'
    index=0
    for path in $(list -type f); do
        echo "{\"$path\", file_$index, sizeof file_$index - 1},"
        index=$((index + 1))
    done
    echo '{0}};'
} >"$output"

{
    printf '%s:' "$output"
    list -name '*' | while read -r path; do
        printf ' %s' "$(printf '%s' "$folder$path" | sed 's/[ #]/\\&/g; s/\$/$$/g')"
    done
    echo
} >"$depfile"
