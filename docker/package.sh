#!/bin/sh
# Builds the Debian packages from a copy of the sources, into build-package/.
set -eu
cd "$(dirname "$0")/.."

version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)
source=build-package/tweend-$version
rm -rf build-package
mkdir -p "$source"
tar --exclude=node_modules -cf - meson.build meson_options.txt README.md core server static tests \
  docs | tar -xf - -C "$source"
cp -R docker/debian "$source/"
cp docker/tweend.service "$source/debian/"

# dpkg takes the version from a changelog, so one is made up of that alone.
cat >"$source/debian/changelog" <<END
tweend ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' docker/debian/control)  $(date -R)
END

(cd "$source" && dpkg-buildpackage --build=binary --no-sign)
rm -rf "$source"

# The licence and the maintainer's address are the owner's to choose.
unchosen=no-copyright-file,bogus-mail-host,bogus-mail-host-in-debian-changelog,root-in-contact
if command -v lintian >/dev/null; then
  lintian --allow-root --fail-on error,warning --suppress-tags "$unchosen" build-package/*.changes
fi
ls build-package/*.deb
