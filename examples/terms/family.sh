#!/usr/bin/env bash
# Prints the N-th term of a family from the paper.
#   family.sh string N         the Scott string 0101… of length N
#   family.sh explosion N      Prop. 7.4: its Space KAM state doubles at each β-step
#   family.sh det-explosion N  the same within Λ_det, where call-by-value explodes too
set -euo pipefail
n=${2:?usage: family.sh string|explosion|det-explosion N}

case $1 in
string)
  awk -v n="$n" 'BEGIN {
    for (i = 0; i < n; i++) printf "\\a b y. %s ", i % 2 ? "b" : "a"
    print "\\a b y. y"
  }'
  ;;
explosion | det-explosion)
  awk -v n="$n" -v delay="$([ "$1" = explosion ] || printf %s '\\z. ')" 'BEGIN {
    for (i = 0; i <= n; i++) printf "(\\x%d. ", i
    printf "(\\y i. i)"
    for (i = n; i >= 0; i--) {
      printf " (%sx0", delay
      for (j = 1; j <= i; j++) printf " x%d", j
      printf "%s))", i ? "" : " x0"
    }
    print " (\\i. i)"
  }'
  ;;
*) echo "there is no family '$1'" >&2 && exit 2 ;;
esac
