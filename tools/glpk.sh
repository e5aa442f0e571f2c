#!/usr/bin/env bash
# Unpacks GLPK and the libraries that it lacks into FOLDER/include and FOLDER/lib, from the packages
# of a system that has apt. Needs no root, and changes nothing outside the folder.
# Usage: tools/glpk.sh FOLDER
set -euo pipefail
mkdir -p "$1"/{include,lib,apt/lists/partial}
cd "$1/apt"
own=(-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o Debug::NoLocking=true)
apt-get "${own[@]}" -q update
runtime=$(apt-cache "${own[@]}" depends libglpk-dev | grep -oE 'libglpk[0-9]+' | sort -u)
mapfile -t lacking < <(apt-get "${own[@]}" --simulate --no-install-recommends install "$runtime" |
  awk -v runtime="$runtime" '$1 == "Inst" && $2 != runtime { print $2 }')
apt-get "${own[@]}" -q download libglpk-dev "$runtime" "${lacking[@]}"
for package in *.deb; do dpkg-deb --extract "$package" root; done
cp root/usr/include/glpk.h ../include
find root -name '*.so*' -exec cp -P {} ../lib \;
cd ..
rm -rf apt
