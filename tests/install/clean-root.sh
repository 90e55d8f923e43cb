#!/usr/bin/env bash
# Proves the set-up on a Debian 12 that has nothing installed. Run it as root; it needs debootstrap.
#
#   clean-root.sh image   runs the Dockerfile's steps, each stage in its own root, then the result
#   clean-root.sh dev     runs ./dev serve and ./dev test in a fresh clone of HEAD; it also needs
#                         micromamba, which it copies into the root
set -euo pipefail
cd "$(dirname "$0")/../.."

PORT=${PORT:-18080}
work=$PWD/build-roots

# Takes a root, a user and a command. The command's mounts and children end with it. The shell
# stays in between, since a process that changes its user is no longer ended with its parent.
inside() {
  # shellcheck disable=SC2016
  exec unshare --mount --pid --fork --kill-child sh -c '
    mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && user=$1 && shift &&
    env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin \
      NODE_EXTRA_CA_CERTS=/etc/ssl/certs/ca-certificates.crt chroot --userspec="$user" "$0" "$@"
    exit' "$@"
}

# A copy of the bare system, with this machine's way of reaching packages.
new_root() {
  if [[ ! -d $work/base ]]; then
    rm -rf "$work/partial"
    mkdir -p "$work"
    debootstrap --variant=minbase bookworm "$work/partial" >"$work/debootstrap.log"
    mv "$work/partial" "$work/base"
  fi
  rm -rf "$1"
  cp -a "$work/base" "$1"
  cp /etc/hosts /etc/resolv.conf "$1/etc/"
  [[ ! -d /usr/local/share/ca-certificates ]] || cp -R /usr/local/share/ca-certificates "$1/usr/local/share/"
}

# Waits for the daemon that was just started in the background, uses it, and ends it.
try_daemon() {
  local daemon=$!
  # shellcheck disable=SC2064
  trap "kill -KILL $daemon" EXIT
  until curl -fs "127.0.0.1:$PORT/healthz"; do
    kill -0 "$daemon"
    sleep 2
  done
  curl -fsS "127.0.0.1:$PORT/" | grep -c '<title>'
  curl -fsS "127.0.0.1:$PORT/v1/motion.gif" -d '{"path": [[0,0],[90,40]]}' -o "$work/car.gif"
  [[ $(head -c 6 "$work/car.gif") == GIF89a ]]
  ("$@")
  kill -KILL "$daemon"
  trap - EXIT
}

prove_image() {
  local word rest from to root stages=0 user=0 variables=()
  while read -r word rest; do
    case $word in
      FROM)
        root=$work/stage$((stages++))
        new_root "$root"
        ;;
      COPY)
        if [[ $rest == --from=* ]]; then
          read -r _ from to <<<"$rest"
          cp "$work/stage0$from" "$root$to"
        else
          git archive --prefix="${rest#. /}/" HEAD | tar -xf - -C "$root"
        fi
        ;;
      RUN) (inside "$root" "$user" sh -c "$rest") </dev/null ;;
      USER) user=$rest ;;
      ENV) variables+=("$rest") ;;
    esac
  done < <(sed -e :join -e '/\\$/ { N; s/\\\n//; b join }' docker/Dockerfile)
  rm -rf "$work/stage0"
  variables+=(TWEEND_HOST=127.0.0.1 "TWEEND_PORT=$PORT")
  inside "$root" "$user" env "${variables[@]}" tweend &
  try_daemon inside "$root" "$user" env "${variables[@]}" tweend --check-health
}

prove_dev() {
  local root=$work/dev
  new_root "$root"
  git clone -q . "$root/tweend"
  inside "$root" 0 /tweend/dev serve --port "$PORT" &
  try_daemon test ! -e "$root/usr/bin/node"
  cp "$(command -v micromamba)" "$root/usr/bin/"
  (inside "$root" 0 /tweend/dev test)
}

if curl -s -o /dev/null "127.0.0.1:$PORT"; then
  echo "port $PORT is in use; set PORT to another" >&2
  exit 1
fi
case ${1:-} in
  image) prove_image ;;
  dev) prove_dev ;;
  *)
    echo "usage: $0 image|dev" >&2
    exit 2
    ;;
esac
echo "passed"
