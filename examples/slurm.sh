#!/bin/sh
# Runs one shard of a simulation in each task of a Slurm job array:
#
#   sbatch --array=1-16 examples/slurm.sh -q 47 -n 46 -k 1..45 --decoder bw,gs --trials 1e5
#   rscover merge part-*.jsonl
#
# A task that is stopped or requeued resumes from its checkpoint. To run some tasks
# again, give the whole count too: SHARDS=16 sbatch --array=3,7 examples/slurm.sh …
#
#SBATCH --job-name=rscover
#SBATCH --requeue
#SBATCH --output=part-%a.log
set -eu
part=part-$SLURM_ARRAY_TASK_ID
rscover simulate "$@" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
	--threads "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$part.checkpoint" --format jsonl >"$part.tmp"
mv "$part.tmp" "$part.jsonl"
