#!/usr/bin/env bash
# Usage: tools/packaging/deb.sh TREE VERSION FOLDER
# Makes a Debian package in FOLDER from a TREE that `make install` has filled.
set -euo pipefail
tree=$(realpath "$1") version=$2 folder=$3
maintainer=${DEB_MAINTAINER:-The tmc authors}

strip --strip-unneeded "$tree/usr/bin/tmc" "$tree/usr/lib/libtmc.so.0"
gzip -9n "$tree/usr/share/man/man1/tmc.1"
mv "$tree/usr/share/doc/tmc/LICENSE" "$tree/usr/share/doc/tmc/copyright"
ln -s copyright "$tree/usr/share/doc/tmc/LICENSE"
gzip -9n >"$tree/usr/share/doc/tmc/changelog.gz" <<CHANGELOG
tmc ($version) unstable; urgency=medium

  * Release $version.

 -- $maintainer  $(date -R -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")
CHANGELOG

# dpkg-shlibdeps works only beside a debian/control.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/debian"
touch "$scratch/debian/control"
depends=$(cd "$scratch" && dpkg-shlibdeps -O "$tree/usr/bin/tmc" 2>/dev/null)
architecture=$(dpkg --print-architecture)

mkdir "$tree/DEBIAN"
echo 'activate-noawait ldconfig' >"$tree/DEBIAN/triggers"
echo "libtmc 0 tmc (>= $version)" >"$tree/DEBIAN/shlibs"
cat >"$tree/DEBIAN/control" <<CONTROL
Package: tmc
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Suggests: coq, graphviz, gnuplot-nox
Section: science
Priority: optional
Description: compiler from Turing machines to the lambda calculus
 tmc runs the compiled term on the Space KAM, checks it against a direct
 simulator, and measures whether logarithmic space is preserved.
CONTROL
chmod -R u=rwX,go=rX "$tree"
dpkg-deb --root-owner-group --build "$tree" "$folder/tmc_${version}_$architecture.deb"
