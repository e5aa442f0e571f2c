#!/usr/bin/env bash
# Runs the tests under the address and undefined-behaviour sanitizers, with every C entry point
# under gctorture(), then checks that an interrupted search leaks nothing. Needs Linux and gcc.
# Usage: tools/sanitize.sh [generators], which stops after the test-*-random.R files.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/library" "$work/lifeyears"
cp -r DESCRIPTION NAMESPACE R src data inst "$work/lifeyears"
cp tools/torture.R "$work/lifeyears/R"
find "$work/lifeyears" -name '*.o' -delete

gcc -fsanitize=address -fPIC -I"$(Rscript -e 'cat(R.home("include"))')" -c tools/fences.c \
  -o "$work/fences.o"
cat >"$work/Makevars" <<FLAGS
CC = gcc -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
CFLAGS = -O1 -g -fno-omit-frame-pointer
PKG_LIBS += $work/fences.o -Wl,--wrap=R_alloc,--wrap=Rf_allocVector
FLAGS
# Compiled R code would bypass the .Call() of tools/torture.R.
R_MAKEVARS_USER="$work/Makevars" R CMD INSTALL --preclean --no-docs --no-byte-compile \
  --no-test-load -l "$work/library" "$work/lifeyears" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }

# R itself is not built with the sanitizers, so their runtime is loaded ahead of it.
sanitized() {
  R_LIBS="$work/library:${R_LIBS:-}" UBSAN_OPTIONS=print_stacktrace=1 \
    LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)" "$@"
}
# R allocates all the time, so a short record of each allocation saves much.
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:malloc_context_size=2
sanitized Rscript -e 'lifeyears:::start_torture(); source("tools/test.R")' \
  -e 'lifeyears:::check_all_tortured()' random$
[ "${1:-}" != generators ] || exit 0
sanitized Rscript tools/test.R '!random$'

# R leaves memory of its own behind, so only what the package's code took counts.
ASAN_OPTIONS=detect_leaks=1 LSAN_OPTIONS="exitcode=0:log_path=$work/leaks" sanitized Rscript tools/interrupt.R
if grep -hE -B3 -A8 '^ +#1 .* ly_' "$work"/leaks.* 2>/dev/null; then
  exit 1
fi
echo "An interrupt leaks nothing"
