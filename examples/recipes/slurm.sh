#!/usr/bin/env bash
#SBATCH --job-name=tmc-sweep
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --mem=5G
#
# One shard of a sweep for each task of a Slurm job array, which must count from 1.
# Usage: sbatch slurm.sh FOLDER SPEC [OPTIONS OF tmc measure...]
# Then:  tmc report FOLDER/shard-*.jsonl --spec SPEC
#
# A task that is killed or requeued resumes from its file. So does one that is submitted again, as
# with --array=3: the folder remembers how many shards the first array had.
set -euo pipefail
folder=$1 spec=$2
shift 2

mkdir -p "$folder"
if [ ! -s "$folder/.shards" ]; then
  shards=${SLURM_ARRAY_TASK_MAX:-$SLURM_ARRAY_TASK_COUNT}
  for file in "$folder"/shard-*.jsonl; do
    number=${file##*-} number=${number%.jsonl}
    [ ! -e "$file" ] || [ "$number" -le "$shards" ] || shards=$number
  done
  echo "$shards" >"$folder/.shards.$SLURM_ARRAY_TASK_ID"
  mv "$folder/.shards.$SLURM_ARRAY_TASK_ID" "$folder/.shards"
fi
tmc measure "$spec" "$@" --shard "$SLURM_ARRAY_TASK_ID/$(cat "$folder/.shards")" \
  --results "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
