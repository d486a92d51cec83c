#!/usr/bin/env bash
# Usage: tools/run-tests.sh 'PROGRAM [ARGUMENT]'...
# Runs cmocka programs side by side, shows the output of those that fail, and sums up.
set -uo pipefail

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
# Proofs keep their compiled general part here, and not among the user's files.
export XDG_CACHE_HOME=${TMC%/*}/cache

run_one() {
  local log=$logs/${1//\//-}.log
  local job
  read -r -a job <<<"$1"
  if "${job[@]}" >"$log" 2>&1; then
    echo "ok      $1 (${SECONDS} s)"
  else
    cat "$log"
    echo "FAILED  $1"
    # A crash or a leak fails the program without failing any one test.
    grep -q '^\[  FAILED  \]' "$log" || echo "[  FAILED  ] $1" >>"$log"
    return 1
  fi
}
export -f run_one
export logs

# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$@" | xargs -0 -P "$(tools/cores.sh)" -n 1 bash -c 'run_one "$0"'
status=$?

distinct() { cat "$logs"/*.log | grep "^\[ *$1 *\] [^0-9]" | sort -u | grep -c ''; }
grep -h '^skipped: ' "$logs"/*.log
echo "$(distinct OK) passed, $(distinct FAILED) failed, $(distinct SKIPPED) skipped"
[ $status -eq 0 ]
