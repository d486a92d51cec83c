#!/usr/bin/env bash
# Spreads a sweep with GNU parallel, and merges the shards. It exits as `tmc measure` would.
# Usage: parallel.sh SHARDS FOLDER SPEC [OPTIONS OF tmc measure...]
#
# For other computers, set PARALLEL='--sshlogin a,b --workdir .' ; they need tmc on their PATH, and
# this folder on a shared file system. Run it again to resume.
set -euo pipefail
shards=$1 folder=$2 spec=$3
shift 3

# Options about the spec go to both commands, and those about the report to the last one alone.
measure=("$spec") report=(--spec "$spec")
while [ $# -gt 0 ]; do
  case $1 in
  --json | --nondeterministic | --*=* | -[oj]?*) option=("$1") ;;
  *) option=("${@:1:2}") ;;
  esac
  case ${1%%=*} in
  --start | --accept | --accept-by | --nondeterministic | --tape-separator | --routines | --max-memory)
    measure+=("${option[@]}") report+=("${option[@]}")
    ;;
  --expect | --csv | --plot | --html | --json | --output | -o*) report+=("${option[@]}") ;;
  *) measure+=("${option[@]}") ;;
  esac
  shift ${#option[@]}
done

mkdir -p "$folder"
log=$(mktemp)
trap 'rm -f "$log"' EXIT
# parallel exits with the number of jobs that failed, so tmc's own codes are read from its log.
seq "$shards" | parallel --joblog "$log" -I '{shard}' --quote tmc measure "${measure[@]}" --jobs 1 \
  --shard "{shard}/$shards" --results "$folder/shard-{shard}.jsonl" --output /dev/null || true
codes=$(awk -F '\t' 'NR > 1 { print $8 ? 128 + $8 : $7 }' "$log")
[ "$(grep -c . <<<"$codes")" = "$shards" ] || codes+=$'\n2'

if ! grep -qx 2 <<<"$codes" && grep -qs . "$folder"/shard-*.jsonl; then
  tmc report "$folder"/shard-*.jsonl "${report[@]}" || codes+=$'\n'$?
fi
for code in 2 1; do
  ! grep -qx $code <<<"$codes" || exit $code
done
exit "$(sort -n <<<"$codes" | tail -n 1)"
