#!/usr/bin/env bash
# Proves every shipped deterministic machine under both encodings, with the time and peak memory.
set -euo pipefail
cd "$(dirname "$0")/.."
tools/packages.sh test bench

tmc=${TMC:-build/tmc}
"$tmc" prove parity >/dev/null # so that the general part is in the cache, and is not timed
for spec in tm-specs/*.yaml; do
  ! grep -qE '(choose|guess|output):' "$spec" || continue
  for encoding in mathematical cursor; do
    cost=$(command time -f '%e s %M' "$tmc" prove "$spec" --encoding $encoding 2>&1 >/dev/null)
    printf '%-24s %-13s proved in %7s %5d MB\n' "$(basename "$spec" .yaml)" $encoding "${cost% *}" $((${cost##* } / 1000))
  done
done
