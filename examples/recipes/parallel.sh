#!/usr/bin/env bash
# Spreads a sweep with GNU parallel, and merges the shards.
# Usage: parallel.sh SHARDS FOLDER SPEC [OPTIONS OF tmc measure...]
#
# For other computers, set PARALLEL='--sshlogin a,b --workdir .' ; they need tmc on their PATH, and
# this folder on a shared file system. Run it again to resume.
set -euo pipefail
shards=$1 folder=$2 spec=$3
shift 3

mkdir -p "$folder"
seq "$shards" | parallel --quote tmc measure "$spec" "$@" \
  --jobs 1 --shard "{}/$shards" --results "$folder/shard-{}.jsonl" --output /dev/null
tmc report "$folder"/shard-*.jsonl --spec "$spec"
