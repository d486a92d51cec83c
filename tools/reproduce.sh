#!/usr/bin/env bash
# Regenerates the evidence for the paper's results. docs/papers.md says how to read it.
#   reproduce.sh [figure-5|round-trip]
set -euo pipefail
cd "$(dirname "$0")/.."
tmc=${TMC:-build/tmc}
machines=naive-kam,space-kam,time-kam,space-lam

# A row for each N: β-steps, and each machine's peak bits.
explode() {
  printf '%6s %8s' n β-steps
  tr , '\n' <<<$machines | xargs printf ' %15s'
  echo
  for n in 8 16 32; do
    examples/terms/family.sh "$1" $n | "$tmc" eval - --machine $machines --json |
      jq -r '[.runs[1].kam.beta, .runs[].kam.peak_bits] | @tsv' |
      xargs printf '%6s %7s %15s %15s %15s %15s\n' $n
  done
}

# One sweep serves both of the last two columns.
sweep() {
  "$tmc" measure tm-specs/zeros-then-ones.yaml --machine $machines --sizes 1..16 --json
}

figure_5() {
  echo 'Natural time: peak bits on the family of Prop. 7.4'
  explode explosion
  echo
  echo 'The same within the deterministic calculus'
  explode det-explosion

  local results
  results=$(sweep)
  echo
  echo 'Low-level time on zeros-then-ones: the digits of transitions × peak bits, for lengths 2 to 32'
  jq -r '.runs | group_by(.machine)[] | [.[0].machine, (.[] | .kam |
      (.peak_bits | tostring) as $bits | ($bits | length) - 1 + ($bits[:1] + "." + $bits[1:9] + "0" | tonumber | log10)
      + (.transitions | add | log10) + 1 | floor)] | @tsv' <<<"$results" | xargs printf '  %-10s %7s %7s %7s %7s %7s\n'
  echo
  echo 'Space on zeros-then-ones, whose cells grow like log n'
  jq -r '.series[] | [.machine, .kam.class] | @tsv' <<<"$results" | xargs printf '  %-10s %s\n'
}

round_trip() {
  local results
  results=$("$tmc" measure tm-specs/zeros-then-ones.yaml --machine tape-kam --sizes 1..16 --json)
  echo 'Theorems 7.1 to 7.3: zeros-then-ones, its term, and the machine made from that term'
  {
    echo length cells bits their-bound tape-cells their-bound
    jq -r '.runs[] | [.input_length, .tm.cells, .kam.peak_bits, .bound.bits,
      .kam.tapes.cells, .kam.tapes.cells_bound] | @tsv' <<<"$results"
    jq -r '.series[0] | ["growth", .tm.class, .kam.class, "-", .tapes.class, "-"] | @tsv' <<<"$results"
  } | xargs printf '  %6s %6s %6s %12s %11s %12s\n'
}

case ${1:-all} in
figure-5) figure_5 ;;
round-trip) round_trip ;;
all)
  figure_5
  echo
  round_trip
  ;;
*) echo "usage: reproduce.sh [figure-5|round-trip]" >&2 && exit 2 ;;
esac
