#!/usr/bin/env bash
# Lints the named files, or all of them and the rooms. R files need the package installed (`make
# lint` sees to it).
set -euo pipefail
cd "$(dirname "$0")/.."
status=0
if [ $# -eq 0 ]; then
  mapfile -t files < <(git ls-files --cached --others --exclude-standard)
  Rscript tools/rooms.R || status=1
else
  files=("$@")
fi
having() { printf '%s\n' "${files[@]}" | grep -E "$1" || true; }
mapfile -t c_files < <(having '[.][ch]$')
mapfile -t c_sources < <(having '^(src|tools/fuzz)/.*[.]c$')
mapfile -t r_files < <(having '[.](R|Rmd)$')

# Prints its findings in one piece, since several run at once.
lint_c() {
  local flags findings status=0
  case $1 in
    # The core is plain C99, and is compiled without R's headers to keep it so.
    src/core/* | tools/fuzz/*) flags=(-std=c99) ;;
    *) flags=(-std=gnu99 -isystem "$r_headers") ;;
  esac
  flags+=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wcast-qual -Wvla -Werror)
  findings=$(gcc "${flags[@]}" -O2 -fopenmp -c "$1" -o /dev/null 2>&1) || status=1
  findings+=$'\n'$(clang "${flags[@]}" -fsyntax-only "$1" 2>&1) || status=1
  findings+=$'\n'$(clang-tidy --quiet "$1" -- "${flags[@]}" -fopenmp 2>&1) || status=1
  grep -vE '^$|generated[.]$' <<<"$findings"
  return $status
}

if [ ${#c_files[@]} -gt 0 ]; then
  clang-format --dry-run --Werror "${c_files[@]}" || status=1
fi
if [ ${#c_sources[@]} -gt 0 ]; then
  r_headers=$(Rscript -e 'cat(R.home("include"))')
  export r_headers
  export -f lint_c
  printf '%s\n' "${c_sources[@]}" |
    xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" bash -c 'lint_c "$1"' lint || status=1
fi
if [ ${#r_files[@]} -gt 0 ]; then
  Rscript tools/lint.R "${r_files[@]}" || status=1
fi
exit $status
