#!/bin/bash
# A sweep as a job array. In a folder that all nodes share:
#
#   job=$(sbatch --parsable sweep.sbatch | cut -d";" -f1)
#   sbatch --dependency=afterany:$job gather.sbatch
#
# To finish what failed or was cancelled, submit the array again, or one task with --array=2. Finished windows are kept.
#SBATCH --job-name=rumtest
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00

# The size of the array above. SLURM_ARRAY_TASK_COUNT would change when a single task is submitted again.
shards=4

. ./prepare.sh

# If PowerShell does not start, gathering must not take an earlier submission's arguments for those of this one.
rm -f -- "$results.arguments.xml"
pwsh -NoProfile -File ./Invoke-Shard.ps1 -Shard "$SLURM_ARRAY_TASK_ID" -ShardCount "$shards" "$@"
