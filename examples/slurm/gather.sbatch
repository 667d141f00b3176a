#!/bin/bash
# Gathers the results of sweep.sbatch.
#SBATCH --job-name=rumtest-gather
#SBATCH --time=00:10:00

pwsh -NoProfile -File ./Complete-Sweep.ps1 "$@"
