#!/usr/bin/env bash
# Fuzzes the core with libFuzzer, under the address and undefined-behaviour sanitizers. Needs clang
# and its runtime (libclang-rt-dev in Debian).
# Usage: [RUNS=30000] [SEED=1] tools/fuzz.sh [TARGET...], where a target is tools/fuzz/TARGET.c.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$root/.rlib/fuzz
[ $# -gt 0 ] || set -- $(basename -s .c tools/fuzz/*.c)
rm -rf "$work"
mkdir -p "$work"
cd "$work"

flags=(-std=c99 -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined
  -fno-sanitize-recover=all)
# Only the core's coverage guides the search. Comparisons are not traced: they hold addresses, which
# would make each run differ.
for source in "$root"/src/core/*/*.c; do
  clang "${flags[@]}" -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth \
    -c "$source" -o "$(basename "$(dirname "$source")")-$(basename "$source" .c).o"
done
ar rcs core.a ./*-*.o

for target in "$@"; do
  clang "${flags[@]}" -c "$root/tools/fuzz/$target.c"
  clang "${flags[@]}" -fsanitize=fuzzer "$target.o" core.a -lm -o "$target"
  "./$target" -seed="${SEED:-1}" -runs="${RUNS:-30000}" -max_len=160 -len_control=20 -timeout=60 \
    -print_funcs=0 -artifact_prefix="$work/$target-" >"$target.log" 2>&1 || {
    grep -vE '^(#[0-9]|INFO:)' "$target.log"
    echo "To see it again, run $work/$target on the file that is named above."
    exit 1
  }
  echo "$target: $(tail -n 1 "$target.log")"
done
