#!/usr/bin/env bash
# Times tmc's engines beside Chez Scheme and OCaml's native compiler, on the same terms.
# Usage: tools/bench/run.sh [WORKLOAD...]        ROUNDS=5 sets how often each contender runs.
#
# The contenders take turns, and each figure is the median of its rounds, in seconds of CPU time.
# tmc's time is that of the whole command. The peers' leaves out compiling, which is shown apart.
set -euo pipefail
cd "$(dirname "$0")/../.."
tools/packages.sh peers

tmc=$(realpath "${TMC:-build/tmc}")
rounds=${ROUNDS:-3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

processor() {
  sysctl -n machdep.cpu.brand_string 2>/dev/null || awk -F ': ' '/^model name/ { print $2; exit }' /proc/cpuinfo
}

repeat() { printf "%$2s" '' | sed "s/ /$1/g"; }

# Sets `subject`, the arguments that name the term, `command`, and the `engines` to time.
workload() {
  command=run engines=(block summary auto)
  case $1 in
  zeros-then-ones) subject=(tests/golden/zeros-then-ones.yaml) word=$(repeat 0 511)$(repeat 1 511) ;;
  palindrome) subject=(tm-specs/palindrome.yaml) word=$(repeat 0110 64) ;;
  busy-beaver) subject=(tm-specs/busy-beaver-5.yaml) ;;
  four-tapes) subject=(tm-specs/addition.yaml) word=$(repeat 10 50)+$(repeat 01 50)=$(repeat 11 50) ;;
  church) command=eval engines=(block) subject=(tools/bench/church.lam) ;;
  sweeps-*) subject=(tools/bench/sweeps.yaml) word=$(repeat 1 "${1#sweeps-}") ;;
  *) echo "there is no workload '$1'" >&2 && exit 2 ;;
  esac
}

cpu_seconds() {
  local TIMEFORMAT='%U %S'
  { time "$@" >"$work/output" 2>&1; } 2>&1 | awk '{ printf "%.3f\n", $1 + $2 }'
}

compile_ocaml() { (cd "$work" && ocamlopt -unsafe -inline 100 program.ml -o ocaml); }
compile_chez() {
  echo "(optimize-level 3) (compile-program \"$work/program.ss\")" | chezscheme -q
}

emit() {
  if [ "$command" = run ]; then
    "$tmc" compile "${subject[@]}" --input "$word" --emit "$1"
  else
    "$tmc" compile --term "${subject[@]}" --emit "$1"
  fi
}

contender() {
  case $1 in
  ocaml) "$work/ocaml" ;;
  chez) chezscheme --optimize-level 3 --program "$work/program.so" ;;
  *) "$tmc" "$command" "${subject[@]}" ${word:+"$word"} --engine "$1" --max-steps 1e15 --json ;;
  esac
}

median() { sort -n "$work/$1.times" | sed -n "$(((rounds + 1) / 2))p"; }

bench() {
  local word='' name round
  workload "$1"
  emit ocaml >"$work/program.ml"
  { echo '(import (chezscheme))' && emit scheme; } >"$work/program.ss"
  local -A note=([ocaml]="compiled in $(cpu_seconds compile_ocaml) s" [chez]="compiled in $(cpu_seconds compile_chez) s")
  rm -f "$work"/*.times
  for ((round = 0; round < rounds; round++)); do
    for name in "${engines[@]}" ocaml chez; do
      cpu_seconds contender "$name" >>"$work/$name.times"
      # Every workload accepts, so anything else means that the time is of something else.
      grep -qE '^accept$|"agree": true.*"result": "accept"|"term": "\\\\t f\. t"' "$work/output" ||
        { cat "$work/output" >&2 && exit 1; }
      [ "$name" != block ] || beta=$(grep -oE '"beta": [0-9]+' "$work/output")
    done
  done
  printf '\n%s: %s β-steps\n  %-8s %9s %9s %9s\n' "$1" "${beta##* }" '' seconds '÷ OCaml' '÷ Chez'
  for name in "${engines[@]}" ocaml chez; do
    awk -v name="$name" -v own="$(median "$name")" -v ocaml="$(median ocaml)" \
      -v chez="$(median chez)" -v note="${note[$name]:-}" \
      'BEGIN { printf "  %-8s %9.3f %8.3f %8.3f   %s\n", name, own, own / ocaml, own / chez, note }'
  done
}

echo "$(processor); OCaml $(ocamlopt -version);" \
  "Chez Scheme $(chezscheme --version 2>&1); medians of $rounds"
[ $# -gt 0 ] || set -- zeros-then-ones palindrome busy-beaver four-tapes church sweeps-{128,256,512}
for each in "$@"; do bench "$each"; done
