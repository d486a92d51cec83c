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
# A task that is killed or requeued resumes from its file.
set -euo pipefail
folder=$1 spec=$2
shift 2

mkdir -p "$folder"
tmc measure "$spec" "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --results "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
