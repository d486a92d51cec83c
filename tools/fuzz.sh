#!/usr/bin/env bash
# Usage: tools/fuzz.sh FUZZER FOLDER [LIBFUZZER-OPTION...]
# Runs each target in $TARGETS, or all, one on each core. FOLDER keeps corpora, logs and faults.
set -uo pipefail

fuzz_one() {
  local target=$1 fuzzer=$2 folder=$3/$1
  shift 3
  mkdir -p "$folder/corpus"
  if TMC_FUZZ_TARGET=$target "$fuzzer" -max_len=4096 -timeout=20 -artifact_prefix="$folder/" "$@" \
    "$folder/corpus" "tests/fuzz/cases/$target" >"$folder/log" 2>&1; then
    echo "ok      $target: $(tail -n 1 "$folder/log")"
  else
    tail -n 40 "$folder/log"
    echo "FAILED  $target: see $folder"
    return 1
  fi
}
export -f fuzz_one

# shellcheck disable=SC2016 # the inner shell expands it
tr ' ' '\n' <<<"${TARGETS:-$(ls tests/fuzz/cases)}" |
  xargs -P "$(tools/cores.sh)" -I{} bash -c 'fuzz_one "$@"' - {} "$@"
