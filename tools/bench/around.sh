#!/usr/bin/env bash
# Times whole commands, with their peak memory: start-up, long runs, and growth with the input.
# Each figure is the median of five runs, in seconds of wall time.
set -euo pipefail
cd "$(dirname "$0")/../.."
tools/packages.sh bench

tmc=$(realpath "${TMC:-build/tmc}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

row() {
  local label=$1 TIMEFORMAT=%R
  shift
  for _ in 1 2 3 4 5; do
    # Exit code 3 is that of the runs that are cut short on purpose.
    { time command time -f %M -o "$work/memory" "$tmc" "$@" >/dev/null 2>&1 || [ $? = 3 ]; } 2>&1
  done >"$work/seconds"
  printf '  %-52s %7.3f s %5d MB\n' "$label" "$(sort -n "$work/seconds" | sed -n 3p)" $(($(tail -n 1 "$work/memory") / 1000))
}

word() { awk -v n="$1" 'BEGIN { for (i = 0; i < n / 4; i++) printf "0110" }' >"$work/word"; }

# 200 states of 13 rules, each reading all of 4 tapes over 12 symbols.
awk 'BEGIN {
  print "work-alphabet: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]\ntapes: [a, b, c, d]\nstart: s0\nstates:"
  for (s = 0; s < 200; s++) {
    print "  s" s ":"
    for (r = 0; r < 12; r++)
      printf "  - {work: {a: %d, b: %d, c: %d, d: %d}, write: {b: %d}, work-head: {a: R, c: L}, next: s%d}\n",
        r, (r + s) % 12, (r * 5 + s) % 12, (r * 7) % 12, s % 12, (s * 7 + r) % 200
    print "  - {input-head: right, next: s" (s + 1) % 200 "}"
  }
}' >"$work/wide.yaml"

echo
row 'run parity on 4 symbols' run tm-specs/parity.yaml 0110
row 'run 200 states, 4 tapes, 12 symbols' run "$work/wide.yaml" 0110
row 'simulate busy-beaver-5' simulate tm-specs/busy-beaver-5.yaml
row 'run busy-beaver-5' run tm-specs/busy-beaver-5.yaml
word 1024
row 'run palindrome on 1,024 symbols' run tm-specs/palindrome.yaml --input-file "$work/word"
# Every edge but those into the last vertex, so the search has to see it all.
awk 'BEGIN { for (i = 0; i < 16; i++) { for (j = 0; j < 16; j++) printf "%d", j < 15; printf i < 15 ? "#" : "" } }' >"$work/word"
row 'run reachability on 16 vertices' run tm-specs/reachability.yaml --input-file "$work/word"
for length in 100000 1000000; do
  word $length
  row "compile parity with $length symbols" compile tm-specs/parity.yaml --input-file "$work/word"
  row "load and start parity on $length symbols" run tm-specs/parity.yaml --input-file "$work/word" --max-steps 1
  row "run parity on $length symbols, with a cursor" run tm-specs/parity.yaml --input-file "$work/word" --encoding cursor
done

echo
for half in 65536 524288; do
  awk -v n=$half 'BEGIN { for (i = 0; i < 2 * n; i++) printf "%d", (i >= n) }' >"$work/word"
  row "run zeros-then-ones on $((2 * half)) symbols" run zeros-then-ones --input-file "$work/word" --max-steps 1e9
done
row 'measure parity, with no options' measure parity
word 100000000
row 'run parity on 10^8 symbols, with a cursor' run parity --input-file "$work/word" --encoding cursor --max-steps 1e9
tools/large-input.sh busy-states 9998 >"$work/input"
row 'compile 10,000 states, and run one step' run "$work/input" --max-steps 1
row 'run them for 100,000 steps' run "$work/input" --max-steps 1e5
tools/large-input.sh busy-states 2998 >"$work/input"
row 'verify 3,000 states' verify "$work/input" --max-steps 1e4
tools/large-input.sh letters 998 >"$work/input"
row 'run 3 steps over 998 input symbols' run "$work/input" 一
row 'eval with sizes near 2^1000' eval tools/bench/doubling.lam
row 'the same, on the reference engine' eval tools/bench/doubling.lam --engine reference
row 'a sieve of primes, in normal order' eval tools/bench/sieve.lam --machine normal-order --max-steps 1e9
row 'decode the Church numeral 10^7' eval tools/bench/ten-million.lam --decode

echo
reader() {
  local kind=$1 usual=$2
  shift 2
  for size in "$usual" $((usual * 10)); do
    tools/large-input.sh "$kind" "$size" >"$work/input"
    row "read $kind of size $size" "$@" "$work/input"
  done
}
for kind in states turingmachine-io morphett jflap tm-simulator ft-turing tursi nql parsimony family; do
  reader $kind 5000 simulate --max-steps 1
done
for syntax in lambda compact blc ait de-bruijn; do reader $syntax 50000 eval --syntax $syntax; done
reader results 2000 report

echo
for size in 100000 1000000; do
  tools/large-input.sh k-loop $size >"$work/input"
  row "sm5: a loop of $size rounds in 128 cells" sm5 "$work/input" --cells 128
done
for size in 10000 100000; do
  tools/large-input.sh k-recursion $size >"$work/input"
  row "sm5: a recursion $size deep" sm5 "$work/input"
done
for claim in map-naive map-in-place append relabel; do
  for size in 10000 100000; do
    sed "s/^def size .*/def size : Nat = $size/" examples/destinations/claims/$claim.ld >"$work/input"
    row "destinations: $claim on $size elements" destinations "$work/input"
  done
done
